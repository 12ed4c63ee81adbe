// The named methods of `str`: their arguments and errors. The logic is in the files beside this one.
import { encode } from "../../codecs";
import {
  asString,
  codePointLength,
  defineMethods,
  defineStaticMethods,
  drain,
  findIterator,
  getItem,
  keyError,
  listType,
  PyBytes,
  PyList,
  PyTuple,
  strType,
  strValue,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../core";
import { capitalize, caseFold, swapCase, title } from "./case";
import * as characters from "./characters";
import { TemplateFiller } from "./format";
import { center, expandTabs, justifyLeft, justifyRight, zeroFill } from "./layout";
import {
  between,
  count,
  findFirst,
  findLast,
  replace,
  withoutPrefix,
  withoutSuffix,
} from "./search";
import { partition, partitionFromRight, split, splitFromRight, splitLines, strip } from "./split";
import { makeTable, translate } from "./translate";

const BLANKS = characters.UNICODE_BLANKS;

function textArgument(value: Value, expected: string = "str"): string {
  const text = strValue(value);
  if (text === undefined) throw typeError(`must be ${expected}, not ${typeName(value)}`);
  return text;
}

function separatorArgument(value: Value = null): string | undefined {
  return value === null ? undefined : textArgument(value, "str or None");
}

function stripArgument(method: string, value: Value = null): string | undefined {
  const text = strValue(value);
  if (text === undefined && value !== null) throw typeError(`${method} arg must be None or str`);
  return text;
}

function fillArgument(value: Value = " "): string {
  const fill = strValue(value);
  if (fill === undefined)
    throw typeError(`The fill character must be a unicode character, not ${typeName(value)}`);
  if (codePointLength(fill) !== 1)
    throw typeError("The fill character must be exactly one character long");
  return fill;
}

function found(index: number): number {
  if (index >= 0) return index;
  throw valueError("substring not found", "To get -1 in place of this error, use find(...).");
}

function hasAffix(
  method: "startswith" | "endswith",
  text: string | undefined,
  affix: Value,
): boolean {
  const wanted = strValue(affix);
  if (wanted !== undefined) {
    if (text === undefined) return false;
    return method === "startswith" ? text.startsWith(wanted) : text.endsWith(wanted);
  }
  if (!(affix instanceof PyTuple)) {
    throw typeError(
      `${method} first arg must be str or a tuple of str, not ${typeName(affix)}`,
      affix instanceof PyList ? "Turn the list into a tuple with tuple(...)." : undefined,
    );
  }
  return affix.items.some((item) => {
    if (strValue(item) !== undefined) return hasAffix(method, text, item);
    throw typeError(`tuple for ${method} must only contain str, not ${typeName(item)}`);
  });
}

/** The items that `join` was given, which the caller must not change. */
export function itemsToJoin(iterable: Value): readonly Value[] {
  if (iterable instanceof PyList && iterable.type === listType) return iterable.items;
  const iterator = findIterator(iterable);
  if (iterator === undefined) throw typeError("can only join an iterable");
  return drain(iterator);
}

/** Adding a few strings is quicker than starting V8's own join. */
const MOST_ADDED_UP = 6;

function join(separator: string, iterable: Value): string {
  const items = itemsToJoin(iterable);
  if (items.every((item) => typeof item === "string")) {
    if (items.length > MOST_ADDED_UP) return items.join(separator);
    let joined = items.length === 0 ? "" : items[0];
    for (let i = 1; i < items.length; i++) joined += separator + items[i];
    return joined;
  }
  const texts = items.map((item, index) => {
    const text = strValue(item);
    if (text !== undefined) return text;
    throw typeError(
      `sequence item ${index}: expected str instance, ${typeName(item)} found`,
      "Only text can be joined. Convert the items first: join(map(str, items)).",
    );
  });
  return texts.join(separator);
}

defineMethods(strType, {
  "capitalize()": capitalize,
  "casefold()": caseFold,
  "lower()": (self) => self.toLowerCase(),
  "swapcase()": swapCase,
  "title()": title,
  "upper()": (self) => self.toUpperCase(),

  "isalnum()": characters.isAlphanumeric,
  "isalpha()": characters.isAlpha,
  "isascii()": characters.isAscii,
  "isdecimal()": characters.isDecimal,
  "isdigit()": characters.isDigit,
  "isidentifier()": characters.isIdentifier,
  "islower()": characters.isLower,
  "isnumeric()": characters.isNumeric,
  "isprintable()": characters.isPrintable,
  "isspace()": characters.isSpace,
  "istitle()": characters.isTitle,
  "isupper()": characters.isUpper,

  "count(sub, start?, end?, /)": (self, sub, start, end) =>
    count(self, textArgument(sub), start, end),
  "find(sub, start?, end?, /)": (self, sub, start, end) =>
    findFirst(self, textArgument(sub), start, end),
  "rfind(sub, start?, end?, /)": (self, sub, start, end) =>
    findLast(self, textArgument(sub), start, end),
  "index(sub, start?, end?, /)": (self, sub, start, end) =>
    found(findFirst(self, textArgument(sub), start, end)),
  "rindex(sub, start?, end?, /)": (self, sub, start, end) =>
    found(findLast(self, textArgument(sub), start, end)),
  "startswith(prefix, start?, end?, /)": (self, prefix, start, end) =>
    hasAffix("startswith", between(self, start, end), prefix),
  "endswith(suffix, start?, end?, /)": (self, suffix, start, end) =>
    hasAffix("endswith", between(self, start, end), suffix),

  "replace(old: str, new: str, count?: int, /)": (self, old, replacement, limit = -1) =>
    replace(self, old, replacement, limit),
  "removeprefix(prefix, /)": (self, prefix) =>
    withoutPrefix(self, asString(prefix, "removeprefix() argument")),
  "removesuffix(suffix, /)": (self, suffix) =>
    withoutSuffix(self, asString(suffix, "removesuffix() argument")),
  "translate(table, /)": translate,

  "strip(chars?, /)": (self, chars) => strip(self, stripArgument("strip", chars), "both", BLANKS),
  "lstrip(chars?, /)": (self, chars) => strip(self, stripArgument("lstrip", chars), "left", BLANKS),
  "rstrip(chars?, /)": (self, chars) =>
    strip(self, stripArgument("rstrip", chars), "right", BLANKS),

  "join(iterable, /)": join,
  "split(sep?, maxsplit?: int)": (self, sep, limit = -1) =>
    new PyList(split(self, separatorArgument(sep), limit, BLANKS)),
  "rsplit(sep?, maxsplit?: int)": (self, sep, limit = -1) =>
    new PyList(splitFromRight(self, separatorArgument(sep), limit, BLANKS)),
  "splitlines(keepends?: int)": (self, keepEnds = 0) =>
    new PyList(splitLines(self, keepEnds !== 0, BLANKS)),
  "partition(sep, /)": (self, sep) => new PyTuple(partition(self, textArgument(sep))),
  "rpartition(sep, /)": (self, sep) => new PyTuple(partitionFromRight(self, textArgument(sep))),

  "center(width: int, fillchar?, /)": (self, width, fill) =>
    center(self, width, fillArgument(fill)),
  "ljust(width: int, fillchar?, /)": (self, width, fill) =>
    justifyLeft(self, width, fillArgument(fill)),
  "rjust(width: int, fillchar?, /)": (self, width, fill) =>
    justifyRight(self, width, fillArgument(fill)),
  "zfill(width: int, /)": zeroFill,
  "expandtabs(tabsize?: int)": (self, size = 8) => expandTabs(self, size),

  "encode(encoding?: str, errors?: str)": (self, encoding, errors) =>
    new PyBytes(encode(self, encoding, errors)),
  "format(*args, **kwargs)": (self, args, kwargs) =>
    new TemplateFiller(args, (name) => {
      const value = kwargs.get(name);
      if (value !== undefined) return value;
      throw keyError(name, "Pass that name to format(...), or write {{ and }} to show braces.");
    }).fill(self),
  "format_map(mapping, /)": (self, mapping) =>
    new TemplateFiller(undefined, (name) => getItem(mapping, name)).fill(self),
});

defineStaticMethods(strType, { "maketrans(x, y?, z?, /)": makeTable });
