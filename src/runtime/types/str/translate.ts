// `str.maketrans` and `str.translate`.
import {
  asString,
  dictType,
  errors,
  getItem,
  intValue,
  isError,
  isInt32,
  PyDict,
  strValue,
  typeError,
  type Value,
  valueError,
} from "../../core";

/** Putting a key into a pattern costs about as much as looking up this many characters. */
const CHARACTERS_PER_KEY = 20;

function codePoints(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) as number);
}

export function makeTable(source: Value, target?: Value, removed?: Value): PyDict {
  if (target === undefined) return tableFromDict(source);
  const to = codePoints(asString(target, "maketrans() argument 2"));
  const dropped = codePoints(asString(removed ?? "", "maketrans() argument 3"));
  const sourceText = strValue(source);
  if (sourceText === undefined)
    throw typeError("first maketrans argument must be a string if there is a second argument");
  const from = codePoints(sourceText);
  if (from.length !== to.length)
    throw valueError("the first two maketrans arguments must have equal length");
  const table = new PyDict();
  for (const [index, code] of from.entries()) table.set(code, to[index]);
  for (const code of dropped) table.set(code, null);
  return table;
}

function tableFromDict(source: Value): PyDict {
  if (!(source instanceof PyDict))
    throw typeError("if you give only one argument to maketrans it must be a dict");
  const table = new PyDict();
  for (const [key, value] of source.entries()) {
    const text = strValue(key);
    if (text === undefined && intValue(key) === undefined)
      throw typeError("keys in translate table must be strings or integers");
    const codes = text === undefined ? [key] : codePoints(text);
    if (codes.length !== 1) throw valueError("string keys in translate table must be of length 1");
    table.set(codes[0], value);
  }
  return table;
}

function isPlainDict(table: Value): table is PyDict {
  return table instanceof PyDict && table.type === dictType;
}

function lookUp(table: Value, code: number): Value | undefined {
  if (isPlainDict(table)) return table.get(code);
  try {
    return getItem(table, code);
  } catch (thrown) {
    if (isError(thrown, errors.LookupError)) return undefined;
    throw thrown;
  }
}

function mappedText(mapped: Value): string {
  const text = mapped === null ? "" : strValue(mapped);
  if (text !== undefined) return text;
  const code = intValue(mapped);
  if (code === undefined) throw typeError("character mapping must return integer, None or str");
  if (code < 0 || code > 0x10ffff) throw valueError("character mapping must be in range(0x110000)");
  return String.fromCodePoint(Number(code));
}

/** Finds the characters that a table has. Undefined if only asking for each could tell. */
function patternOf(table: PyDict): RegExp | undefined {
  const escapes: string[] = [];
  for (const key of table.keys()) {
    if (!isInt32(key) || key < 0 || key > 0x10ffff) return undefined;
    escapes.push(`\\u{${key.toString(16)}}`);
  }
  return new RegExp(`[${escapes.join("")}]`, "gu");
}

export function translate(text: string, table: Value): string {
  const isWorthAPattern = isPlainDict(table) && text.length > CHARACTERS_PER_KEY * table.size;
  const pattern = isWorthAPattern ? patternOf(table) : undefined;
  if (pattern !== undefined)
    return text.replace(pattern, (found) =>
      mappedText(getItem(table, found.codePointAt(0) as number)),
    );
  let result = "";
  let copied = 0;
  for (let at = 0; at < text.length; ) {
    const code = text.codePointAt(at) as number;
    const next = at + (code > 0xffff ? 2 : 1);
    const mapped = lookUp(table, code);
    if (mapped !== undefined) {
      result += text.slice(copied, at) + mappedText(mapped);
      copied = next;
    }
    at = next;
  }
  return result + text.slice(copied);
}
