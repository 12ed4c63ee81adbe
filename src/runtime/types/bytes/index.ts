// `bytes`, `bytearray` and `memoryview`.
import { addBuiltinTypes } from "../../builtins/namespace";
import {
  allocate,
  byteArrayType,
  bytesType,
  callSpecial,
  defineConstructor,
  defineMethods,
  hashString,
  memoryViewType,
  PyBytes,
  tuple,
  typeError,
  typeName,
  type Value,
} from "../../core";
import { reprBytes } from "../str/repr";
import "./bytearray";
import { initialContent, textOf } from "./content";
import "./memoryview";
import { defineNamedMethods } from "./methods";
import { defineOperators } from "./operators";

function ownBytes(source: Value): Uint8Array | undefined {
  const result = callSpecial(source, "__bytes__");
  if (result === undefined || result instanceof PyBytes) return result?.data;
  throw typeError(`__bytes__ returned non-bytes (type ${typeName(result)})`);
}

defineConstructor(
  bytesType,
  "bytes(source?, encoding?: str, errors?: str)",
  (cls, source, encoding, errors) => {
    const isPlain = cls === bytesType && (encoding ?? errors) === undefined;
    if (isPlain && source instanceof PyBytes && source.type === bytesType) return source;
    const own = (encoding ?? errors) === undefined ? ownBytes(source ?? null) : undefined;
    return allocate(cls, PyBytes, own ?? initialContent("bytes", source, encoding, errors));
  },
);
defineMethods(bytesType, {
  "__repr__()": (self) => reprBytes(textOf(self)),
  "__hash__()": (self) => hashString(textOf(self)),
  "__bytes__()": (self) => new PyBytes(self.data),
  "__getnewargs__()": (self) => tuple(new PyBytes(self.data)),
});

for (const type of [bytesType, byteArrayType]) {
  defineOperators(type);
  defineNamedMethods(type);
}

addBuiltinTypes(bytesType, byteArrayType, memoryViewType);
