// Lists the controls of one document, with radio buttons and checkboxes gathered into groups.
import type { Frame, JSHandle } from "playwright-core";
import { type Describer, describerFor } from "../../describe";
import type { Control, Kind } from "../field";
import { createOptionReader, type OptionReader } from "./options";
import { createWording, type Wording } from "./wording";

/** Lives in the page. */
export interface Surveyor {
  /** Null for the whole document. */
  survey(root: Element | null): Control[];
  /** A control of the latest survey, or one of its options. */
  elementOf(id: string, option: number | null): HTMLElement;
  /** Until then, no form that has been surveyed can be sent by a click or a key. */
  allowSubmit(): void;
}

interface Tools {
  describer: Describer;
  wording: Wording;
  reader: OptionReader;
  /** Sets this document's ids apart from those of every other. */
  prefix: string;
}

export async function surveyorFor(frame: Frame, prefix: string): Promise<JSHandle<Surveyor>> {
  const describer = await describerFor(frame);
  const [wording, reader] = await Promise.all([
    describer.evaluateHandle(createWording),
    describer.evaluateHandle(createOptionReader),
  ]);
  return frame.evaluateHandle(createSurveyor, { describer, wording, reader, prefix });
}

/** Runs in the page. */
function createSurveyor({ describer, wording, reader, prefix }: Tools): Surveyor {
  const { describe, elementsIn, isField, isShown, parentOf } = describer;
  const REQUIRED_MARK = /^\s*\*|[*＊]\s*:?\s*$|\(required\)\s*:?\s*$/i;
  const ids = new Map<Element, string>();
  const found = new Map<string, { node: HTMLElement; options: HTMLElement[] }>();
  const guard = new AbortController();

  const input = (node: Element): HTMLInputElement => node as HTMLInputElement;
  const around = (node: Element, css: string): Element | undefined =>
    wording.ancestorsOf(node).find((box) => box.matches(css));
  const formOf = (node: Element): Element | undefined => input(node).form ?? around(node, "form");
  const tidy = (label: string): string =>
    label
      .replace(REQUIRED_MARK, "")
      .replace(/\s*[:：]\s*$/, "")
      .trim();

  function idOf(node: Element): string {
    const id = ids.get(node) ?? `${prefix}.${ids.size}`;
    ids.set(node, id);
    return id;
  }

  function kindOf(node: HTMLElement): Kind {
    const { role } = describe(node);
    if (node.localName === "select") return "select";
    if (role === "file") return "file";
    if (role === "radio") return "radios";
    if (role === "checkbox" || role === "switch") return "box";
    const isSuggesting = node.hasAttribute("list") || node.localName === "textarea";
    const isDropdown = role === "listbox" || node.matches("[role=combobox], [role=combobox] input");
    if ((isDropdown || role === "combobox") && !isSuggesting) return "dropdown";
    return node.matches("input, textarea") || node.isContentEditable ? "text" : "unsupported";
  }

  /** Whether a person could use it. Sites hide real controls behind drawn ones, and set traps. */
  function isOffered(node: HTMLElement): boolean {
    const hasLabel = [...(input(node).labels ?? [])].some(isShown);
    const kind = kindOf(node);
    if (around(node, "[inert]")) return false;
    if (kind === "file") return hasLabel || isShown(parentOf(node) ?? node);
    if (kind === "select" && hasLabel) return isShown(node) || standInFor(node) !== undefined;
    if (node.ariaHidden === "true") return false;
    if (kind === "box" || kind === "radios") return hasLabel || isShown(node);
    if (kind !== "text") return isShown(node);
    const { right, bottom, width } = node.getBoundingClientRect();
    const isFarOff = right + scrollX < -500 || (bottom + scrollY < -500 && node.tabIndex < 0);
    return isShown(node) && width > 1 && !isFarOff && getComputedStyle(node).opacity !== "0";
  }

  /** The dropdown that a library has drawn in place of a <select>, which it has hidden. */
  function standInFor(select: HTMLElement): Element | undefined {
    const next = select.nextElementSibling;
    const isHidden = !isShown(select) || select.ariaHidden === "true";
    return isHidden && next && isShown(next) && !next.matches("label") ? next : undefined;
  }

  function fieldsIn(root: Element | null): HTMLElement[] {
    const all = [root ?? [], elementsIn(root ?? document.documentElement)].flat() as HTMLElement[];
    const fields = all.filter((node) => isField(node) && isOffered(node));
    const parts = fields.flatMap((node) => {
      if (node.localName === "select") return standInFor(node) ?? [];
      const list = node.role !== "listbox" && kindOf(node) === "dropdown" && reader.listOf(node);
      return list || [];
    });
    const own = fields.filter(
      (node) =>
        !parts.some((part) => part.contains(node)) &&
        !node.parentElement?.isContentEditable &&
        !(node.role === "combobox" && node.querySelector("input:not([type=hidden])")),
    );
    const inDialog = own.filter((node) => around(node, ":modal, [aria-modal=true]"));
    return inDialog.length > 0 ? inDialog : own;
  }

  /** The radio buttons or checkboxes that answer the same question as this one. */
  function groupOf(node: HTMLElement, fields: HTMLElement[]): HTMLElement[] {
    const kind = kindOf(node);
    if (kind !== "radios" && (kind !== "box" || node.role === "switch")) return [node];
    const { name } = input(node);
    const named = fields.filter(
      (other) =>
        name &&
        input(other).name === name &&
        input(other).type === input(node).type &&
        formOf(other) === formOf(node) &&
        other.getRootNode() === node.getRootNode(),
    );
    const box = around(node, "fieldset, [role=group], [role=radiogroup]");
    if (named.length > 1 || !box) return named.length > 1 ? named : [node];
    const inside = fields.filter((other) => wording.ancestorsOf(other).includes(box));
    // Boxes that must each be ticked are separate promises, not a choice.
    const isOption = (other: HTMLElement): boolean =>
      kindOf(other) === kind &&
      (kind === "radios" || !(other.role === "switch" || isMarked(other)));
    return inside.every(isOption) ? inside : [node];
  }

  function isMarked(node: Element): boolean {
    return node.matches("[required], [aria-required=true]");
  }

  function valuesOf(node: HTMLElement, kind: Kind): string[] {
    if (kind === "dropdown") return reader.shownChoices(node);
    if (kind === "file") return [...(input(node).files ?? [])].map(({ name }) => name);
    if (kind === "box") return node.matches(":checked, [aria-checked=true]") ? ["on"] : [];
    const text = node.isContentEditable ? node.innerText.trim() : input(node).value;
    return text ? [text] : [];
  }

  function controlOf(node: HTMLElement, kind: Kind, members: HTMLElement[] = []): Control {
    const isGroup = members.length > 0;
    const optionNodes = node instanceof HTMLSelectElement ? [...node.options] : members;
    const options = reader.describeOptions(optionNodes);
    const chosen = options.filter(({ isChosen, value }) => isChosen && (isGroup || value !== ""));
    const values =
      isGroup || kind === "select" ? chosen.map(({ label }) => label) : valuesOf(node, kind);
    const { name = "", min = "", max = "", step = "", maxLength = -1 } = input(node);
    const written = isGroup ? wording.questionOf(members) : wording.labelOf(node, values);
    const label = tidy(written) || name || node.id;
    const owner = (isGroup && around(node, "fieldset, [role=group], [role=radiogroup]")) || node;
    const form = formOf(node);
    const id = `${idOf(node)}${isGroup ? " group" : ""}`;
    const { type, placeholder, caption } = describe(node);
    const isLocked = (each: Element): boolean =>
      each.matches(":disabled, [aria-disabled=true]") ||
      (kind === "text" && each.matches("[readonly]"));
    found.set(id, { node, options: optionNodes });
    return {
      id,
      kind,
      type,
      label,
      aliases: [name, ...(isGroup ? [] : [placeholder, caption, node.id])].filter(Boolean),
      sections: wording
        .sectionsOf(node)
        .map(tidy)
        .filter((title) => title !== label),
      hints: wording.hintsOf(owner as HTMLElement, kind === "text" ? values : []),
      limits: { min, max, step, maxLength },
      form: form ? idOf(form) : "",
      options,
      values,
      takesSeveral: kind === "boxes" || node.matches("[multiple]"),
      isRequired: [owner, ...members].some(isMarked) || REQUIRED_MARK.test(written),
      isLocked: (isGroup ? members : [node]).every(isLocked),
      isRefused: node.matches("form:not([novalidate]) :invalid") && values.length > 0,
      isMember: false,
      isSearch: around(node, "search, [role=search]") !== undefined,
    };
  }

  function survey(root: Element | null): Control[] {
    const fields = fieldsIn(root);
    found.clear();
    for (const node of fields) holdBack(node.getRootNode());
    const grouped = new Set<Element>();
    return fields.flatMap((node) => {
      if (grouped.has(node)) return [];
      const kind = kindOf(node);
      const members = groupOf(node, fields);
      if (members.length === 1 && kind !== "radios") return [controlOf(node, kind)];
      for (const member of members) grouped.add(member);
      const group = controlOf(node, kind === "box" ? "boxes" : kind, members);
      const sections = [group.label, ...group.sections];
      return [
        group,
        ...members.map((member) => ({ ...controlOf(member, "box"), sections, isMember: true })),
      ];
    });
  }

  function cancel(event: Event): void {
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  /** Before it comes to a submit event, the browser would complain of the empty fields. */
  function disarm(click: Event): void {
    if ((click.target as Element).closest("button")?.type === "submit") click.preventDefault();
  }

  /** A submit event does not leave its shadow root, so each root is watched. */
  function holdBack(root: Node): void {
    root.addEventListener("submit", cancel, { capture: true, signal: guard.signal });
    root.addEventListener("click", disarm, { signal: guard.signal });
  }

  function elementOf(id: string, option: number | null): HTMLElement {
    const { node, options } = found.get(id) as { node: HTMLElement; options: HTMLElement[] };
    return option === null ? node : options[option];
  }

  return { survey, elementOf, allowSubmit: () => guard.abort() };
}
