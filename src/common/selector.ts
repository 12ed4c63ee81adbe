// Tells CSS, XPath and plain words apart.
import { htmlTagNames } from "html-tag-names";
import { svgTagNames } from "svg-tag-names";

export interface Selector {
  kind: "css" | "xpath" | "words";
  /** As the script wrote it, less any `css=` or `xpath=`. */
  text: string;
}

const TAGS = new Set([...htmlTagNames, ...svgTagNames]);
const CUSTOM_ELEMENT = /^[a-z][a-z\d]*(-[a-z\d]*)+$/;
const XPATH_START = /^[(\s]*\.{0,2}\//;
/** Escapes, strings, and brackets (even unclosed ones) hold free text that says nothing here. */
const FREE_TEXT = /\\.|\[(?:"[^"]*"|'[^']*'|[^\]])*\]?|(?<=:[\w-]+)\((?:[^()]|\([^()]*\))*\)?/g;

export function parseSelector(written: string): Selector {
  const text = written.trim();
  const [prefix, kind] = /^(css|xpath)=/.exec(text) ?? [];
  if (prefix) return { kind: kind as Selector["kind"], text: text.slice(prefix.length) };
  if (XPATH_START.test(text) || text === "." || text === "..") return { kind: "xpath", text };
  // Buttons are called "+" and ">".
  if (/^[+>~,]+$/.test(text)) return { kind: "words", text };
  const compounds = text.replace(FREE_TEXT, "[]").split(/[\s>+~,]+/);
  return { kind: compounds.every(isCompound) ? "css" : "words", text };
}

/** "Sign in button" is valid CSS too, so only real tag names count. */
function isCompound(compound: string): boolean {
  const [, tag, rest] = /^([^.#:[]*)(.*)$/s.exec(compound) ?? [];
  if (rest !== "" && !/^(\[|[.#:]+[^.#:])/.test(rest)) return false;
  // `Select` is a word, but `DIV.card` can only be a tag.
  const name = rest === "" ? tag : tag.toLowerCase();
  return name === "" || name === "*" || TAGS.has(name) || CUSTOM_ELEMENT.test(name);
}
