// What an element is to a person: its role, its name and its group. Never what a field holds.
import type { Frame, JSHandle } from "playwright-core";
import type { Root } from "./matches";

export interface Description {
  /** Its ARIA role, or "" for none. Any field that takes typing is a "textbox" or a "combobox". */
  role: string;
  /** An input's type, such as "password" or "file". Otherwise the name of the tag. */
  type: string;
  /** The accessible name. A field without one is named by its placeholder, else its caption. */
  name: string;
  placeholder: string;
  /** For a field without a label, the text that stands next to it. */
  caption: string;
  /** The legend or label of the nearest group around it, such as a radio button's question. */
  group: string;
}

/** Lives in the page. Its walks follow open shadow roots and slots, as the page is drawn. */
export interface Describer {
  describe(element: Element): Description;
  roleOf(element: Element): string;
  /** Every element inside, in reading order. */
  elementsIn(root: Element): Element[];
  childrenOf(node: Node): Node[];
  parentOf(node: Node): Element | null;
  /** The text on show, on one line, without the content of any field. */
  textOf(node: Node): string;
  isShown(element: Element): boolean;
  /** Whether it takes an answer: text, a choice, a tick or a file. */
  isField(element: Element): boolean;
}

/**
 * A describer for the document that holds `root`, to be passed to a function that runs there:
 * `element.evaluate((node, describer) => describer.describe(node), await describerFor(element))`.
 * Each frame needs its own; `framesIn` lists them.
 */
export function describerFor(root: Root): Promise<JSHandle<Describer>> {
  return (root as Frame).evaluateHandle(createDescriber);
}

