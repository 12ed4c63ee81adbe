// The named methods that bytes and bytearray share. Most run the logic of str on Latin-1 text.
import { concatBytes, decode, fromLatin1, toLatin1 } from "../../codecs";
import {
  asBytes,
  asString,
  bytesValue,
  call,
  defineClassMethods,
  defineMethods,
  defineStaticMethods,
  indexValue,
  PyBytes,
  PyList,
  PyTuple,
  type PyType,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../core";
import { asciiTitle } from "../str/case";
import { ASCII_BLANKS, isAscii, isLower, isTitle, isUpper } from "../str/characters";
import { center, expandTabs, justifyLeft, justifyRight, zeroFill } from "../str/layout";
import { itemsToJoin } from "../str/methods";
import {
  between,
  count,
  findFirst,
  findLast,
  replace,
  withoutPrefix,
  withoutSuffix,
} from "../str/search";
import {
  partition,
  partitionFromRight,
  type Sides,
  split,
  splitFromRight,
  splitLines,
  strip,
} from "../str/split";
import { asByte, type Binary, like, textOf } from "./content";
import { fromHex, toHex } from "./hex";

function fromText(model: Binary, text: string): Binary {
  return like(model, fromLatin1(text));
}

function fromTexts(model: Binary, texts: string[]): Binary[] {
  return texts.map((text) => fromText(model, text));
}

/** A search takes bytes, or the number of one byte. */
function needle(value: Value): string {
  const data = bytesValue(value);
  if (data !== undefined) return toLatin1(data);
  if (indexValue(value) !== undefined) return String.fromCharCode(asByte(value));
  throw typeError(`argument should be integer or bytes-like object, not '${typeName(value)}'`);
}

function found(index: number): number {
  if (index < 0) throw valueError("subsection not found");
  return index;
}

function hasAffix(
  method: "startswith" | "endswith",
  text: string | undefined,
  affix: Value,
): boolean {
  if (!(affix instanceof PyTuple) && bytesValue(affix) === undefined)
    throw typeError(
      `${method} first arg must be bytes or a tuple of bytes, not ${typeName(affix)}`,
    );
  return (affix instanceof PyTuple ? affix.items : [affix]).some((item) => {
    const wanted = toLatin1(asBytes(item));
    return method === "startswith" ? text?.startsWith(wanted) : text?.endsWith(wanted);
  });
}

function join(self: Binary, iterable: Value): Binary {
  const parts = itemsToJoin(iterable).flatMap((item, index) => {
    const data = bytesValue(item);
    if (data !== undefined) return index === 0 ? [data] : [self.data, data];
    throw typeError(
      `sequence item ${index}: expected a bytes-like object, ${typeName(item)} found`,
    );
  });
  return like(self, concatBytes(parts));
}

function translate(self: Binary, table: Uint8Array | undefined, removed?: Uint8Array): Binary {
  if (table !== undefined && table.length !== 256)
    throw valueError("translation table must be 256 characters long");
  const kept = self.data.filter((byte) => !removed?.includes(byte));
  return like(self, table === undefined ? kept : kept.map((byte) => table[byte]));
}

function makeTable(from: Uint8Array, to: Uint8Array): PyBytes {
  if (from.length !== to.length) throw valueError("maketrans arguments must have same length");
  const table = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  for (const [index, byte] of from.entries()) table[byte] = to[index];
  return new PyBytes(table);
}

type Method<Args extends unknown[], Result> = (self: Binary, ...args: Args) => Result;

/** Only ASCII letters have a case, so `change` sees each run of those. */
function recasing(change: (letters: string, offset: number) => string): Method<[], Binary> {
  return (self) => fromText(self, textOf(self).replace(/[a-z]+/gi, change));
}

function swapCase(letters: string): string {
  return letters.replace(/([a-z]+)|[A-Z]+/g, (run, lower) =>
    lower ? run.toUpperCase() : run.toLowerCase(),
  );
}

function testingCase(test: (text: string) => boolean): Method<[], boolean> {
  return (self) => test(textOf(self).replace(/[\x80-\xff]/g, " "));
}

function stripping(sides: Sides): Method<[bytes: Uint8Array | undefined], Binary> {
  return (self, bytes) =>
    fromText(self, strip(textOf(self), bytes && toLatin1(bytes), sides, ASCII_BLANKS));
}

function splitting(
  how: typeof split,
): Method<[separator: Uint8Array | undefined, limit: number | undefined], PyList> {
  return (self, separator, limit = -1) =>
    new PyList(
      fromTexts(self, how(textOf(self), separator && toLatin1(separator), limit, ASCII_BLANKS)),
    );
}

function padding(
  name: string,
  how: typeof center,
): Method<[width: number, fill: Value | undefined], Binary> {
  return (self, width, fill) => {
    const byte = fill === undefined ? fromLatin1(" ") : bytesValue(fill);
    if (byte?.length === 1) return fromText(self, how(textOf(self), width, toLatin1(byte)));
    throw typeError(
      `${name}() argument 2 must be a byte string of length 1, not ${typeName(fill ?? null)}`,
    );
  };
}

export function defineNamedMethods(type: PyType<Binary>): void {
  defineMethods(type, {
    "capitalize()": recasing((run, offset) => (offset === 0 ? asciiTitle(run) : run.toLowerCase())),
    "lower()": recasing((run) => run.toLowerCase()),
    "swapcase()": recasing(swapCase),
    "title()": recasing(asciiTitle),
    "upper()": recasing((run) => run.toUpperCase()),

    "isalnum()": (self) => /^[a-z\d]+$/i.test(textOf(self)),
    "isalpha()": (self) => /^[a-z]+$/i.test(textOf(self)),
    "isascii()": (self) => isAscii(textOf(self)),
    "isdigit()": (self) => /^\d+$/.test(textOf(self)),
    "isspace()": (self) => /^[\t-\r ]+$/.test(textOf(self)),
    "islower()": testingCase(isLower),
    "istitle()": testingCase(isTitle),
    "isupper()": testingCase(isUpper),

    "count(sub, start?, end?, /)": (self, sub, start, end) =>
      count(textOf(self), needle(sub), start, end),
    "find(sub, start?, end?, /)": (self, sub, start, end) =>
      findFirst(textOf(self), needle(sub), start, end),
    "rfind(sub, start?, end?, /)": (self, sub, start, end) =>
      findLast(textOf(self), needle(sub), start, end),
    "index(sub, start?, end?, /)": (self, sub, start, end) =>
      found(findFirst(textOf(self), needle(sub), start, end)),
    "rindex(sub, start?, end?, /)": (self, sub, start, end) =>
      found(findLast(textOf(self), needle(sub), start, end)),
    "startswith(prefix, start?, end?, /)": (self, prefix, start, end) =>
      hasAffix("startswith", between(textOf(self), start, end), prefix),
    "endswith(suffix, start?, end?, /)": (self, suffix, start, end) =>
      hasAffix("endswith", between(textOf(self), start, end), suffix),

    "replace(old: bytes, new: bytes, count?: int, /)": (self, old, replacement, limit = -1) =>
      fromText(self, replace(textOf(self), toLatin1(old), toLatin1(replacement), limit)),
    "removeprefix(prefix: bytes, /)": (self, prefix) =>
      fromText(self, withoutPrefix(textOf(self), toLatin1(prefix))),
    "removesuffix(suffix: bytes, /)": (self, suffix) =>
      fromText(self, withoutSuffix(textOf(self), toLatin1(suffix))),
    "translate(table: bytes | None, /, delete?: bytes)": translate,

    "strip(bytes?: bytes | None, /)": stripping("both"),
    "lstrip(bytes?: bytes | None, /)": stripping("left"),
    "rstrip(bytes?: bytes | None, /)": stripping("right"),

    "join(iterable, /)": join,
    "split(sep?: bytes | None, maxsplit?: int)": splitting(split),
    "rsplit(sep?: bytes | None, maxsplit?: int)": splitting(splitFromRight),
    "splitlines(keepends?: int)": (self, keepEnds = 0) =>
      new PyList(fromTexts(self, splitLines(textOf(self), keepEnds !== 0, ASCII_BLANKS))),
    "partition(sep: bytes, /)": (self, sep) =>
      new PyTuple(fromTexts(self, partition(textOf(self), toLatin1(sep)))),
    "rpartition(sep: bytes, /)": (self, sep) =>
      new PyTuple(fromTexts(self, partitionFromRight(textOf(self), toLatin1(sep)))),

    "center(width: int, fillchar?, /)": padding("center", center),
    "ljust(width: int, fillchar?, /)": padding("ljust", justifyLeft),
    "rjust(width: int, fillchar?, /)": padding("rjust", justifyRight),
    "zfill(width: int, /)": (self, width) => fromText(self, zeroFill(textOf(self), width)),
    "expandtabs(tabsize?: int)": (self, size = 8) => fromText(self, expandTabs(textOf(self), size)),

    "decode(encoding?: str, errors?: str)": (self, encoding, errors) =>
      decode(self.data, encoding, errors),
    "hex(sep?, bytes_per_sep?: int)": (self, sep, groupSize) => toHex(self.data, sep, groupSize),
  });
  defineClassMethods(type, {
    "fromhex(string, /)": (cls, text) =>
      call(cls, [new PyBytes(fromHex(asString(text, "fromhex() argument")))]),
  });
  defineStaticMethods(type, { "maketrans(frm: bytes, to: bytes, /)": makeTable });
}
