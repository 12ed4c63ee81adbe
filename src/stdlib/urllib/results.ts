// The named tuples that `urlparse`, `urlsplit` and `urldefrag` give.

import {
  allocate,
  callMethod,
  defineMethods,
  defineProperties,
  PyTuple,
  type PyType,
  repr,
  toArray,
  type Value,
  valueError,
} from "../../runtime/core";
import { namedTupleType } from "../collections/named-tuple";
import { libraryClass } from "../support/classes";
import { type Authority, joinParams, splitNetloc, unsplitUrl } from "./address";
import { inKind, operands } from "./operands";

function authorityPart(self: PyTuple, part: keyof Authority): Value {
  const { texts, isBytes } = operands(self.items[1]);
  const text = splitNetloc(texts[0])[part];
  return text === undefined ? null : inKind(text, isBytes);
}

function port(self: PyTuple): Value {
  const digits = splitNetloc(operands(self.items[1]).texts[0]).port;
  if (digits === "") return null;
  if (!/^\d+$/.test(digits))
    throw valueError(
      `Port could not be cast to integer value as ${repr(authorityPart(self, "port"))}`,
    );
  if (Number(digits) > 65535) throw valueError("Port out of range 0-65535");
  return Number(digits);
}

/** A result class for str and its twin for bytes. */
class ResultKind {
  readonly forText: PyType<PyTuple>;
  readonly forBytes: PyType<PyTuple>;

  constructor(
    name: string,
    private readonly fields: string[],
    private readonly assemble: (parts: string[]) => string,
  ) {
    const base = namedTupleType(name, fields, { module: "urllib.parse" });
    const subclass = (title: string): PyType<PyTuple> =>
      libraryClass(`urllib.parse.${title}`, { bases: [base], hasDict: false });
    this.forText = subclass(name);
    this.forBytes = subclass(`${name}Bytes`);

    const recode = (cls: PyType, self: PyTuple, method: string, args: string[]): Value =>
      allocate(
        cls,
        PyTuple,
        self.items.map((item) => callMethod(item, method, ...args)),
      );
    defineMethods(this.forText, {
      "encode(encoding?: str, errors?: str)": (self, encoding = "ascii", errors = "strict") =>
        recode(this.forBytes, self, "encode", [encoding, errors]),
    });
    defineMethods(this.forBytes, {
      "decode(encoding?: str, errors?: str)": (self, encoding = "ascii", errors = "strict") =>
        recode(this.forText, self, "decode", [encoding, errors]),
    });
    defineMethods(base, { "geturl()": (self) => this.toUrl(self) });
    if (!fields.includes("netloc")) return;
    defineProperties(base, {
      username: (self) => authorityPart(self, "username"),
      password: (self) => authorityPart(self, "password"),
      hostname: (self) => authorityPart(self, "hostname"),
      port,
    });
  }

  create(parts: string[], isBytes: boolean): PyTuple {
    const items = parts.map((part) => inKind(part, isBytes));
    return allocate(isBytes ? this.forBytes : this.forText, PyTuple, items);
  }

  toUrl(components: Value): Value {
    const { texts, isBytes } = operands(...toArray(components));
    const expected = this.fields.length;
    // CPython counts one more on both sides, for a helper of its own that it unpacks with them.
    if (texts.length > expected)
      throw valueError(`too many values to unpack (expected ${expected + 1})`);
    if (texts.length < expected)
      throw valueError(
        `not enough values to unpack (expected ${expected + 1}, got ${texts.length + 1})`,
      );
    return inKind(this.assemble(texts), isBytes);
  }
}

export const splitResults = new ResultKind(
  "SplitResult",
  ["scheme", "netloc", "path", "query", "fragment"],
  ([scheme, netloc, path, query, fragment]) =>
    unsplitUrl({ scheme, netloc, path, query, fragment }),
);

export const parseResults = new ResultKind(
  "ParseResult",
  ["scheme", "netloc", "path", "params", "query", "fragment"],
  ([scheme, netloc, path, params, query, fragment]) =>
    unsplitUrl({ scheme, netloc, path: joinParams(path, params), query, fragment }),
);

export const defragResults = new ResultKind(
  "DefragResult",
  ["url", "fragment"],
  ([url, fragment]) => (fragment === "" ? url : `${url}#${fragment}`),
);
