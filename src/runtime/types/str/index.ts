// `str`: its constructor and operators, and the builtins `chr` and `ord`.
import { addBuiltins, addBuiltinTypes } from "../../builtins/namespace";
import { decode } from "../../codecs";
import {
  allocate,
  asString,
  bytesValue,
  codePointLength,
  compareStrings,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  functions,
  hashString,
  holds,
  NativeFunction,
  NotImplemented,
  overflowError,
  StrInstance,
  str,
  strType,
  strValue,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../core";
import { repeatCount } from "../sequences";
import { formatText } from "./format";
import "./methods";
import { formatPercent } from "./percent";
import { subscript, walkText } from "./positions";
import { reprText } from "./repr";

function decoded(object: Value, encoding: string | undefined, errors: string | undefined): string {
  if (strValue(object) !== undefined) throw typeError("decoding str is not supported");
  const data = bytesValue(object);
  if (data !== undefined) return decode(data, encoding, errors);
  throw typeError(`decoding to str: need a bytes-like object, ${typeName(object)} found`);
}

function repeat(text: string, times: Value): Value {
  const count = repeatCount(times);
  return count === undefined ? NotImplemented : text.repeat(count);
}

defineConstructor(
  strType,
  "str(object?, encoding?: str, errors?: str)",
  (cls, object, encoding, errors) => {
    const isDecoding = object !== undefined && (encoding ?? errors) !== undefined;
    const text = isDecoding
      ? decoded(object, encoding, errors)
      : object === undefined
        ? ""
        : str(object);
    return cls === strType ? text : allocate(cls, StrInstance, text);
  },
);

defineMethods(strType, {
  "__repr__()": reprText,
  "__str__()": (self) => self,
  "__hash__()": hashString,
  "__len__()": codePointLength,
  "__iter__()": walkText,
  "__getitem__(key, /)": subscript,
  "__getnewargs__()": (self) => tuple(self),
  "__contains__(item, /)": (self, item) => {
    const wanted = strValue(item);
    if (wanted !== undefined) return self.includes(wanted);
    throw typeError(`'in <string>' requires string as left operand, not ${typeName(item)}`);
  },
  "__add__(other, /)": (self, other) => {
    const text = strValue(other);
    return text === undefined ? NotImplemented : self + text;
  },
  "__mul__(times, /)": repeat,
  "__rmul__(times, /)": repeat,
  "__mod__(values, /)": (self, values) => formatPercent(self, values),
  "__rmod__(template, /)": (self, template) => {
    const text = strValue(template);
    return text === undefined ? NotImplemented : formatPercent(text, self);
  },
  ...comparisonMethods<string>((operator, self, other) => {
    const text = strValue(other);
    return text === undefined ? NotImplemented : holds(operator, compareStrings(self, text));
  }),
});

// This one keeps its receiver wrapped: with an empty spec, a subclass's own `__str__` decides.
strType.define(
  "__format__",
  new NativeFunction(
    "__format__(spec: str, /)",
    (self: Value, spec: string) =>
      spec === "" ? str(self) : formatText(asString(self), spec, typeName(self)),
    strType,
    (self) => self,
  ),
);

function ord(character: Value): number {
  const text = strValue(character);
  const data = bytesValue(character);
  const length = text === undefined ? data?.length : codePointLength(text);
  if (length === undefined)
    throw typeError(`ord() expected string of length 1, but ${typeName(character)} found`);
  if (length !== 1)
    throw typeError(`ord() expected a character, but string of length ${length} found`);
  return (text?.codePointAt(0) ?? data?.[0]) as number;
}

function chr(code: number): string {
  if (code >= 0 && code <= 0x10ffff) return String.fromCodePoint(code);
  if ((code | 0) !== code) throw overflowError("Python int too large to convert to C int");
  throw valueError("chr() arg not in range(0x110000)");
}

addBuiltinTypes(strType);
addBuiltins(functions({ "chr(i: int, /)": chr, "ord(c, /)": ord }));
