// Lists the candidates of a page or an element, through its frames and open shadow roots.
import type { ElementHandle, Frame, JSHandle } from "playwright-core";
import { within } from "../deadline";
import { type Describer, describerFor } from "../describe";
import { ifGone } from "../faults";
import { FRAME_WAIT_MS, framesIn, type Root, release } from "../matches";
import type { Candidate } from "./candidate";

interface Findings {
  candidates: Candidate[];
  elements: Element[];
}

/** The candidates of one moment. The page keeps their elements until `release`. */
export class Survey {
  readonly candidates: Candidate[];

  private constructor(private readonly parts: Part[]) {
    this.candidates = parts.flatMap((part) => part.candidates);
  }

  static async of(root: Root): Promise<Survey> {
    const inFrames = (await framesIn(root)).map((frame) =>
      within(FRAME_WAIT_MS, surveyFrame(frame).catch(ifGone(undefined))),
    );
    const parts = await Promise.all([surveyDocument(root), ...inFrames]);
    return new Survey(parts.filter((part) => part !== undefined));
  }

  elementsOf(chosen: readonly Candidate[]): Promise<ElementHandle[]> {
    const handles = this.parts.flatMap(({ findings, candidates }) =>
      chosen
        .map((candidate) => candidates.indexOf(candidate))
        .filter((index) => index >= 0)
        .map((index) => findings.evaluateHandle(({ elements }, at) => elements[at], index)),
    );
    return Promise.all(handles);
  }

  release(): void {
    release(this.parts.map((part) => part.findings));
  }
}

interface Part {
  findings: JSHandle<Findings>;
  candidates: Candidate[];
}

async function surveyDocument(root: Root): Promise<Part> {
  const describer = await describerFor(root);
  const scope = "childFrames" in root ? null : (root as ElementHandle<Element>);
  const findings = await describer.evaluateHandle(findCandidates, scope);
  release([describer]);
  // One string crosses many times faster than thousands of objects.
  const json = await findings.evaluate(({ candidates }) => JSON.stringify(candidates));
  return { findings, candidates: JSON.parse(json) };
}

async function surveyFrame(frame: Frame): Promise<Part> {
  const holder = await frame.frameElement();
  const [part, isShown, title] = await Promise.all([
    surveyDocument(frame),
    holder.isVisible(),
    holder.getAttribute("title"),
  ]);
  release([holder]);
  for (const candidate of part.candidates) {
    candidate.isShown &&= isShown;
    if (title) candidate.sections.push(title);
  }
  return part;
}

