// The things on a page that plain words may mean, and which of them suit each kind of step.
import type { Description } from "../describe";

export interface Candidate extends Description {
  /** What its makers call it: its id, name, title and the like. */
  codeNames: string[];
  classes: string[];
  /** The nearest heading above it. */
  heading: string;
  /** The labels and kinds of the sections, dialogs and frames around it. */
  sections: string[];
  /** The pieces of text in its table row, list item or card. */
  row: string[];
  /** Where a link leads. */
  destination: string;
  isShown: boolean;
  isBehindDialog: boolean;
}

/** What a step does with its element. */
export type Purpose =
  "click" | "key" | "type" | "choose" | "check" | "upload" | "value" | "text" | "any";

const TICKS = ["checkbox", "radio", "switch", "menuitemcheckbox", "menuitemradio"];
const CHOOSERS = ["combobox", "listbox", "radiogroup"];
const FIELDS = ["textbox", "slider", "file", ...CHOOSERS, ...TICKS];
const PRESSED = ["button", "link", "tab", "menuitem", "option", "treeitem", "clickable", ...TICKS];
const CONTROLS = [...PRESSED, ...FIELDS];
const TEXTS = ["text", "heading", "alert", "status"];
const BOXES = ["group", "form", "dialog", "alertdialog", "table", "navigation", "region", "img"];

/** The roles that a step is made for, and those that it takes when none of the first matches. */
const ROLES: Record<Purpose, { first: string[]; second: string[] }> = {
  click: { first: [...PRESSED, "combobox"], second: ["textbox", "file", "text", "img"] },
  key: { first: FIELDS, second: PRESSED },
  type: { first: ["textbox", "combobox", "slider"], second: [] },
  choose: { first: ["combobox", "listbox"], second: ["radiogroup", "group"] },
  check: { first: TICKS, second: [] },
  upload: { first: ["file"], second: ["button", "clickable"] },
  value: { first: FIELDS, second: [] },
  text: { first: TEXTS, second: ["label", "button", "link", "tab", "clickable", ...BOXES] },
  any: { first: CONTROLS, second: [...TEXTS, ...BOXES] },
};

export function suitability({ role }: Candidate, purpose: Purpose): "first" | "second" | undefined {
  if (ROLES[purpose].first.includes(role)) return "first";
  return ROLES[purpose].second.includes(role) ? "second" : undefined;
}

export function isField({ role }: Candidate): boolean {
  return FIELDS.includes(role);
}

export function isReading(purpose: Purpose): boolean {
  return purpose === "text" || purpose === "any";
}

/** Tells an element from others of the same role and name. */
export function placeOf({ group, row, heading }: Candidate): string {
  return [group, ...row].filter(Boolean).join(", ") || heading;
}
