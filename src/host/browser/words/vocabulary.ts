// The English that descriptions are written in. Names in any language match without it.
import type { Candidate } from "./candidate";

export type Kind = (candidate: Candidate) => boolean;

function roles(...names: string[]): Kind {
  return ({ role }) => names.includes(role);
}

/** The nouns that say what sort of thing is meant. Longer ones come first. */
export const KINDS: [nouns: RegExp, kind: Kind][] = [
  [/radio button|radio/, roles("radio", "radiogroup", "group", "menuitemradio")],
  [/check ?box|tick ?box|toggle|switch/, roles("checkbox", "switch", "menuitemcheckbox")],
  [/drop ?down(?: menu| list)?|select|combo ?box|picker/, roles("combobox", "listbox")],
  [/(?:page|main) (?:heading|title)/, ({ type }) => type === "h1"],
  [/error message|alert/, roles("alert")],
  [/menu item/, roles("menuitem", "link", "button")],
  [
    /(?:text |input )?(?:field|box|input)|text ?area|textbox|bar|question/,
    roles("textbox", "combobox", "slider", "file", "checkbox", "radiogroup", "group"),
  ],
  [/button|icon/, roles("button", "link", "clickable")],
  [/link/, roles("link")],
  [/tab/, roles("tab")],
  [/option/, roles("option", "radio", "checkbox", "menuitem")],
  [/menu/, roles("button", "combobox", "menuitem", "navigation")],
  [/upload/, roles("file")],
  [/heading|headline|title/, roles("heading")],
  [/message|text/, roles("text", "alert", "status", "heading")],
  [/image|picture/, roles("img")],
  [/form/, roles("form")],
  [/table/, roles("table")],
  [/dialog|pop ?up/, roles("dialog", "alertdialog")],
];

/** Different words for one thing, and the one that stands for them all. */
const SYNONYMS: [RegExp, string][] = [
  [/\b(log|sign) ?(in|on)\b/g, "signin"],
  [/\b(log|sign) ?(out|off)\b/g, "signout"],
  [/\be ?mail( address)?\b/g, "email"],
  [/\b(tele)?phone( number)?\b|\btel\b/g, "phone"],
  [/\bzip( ?code)?\b|\bpost(al)? ?code\b/g, "postcode"],
  [/\bsurname\b|\bfamily name\b/g, "last name"],
  [/\bgiven name\b/g, "first name"],
  [/\buser name\b/g, "username"],
  [/\bcv\b/g, "resume"],
  [/\b(next|previous) page\b/g, "$1"],
];

function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(" "));
}

const FILLERS = wordSet("the a an your my of as please");
/** What a label may say before the thing that it asks for. */
export const LEAD_INS = wordSet("enter type select choose upload attach what is full view go to");
/** A name with one of these, unless the description has it too, means something else. */
export const TURNING_WORDS = wordSet(
  "no not don dont never without cancel undo stop delete remove erase discard clear all " +
    "everything account pay buy purchase later confirm repeat again",
);
/** These join a thing to its place, as in "Edit next to Ana". */
export const LINKING_WORDS = /\b(?:next to|beside|inside|within|under|from|for|in|on|of)\b/g;
/** These say what sort of place it is, as in "the row for Ana". */
export const PLACE_WORDS = wordSet("row card section item area question for with");
export const ORDINALS = ["first", "second", "third", "fourth", "fifth"];
/** What these pick out depends on the rest of the page, and so changes from day to day. */
export const RELATIVE_WORDS =
  /\b(first|second|third|\w+th|\d+(st|nd|rd)|last|top|bottom|most|least|best|today|\w{3,}est)\b/;

/** Signs, currencies and decimals stay, and so does the end of "C++". */
const WORD = /(?:(?<!\S)[+-](?=\d))?[\p{L}\p{M}\p{N}]+(?:[+#]+|(?:[.,]\d+)*)|\p{Sc}/gu;

/** Lower case, with no accents or punctuation. A name of symbols alone, such as "+", keeps them. */
export function plain(text: string): string {
  const folded = text
    .normalize("NFKD")
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, "")
    .toLowerCase();
  return (folded.match(WORD) ?? [folded.trim()]).join(" ");
}

/** The words of a plain text that carry its meaning. */
export function gist(text: string): string[] {
  const usual = SYNONYMS.reduce((result, [words, one]) => result.replace(words, one), text);
  const words = usual.split(" ").filter(Boolean);
  // A last "a" is a name, as in "Plan A".
  return words.filter((word, index) => !FILLERS.has(word) || index === words.length - 1);
}