/** Runs in the page. */
function findCandidates(describer: Describer, scope: Element | null): Findings {
  const { describe, elementsIn, childrenOf, parentOf, textOf, isShown, isField } = describer;
  const WHOLES = "a[href], button, summary, h1, h2, h3, h4, h5, h6";
  const WHOLE_ROLES = /^(button|link|tab|option|menuitem\w*|alert|status|checkbox|radio|switch)$/;
  const SECTIONS = "header, footer, nav, aside, form, dialog, section, [role], [aria-label]";
  const ROWS = "tr, li, article, [role=row], [role=listitem]";
  const MOST_IN_ROW = 80;
  const all = elementsIn(scope ?? document.body ?? document.documentElement);
  const dialog = all.findLast((each) => each.matches(":modal, [aria-modal=true]") && isShown(each));

  function remembered<T>(find: (element: Element) => T): (element: Element) => T {
    const known = new Map<Element, T>();
    return (element) => {
      if (!known.has(element)) known.set(element, find(element));
      return known.get(element) as T;
    };
  }

  const ancestorsOf: (element: Element) => Element[] = remembered((element) => {
    const parent = parentOf(element);
    return parent ? [parent, ...ancestorsOf(parent)] : [];
  });
  const ownText = (element: Element): string =>
    childrenOf(element)
      .flatMap((node) => (node instanceof Text ? textOf(node) : []))
      .join(" ")
      .trim();
  const hasOwnText = (element: Element): boolean => ownText(element) !== "";
  const hasHand = remembered((element) => getComputedStyle(element).cursor === "pointer");
  const labelsAField = (element: Element): boolean => !!(element as HTMLLabelElement).control;
  /** The text inside a button or a field is a part of it, and no candidate of its own. */
  const ownsItsText = remembered(
    (element) =>
      element.matches(WHOLES) ||
      WHOLE_ROLES.test(element.role ?? "") ||
      isField(element) ||
      labelsAField(element),
  );

  function plainRole(element: Element): string {
    const around = ancestorsOf(element);
    const inScope = scope ? around.slice(0, around.indexOf(scope)) : around;
    if (inScope.some(ownsItsText) || element.matches("script, style, noscript, legend")) return "";
    if (labelsAField(element)) return "label";
    const startsHand = hasHand(element) && !hasHand(around[0]);
    const wrapsControl = (): boolean => element.querySelector("a[href], button, input") !== null;
    if ((startsHand || element.hasAttribute("onclick")) && !wrapsControl()) return "clickable";
    return hasOwnText(element) || element.ariaLabel ? "text" : "";
  }

  const sectionNames = remembered((element) => {
    if (!element.matches(SECTIONS)) return [];
    return [element.ariaLabel ?? "", element.role ?? element.localName];
  });

  const rowText = remembered((element) => {
    const isLike = (other: Element | null): boolean =>
      other?.localName === element.localName && other.className === element.className;
    const isRepeated = isLike(element.previousElementSibling) || isLike(element.nextElementSibling);
    if (!element.matches(ROWS) && !(isRepeated && element.matches("div, p"))) return undefined;
    const inside = [element, ...elementsIn(element)];
    if (inside.length > MOST_IN_ROW) return undefined;
    const isControl = (each: Element): boolean => isField(each) || each.matches("button");
    const pieces = inside
      .filter((each) => hasOwnText(each) && isShown(each))
      .filter((each) => ![each, ...ancestorsOf(each)].some(isControl))
      .map((each) => (each.querySelector("button") ? ownText(each) : textOf(each)));
    return pieces.length > 0 ? pieces : undefined;
  });

  function rowOf(element: Element, name: string): string[] {
    for (const outer of ancestorsOf(element)) {
      const pieces = rowText(outer)?.filter((piece) => piece !== name);
      if (pieces?.length) return pieces;
    }
    return [];
  }

  /** Sites hide a tick box or a file field, and draw their own in its label. */
  function faceOf(element: Element): Element {
    if (!element.matches("[type=checkbox], [type=radio], [type=file]")) return element;
    const isDrawn =
      isShown(element) && element.clientWidth > 1 && getComputedStyle(element).opacity !== "0";
    const labels = [...((element as HTMLInputElement).labels ?? [])];
    return isDrawn ? element : (labels.find(isShown) ?? element);
  }

  const findings: Findings = { candidates: [], elements: [] };
  const headings: { name: string; over: Element }[] = [];
  for (const element of all) {
    const around = ancestorsOf(element);
    if ((around[0] as HTMLElement).isContentEditable || element.closest("select *")) continue;
    const role = describer.roleOf(element) || plainRole(element);
    if (role === "") continue;
    const description = describe(element);
    const face = faceOf(element);
    const heading = headings.findLast(({ over }) => around.includes(over));
    if (role === "heading" && isShown(element)) {
      headings.push({ name: description.name, over: around[0] });
    }
    const codeNames = ["id", "name", "title", "data-testid", "itemprop", "autocomplete"];
    findings.elements.push(face);
    findings.candidates.push({
      ...description,
      role,
      codeNames: codeNames.flatMap((name) => element.getAttribute(name) ?? []),
      classes: [...element.classList],
      heading: heading?.name ?? "",
      sections: around.flatMap(sectionNames).filter(Boolean),
      row: rowOf(element, description.name),
      destination: element.matches("a[href]:not([href^='#'], [href^='javascript:'], [href=''])")
        ? String((element as HTMLAnchorElement).href)
        : "",
      isShown: isShown(face),
      isBehindDialog: dialog !== undefined && !around.includes(dialog),
    });
  }
  return findings;
}
