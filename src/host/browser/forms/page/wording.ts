// The words that a form puts around a control, beyond its accessible name.
import type { Describer } from "../../describe";

/** Lives in the page. No answer holds what a field does. */
export interface Wording {
  /** With any star that marks it as required. `shown` is the choice of a dropdown. */
  labelOf(field: HTMLElement, shown: string[]): string;
  /** What a group of radio buttons or checkboxes asks. */
  questionOf(members: HTMLElement[]): string;
  sectionsOf(field: HTMLElement): string[];
  hintsOf(field: HTMLElement, values: string[]): string[];
  ancestorsOf(node: Element): Element[];
}

/** Runs in the page. */
export function createWording(describer: Describer): Wording {
  const { describe, childrenOf, elementsIn, isField, isShown, parentOf, textOf } = describer;
  const GROUP = "fieldset, [role=group], [role=radiogroup]";
  const HEADING = "h1, h2, h3, h4, h5, h6, [role=heading]";
  const CHANGING = "[aria-live], [role=alert], [role=status], [role=log], [id*=placeholder]";
  const EXAMPLE = /\d|@|\be\.g\.|\b(dd|mm|yyyy)\b/i;
  const MOST_LEVELS = 5;
  const LONGEST_TEXT = 300;

  function ancestorsOf(node: Element): Element[] {
    const parent = parentOf(node);
    return parent ? [parent, ...ancestorsOf(parent)] : [];
  }

  function holdsOtherField(node: Node, own: Element[]): boolean {
    if (!(node instanceof Element)) return false;
    return [node, ...elementsIn(node)].some(
      (each) => isField(each) && !own.includes(each) && each.ariaHidden !== "true" && isShown(each),
    );
  }

  /** The nearest text before the fields, in the boxes that hold nothing else to fill in. */
  function textBefore(own: HTMLElement[], isWording: (node: Node) => boolean): string {
    const boxes = [own[0], ...ancestorsOf(own[0])];
    const common = boxes.findIndex((box) => own.every((each) => ancestorsOf(each).includes(box)));
    for (const inner of boxes.slice(common - 1, common - 1 + MOST_LEVELS)) {
      const siblings = childrenOf(parentOf(inner) ?? inner);
      for (const node of siblings.slice(0, Math.max(siblings.indexOf(inner), 0)).reverse()) {
        if (holdsOtherField(node, own)) return "";
        const isText = !(node instanceof Element) || (isShown(node) && !node.matches(CHANGING));
        if (isText && isWording(node) && /\p{L}/u.test(textOf(node))) {
          return textOf(node).slice(0, LONGEST_TEXT);
        }
      }
    }
    return "";
  }

  function labelOf(field: HTMLElement, shown: string[]): string {
    const { name, placeholder, caption, role } = describe(field);
    const parts = field.ariaLabelledByElements ?? [];
    const outside = parts.filter((part) => !field.contains(part));
    // A dropdown is often named by its label and its own choice together.
    if (outside.length > 0 && outside.length < parts.length) return outside.map(textOf).join(" ");
    if (caption && name === placeholder && EXAMPLE.test(placeholder)) return caption;
    const isDrawn =
      field.isContentEditable || (role === "combobox" && field.localName !== "select");
    if (name && !(isDrawn && name === caption)) return name;
    if (field.localName === "body") return window.frameElement?.getAttribute("title") ?? "";
    if (role === "file") {
      const button = field.previousElementSibling ?? field.nextElementSibling;
      if (button?.matches("button[type=button], [role=button]")) return textOf(button);
    }
    // Between a drawn control and its label lie its toolbar, or its choice.
    const isPart = (node: Node): boolean =>
      shown.includes(textOf(node)) ||
      (node instanceof Element && (node.matches("button") || !!node.querySelector("button")));
    return textBefore([field], (node) => !isPart(node));
  }

  function questionOf(members: HTMLElement[]): string {
    const groups = ancestorsOf(members[0]).filter((box) => box.matches(GROUP));
    const ownGroup = groups.find((box) => describe(box).name && !holdsOtherField(box, members));
    if (ownGroup) return describe(ownGroup).name;
    const labels = members.flatMap((member) => [...((member as HTMLInputElement).labels ?? [])]);
    const before = textBefore(members, (node) => !labels.includes(node as HTMLLabelElement));
    return before || describe(members[0]).group;
  }

  function headingsBefore(inner: Element): Element[] {
    const siblings = childrenOf(parentOf(inner) ?? inner);
    return siblings
      .slice(0, Math.max(siblings.indexOf(inner), 0))
      .filter((node): node is Element => node instanceof Element && node.matches(HEADING))
      .filter(isShown)
      .reverse();
  }

  function sectionsOf(field: HTMLElement): string[] {
    const titles: string[] = [];
    let rank = Number.POSITIVE_INFINITY;
    for (const box of [field, ...ancestorsOf(field)]) {
      const isSection = box.matches(`${GROUP}, form, section, dialog`);
      if (isSection && box.matches("[aria-label], [aria-labelledby], fieldset")) {
        titles.push(describe(box).name);
      }
      for (const heading of headingsBefore(box)) {
        // A heading ends the section of any earlier one that is not greater.
        const level = Number(heading.ariaLevel ?? /\d/.exec(heading.localName)?.[0] ?? 2);
        if (level < rank) titles.push(textOf(heading));
        rank = Math.min(rank, level);
      }
    }
    titles.push(window.frameElement?.getAttribute("title") ?? "");
    return [...new Set(titles)].filter(Boolean);
  }

  function hintsOf(field: HTMLElement, values: string[]): string[] {
    const { placeholder, caption } = describe(field);
    const helps = (field.ariaDescribedByElements ?? []).filter((help) => !help.matches(CHANGING));
    const next = (field.closest("label") ?? field).nextElementSibling;
    if (next?.matches("small, [class*=hint i], [class*=help i]")) helps.push(next);
    // A page's complaint about a value may quote it.
    const isSafe = (text: string): boolean => !values.some((value) => text.includes(value));
    const texts = [...helps.map(textOf), field.title].filter(isSafe);
    return [...new Set([...texts, placeholder, placeholder && caption])]
      .filter(Boolean)
      .map((hint) => hint.slice(0, LONGEST_TEXT));
  }

  return { labelOf, questionOf, sectionsOf, hintsOf, ancestorsOf };
}