/** Runs in the page, so it can use nothing from outside itself. */
function createDescriber(): Describer {
  const ROLES: [selector: string, role: string][] = [
    ["button, summary, input:is([type=submit],[type=button],[type=reset],[type=image])", "button"],
    ["a[href], area[href]", "link"],
    ["input[type=checkbox]", "checkbox"],
    ["input[type=radio]", "radio"],
    ["input[type=file]", "file"],
    ["input[type=range]", "slider"],
    ["select", "combobox"],
    ["input:not([type=hidden]), textarea", "textbox"],
    ["[contenteditable]:not([contenteditable=false])", "textbox"],
    ["h1, h2, h3, h4, h5, h6", "heading"],
    ["img", "img"],
    ["fieldset", "group"],
    ["form", "form"],
    ["dialog", "dialog"],
    ["table", "table"],
    ["nav", "navigation"],
  ];
  const FIELD_ROLES = /^(textbox|combobox|listbox|checkbox|radio|switch|slider|file)$/;
  const NAMED_BY_TEXT = /^(button|link|heading|tab|option|treeitem|menuitem\w*|alert|status|)$/;
  const GROUPS = "fieldset, [role=group], [role=radiogroup]";
  const CAPTION_LEVELS = 3;
  const LONGEST_CAPTION = 200;

  const tidy = (text: string | null | undefined): string =>
    (text ?? "").replace(/\s+/g, " ").trim();

  function childrenOf(node: Node): Node[] {
    const assigned = node instanceof HTMLSlotElement ? node.assignedNodes() : [];
    return assigned.length > 0 ? assigned : [...((node as Element).shadowRoot ?? node).childNodes];
  }

  function parentOf(node: Node): Element | null {
    const parent = (node as Element).assignedSlot ?? node.parentNode;
    if (parent instanceof ShadowRoot) return parent.host;
    return parent instanceof Element ? parent : null;
  }

  function elementsIn(root: Element, found: Element[] = []): Element[] {
    for (const child of childrenOf(root)) {
      if (!(child instanceof Element)) continue;
      found.push(child);
      elementsIn(child, found);
    }
    return found;
  }

  function isShown(element: Element): boolean {
    if (!element.checkVisibility({ visibilityProperty: true })) {
      // An element without a box of its own, such as a slot, is shown where its parent is.
      const parent = parentOf(element);
      return getComputedStyle(element).display === "contents" && !!parent && isShown(parent);
    }
    const { width, height } = element.getBoundingClientRect();
    return width > 0 && height > 0;
  }

  function roleOf(element: Element): string {
    const [stated] = tidy(element.getAttribute("role")).split(" ");
    if (stated === "searchbox" || stated === "spinbutton") return "textbox";
    if (stated && stated !== "presentation" && stated !== "none") return stated;
    if (element.getAttribute("aria-haspopup") === "listbox") return "combobox";
    return ROLES.find(([selector]) => element.matches(selector))?.[1] ?? "";
  }

  const isField = (element: Element): boolean => FIELD_ROLES.test(roleOf(element));

  function rawText(node: Node, withHidden: boolean): string {
    if (node instanceof Text) return node.data;
    if (!(node instanceof Element) || node.matches("script, style, noscript, template")) return "";
    const { display, visibility } = getComputedStyle(node);
    if (!withHidden && (display === "none" || visibility === "hidden")) return "";
    const holdsAnswer = /^(textbox|combobox|listbox)$/.test(roleOf(node));
    if (holdsAnswer || (node as HTMLElement).isContentEditable) return " ";
    const text = childrenOf(node).map((child) => rawText(child, withHidden));
    const shown = text.join("") || node.getAttribute("alt") || node.ariaLabel || "";
    return display === "inline" && !node.matches("br, img, svg") ? shown : ` ${shown} `;
  }

  /** Hidden text counts only where all of it is hidden, as with a label meant for screen readers. */
  function textOf(node: Node): string {
    return tidy(rawText(node, node instanceof Element && !isShown(node)));
  }

  function labelOf(element: Element): string {
    const tree = element.getRootNode() as Document | ShadowRoot;
    const ids = tidy(element.getAttribute("aria-labelledby")).split(" ");
    const labels = [...((element as HTMLInputElement).labels ?? [])];
    const legend = element.querySelector(":scope > legend, :scope > caption");
    const textOfAll = (parts: (Element | null)[]): string =>
      tidy(parts.map((part) => (part ? textOf(part) : "")).join(" "));
    return (
      textOfAll(ids.map((id) => tree.getElementById(id))) ||
      tidy(element.ariaLabel) ||
      textOfAll([...labels, legend])
    );
  }

  /** The text just before a field, or after a tick box, unless another control owns it. */
  function captionOf(field: Element, role: string): string {
    const isTick = /^(checkbox|radio|switch)$/.test(role);
    const isControl = (element: Element): boolean =>
      isShown(element) && (isField(element) || roleOf(element) === "button");
    const isTaken = (node: Node): boolean =>
      node instanceof Element &&
      [node, ...elementsIn(node)].some((each) => {
        const owner = (each as HTMLLabelElement).control;
        return isControl(each) || (owner instanceof Element && owner !== field && isShown(owner));
      });
    let inner = field;
    for (let level = 0; level < CAPTION_LEVELS; level++) {
      const outer = parentOf(inner);
      if (!outer) break;
      const siblings = childrenOf(outer);
      const before = siblings.slice(0, siblings.indexOf(inner)).reverse();
      const after = siblings.slice(siblings.indexOf(inner) + 1);
      for (const side of isTick ? [after, before] : [before]) {
        const next = side.find((node) => isTaken(node) || /\p{L}/u.test(rawText(node, false)));
        const text = next && !isTaken(next) ? textOf(next) : "";
        if (text) return text.length <= LONGEST_CAPTION ? text : "";
      }
      if (before.some(isTaken) || after.some((node) => isTick && isTaken(node))) break;
      inner = outer;
    }
    return "";
  }

  function groupOf(element: Element): string {
    for (let outer = parentOf(element); outer; outer = parentOf(outer)) {
      const label = outer.matches(GROUPS) ? labelOf(outer) : "";
      if (label) return label;
    }
    return "";
  }

  function ownText(element: Element, role: string): string {
    if (element instanceof HTMLInputElement && role === "button") {
      return tidy(element.alt || element.value) || element.type;
    }
    const isNamedByText = NAMED_BY_TEXT.test(role) || /^(checkbox|radio|switch|img)$/.test(role);
    return isNamedByText ? textOf(element) : "";
  }

  function describe(element: Element): Description {
    const role = roleOf(element);
    const attribute = (name: string): string => tidy(element.getAttribute(name));
    const label = labelOf(element) || ownText(element, role);
    const placeholder = attribute("placeholder") || attribute("aria-placeholder");
    const caption = !label && FIELD_ROLES.test(role) ? captionOf(element, role) : "";
    return {
      role,
      type: element instanceof HTMLInputElement ? element.type : element.localName,
      name: label || placeholder || attribute("title") || caption,
      placeholder,
      caption,
      group: groupOf(element),
    };
  }

  return { describe, roleOf, elementsIn, childrenOf, parentOf, textOf, isShown, isField };
}
