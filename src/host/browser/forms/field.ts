// What is known of a form's controls at one moment.
import type { OptionText } from "./page/options";

/** Radio buttons, and checkboxes that belong together, make one control. */
export type Kind =
  "text" | "file" | "box" | "boxes" | "radios" | "select" | "dropdown" | "unsupported";

/** What the page says of a control. */
export interface Control {
  /** The same for as long as its element lives. */
  id: string;
  kind: Kind;
  /** An input's type, else the name of its tag. */
  type: string;
  label: string;
  /** Its placeholder, name and id, which a key may also match. */
  aliases: string[];
  /** The titles of the sections around it, innermost first. */
  sections: string[];
  /** Placeholder and help text. */
  hints: string[];
  limits: { min: string; max: string; step: string; maxLength: number };
  /** Controls of one form have the same. Those that are in no form have "". */
  form: string;
  options: OptionText[];
  /** Its text, its chosen labels or its file names. It may be a password, so never show it. */
  values: string[];
  takesSeveral: boolean;
  isRequired: boolean;
  /** Disabled or read-only. */
  isLocked: boolean;
  /** Whether the browser would refuse to send its value. */
  isRefused: boolean;
  /** One box or button of a group that is also listed as a whole. */
  isMember: boolean;
  /** Part of the site's search, and so not of the form that the page is about. */
  isSearch: boolean;
}

export interface Field extends Control {
  /** In snake case, and unlike that of any other field. Empty for a member of a group. */
  name: string;
  /** What a message calls it. As a key, this matches no other field. */
  title: string;
}

export function isPassword({ type }: Control): boolean {
  return type === "password";
}
