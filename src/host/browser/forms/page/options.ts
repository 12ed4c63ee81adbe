// Reads options, and what a dropdown that a site draws has chosen.
import type { JSHandle } from "playwright-core";
import { type Describer, describerFor } from "../../describe";
import type { Root } from "../../matches";

export interface OptionText {
  label: string;
  value: string;
  isDisabled: boolean;
  isChosen: boolean;
}

export interface DropdownState {
  isOpen: boolean;
  takesText: boolean;
  takesSeveral: boolean;
  /** Whether the list draws only the options that are scrolled into view. */
  isPartial: boolean;
  options: OptionText[];
  shown: string[];
}

/** Lives in the page. */
export interface OptionReader {
  describeOptions(nodes: HTMLElement[]): OptionText[];
  listOf(control: HTMLElement): HTMLElement | undefined;
  foreignOptions(control: HTMLElement): HTMLElement[];
  optionLabelled(
    control: HTMLElement,
    foreign: HTMLElement[],
    label: string,
  ): HTMLElement | undefined;
  dropdownState(control: HTMLElement, foreign: HTMLElement[]): DropdownState;
  shownChoices(control: HTMLElement): string[];
}

export async function optionReaderFor(root: Root): Promise<JSHandle<OptionReader>> {
  return (await describerFor(root)).evaluateHandle(createOptionReader);
}

/** Runs in the page. */
export function createOptionReader(describer: Describer): OptionReader {
  const { isShown, parentOf } = describer;
  const squeeze = (text: string): string => text.replace(/\s+/g, " ").trim();

  function describeOptions(nodes: HTMLElement[]): OptionText[] {
    const options = nodes.map((node) => {
      const { label, value } = node as HTMLOptionElement & HTMLInputElement;
      const text = squeeze(label || describer.describe(node).name);
      return {
        label: text,
        // A radio button without a value of its own has the value "on".
        value: typeof value === "string" && value !== "on" ? value : (node.dataset.value ?? text),
        isDisabled: node.matches(":disabled, [aria-disabled=true]"),
        isChosen: node.matches(":checked, [aria-checked=true], [aria-selected=true]"),
      };
    });
    // Two towns of one name are told apart by the groups that they are listed in.
    return options.map((option, index) => {
      const group = nodes[index].closest("optgroup")?.label;
      const hasTwin = (other: OptionText): boolean =>
        other.label === option.label && other.value !== option.value;
      return group && options.some(hasTwin)
        ? { ...option, label: `${group}: ${option.label}` }
        : option;
    });
  }

  /** A dropdown's list is often far from it, at the end of the document. */
  function listOf(control: HTMLElement): HTMLElement | undefined {
    if (control.role === "listbox") return control;
    const owner = control.closest("[role=combobox]") ?? control;
    const ids = `${owner.getAttribute("aria-controls")} ${owner.getAttribute("aria-owns")}`;
    const roots = [control.getRootNode() as Document, document];
    const named = roots.flatMap((root) =>
      ids.split(" ").flatMap((id) => root.getElementById(id) ?? []),
    );
    return named.find((list) => list.querySelector("[role=option]")) ?? named[0];
  }

  function shownOptions(root: ParentNode): HTMLElement[] {
    return [...root.querySelectorAll<HTMLElement>("[role=option]")].filter(isShown);
  }

  /** The options on show that were there before the dropdown was opened belong to other controls. */
  function foreignOptions(control: HTMLElement): HTMLElement[] {
    return control.ariaExpanded === "true" ? [] : shownOptions(document);
  }

  function optionsOf(control: HTMLElement, foreign: HTMLElement[]): HTMLElement[] {
    const list = listOf(control);
    if (list) return shownOptions(list);
    const nearby = new Set([control.getRootNode() as Document, document]);
    return [...nearby].flatMap(shownOptions).filter((option) => !foreign.includes(option));
  }

  function optionLabelled(
    control: HTMLElement,
    foreign: HTMLElement[],
    label: string,
  ): HTMLElement | undefined {
    const nodes = optionsOf(control, foreign);
    const isIt = (option: OptionText): boolean => option.label === label && !option.isDisabled;
    return nodes[describeOptions(nodes).findIndex(isIt)];
  }

  function dropdownState(control: HTMLElement, foreign: HTMLElement[]): DropdownState {
    const options = optionsOf(control, foreign);
    const list = options[0]?.closest("[role=listbox]");
    const drawnHeight = options.reduce((sum, option) => sum + option.offsetHeight, 0);
    const expanded = control.closest("[aria-expanded]")?.ariaExpanded;
    return {
      isOpen: options.length > 0 || expanded === "true",
      takesText: control.matches("input:read-write:not([aria-readonly=true])"),
      takesSeveral: list?.ariaMultiSelectable === "true",
      isPartial:
        Number(options[0]?.ariaSetSize) > options.length ||
        (list?.scrollHeight ?? 0) > 3 * drawnHeight + (list?.clientHeight ?? 0),
      options: describeOptions(options),
      shown: shownChoices(control),
    };
  }

  /** The pieces of text that a dropdown shows as its choice. An input often has them beside it. */
  function shownChoices(control: HTMLElement): string[] {
    if (control.role === "listbox") {
      const chosen = describeOptions(shownOptions(control)).filter(({ isChosen }) => isChosen);
      return chosen.map(({ label }) => label);
    }
    if (!(control instanceof HTMLInputElement)) return piecesOf(control);
    if (control.value !== "") return [squeeze(control.value)];
    let box = parentOf(control);
    for (let level = 0; box && level < 3; level++, box = parentOf(box)) {
      const fields = box.querySelectorAll(
        "input:not([type=hidden], [aria-hidden]), select, textarea",
      );
      const names = [...(control.labels ?? []), ...(control.ariaLabelledByElements ?? [])];
      // Beyond the dropdown's own frame lie its label and its help text.
      if (fields.length > 1 || names.some((name) => box?.contains(name))) break;
      const pieces = piecesOf(box, control.ariaDescribedByElements ?? []);
      if (pieces.length > 0) return pieces;
    }
    return [];
  }

  function piecesOf(node: Element, helpTexts: readonly Element[] = []): string[] {
    const noChoice =
      "[role=listbox], [aria-live], [aria-hidden=true], [data-placeholder], [class*=placeholder i], " +
      "[id*=placeholder i], label, legend";
    if (node.matches(noChoice) || helpTexts.includes(node) || !isShown(node)) return [];
    const prompt = /^(-+|(please )?(choose|select|pick)( (an?|one|your|the)\b.*)?[.…]*)$/i;
    return [...node.childNodes].flatMap((child) => {
      if (child instanceof Element) return piecesOf(child, helpTexts);
      const text = child instanceof Text ? squeeze(child.data) : "";
      return /[\p{L}\p{N}]/u.test(text) && !prompt.test(text) ? [text] : [];
    });
  }

  return { describeOptions, listOf, foreignOptions, optionLabelled, dropdownState, shownChoices };
}
