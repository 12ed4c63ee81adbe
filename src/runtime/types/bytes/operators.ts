// The operators that bytes and bytearray share.
import { concatBytes, fromLatin1, toLatin1 } from "../../codecs";
import {
  asBytes,
  ascii,
  asFloat,
  bytesType,
  bytesValue,
  callSpecial,
  comparisonMethods,
  defineMethods,
  indexValue,
  NotImplemented,
  overflowError,
  PyByteArray,
  PyBytes,
  PySlice,
  type PyType,
  typeError,
  typeName,
  typeOf,
  type Value,
} from "../../core";
import { positionIn, repeatCount, subscriptIndex } from "../sequences";
import { formatPercent, type PercentDialect } from "../str/percent";
import {
  asByte,
  type Binary,
  ByteArrayIterator,
  BytesIterator,
  bufferOf,
  compareBytes,
  like,
  repeatBytes,
  sliceBytes,
  textOf,
} from "./content";

function insertedBytes(value: Value): string {
  const data = bytesValue(value) ?? bytesValue(callSpecial(value, "__bytes__") ?? null);
  if (data !== undefined) return toLatin1(data);
  throw typeError(
    `%b requires a bytes-like object, or an object that implements __bytes__, not '${typeName(value)}'`,
  );
}

const BYTES_DIALECT: PercentDialect = {
  name: "bytes",
  conversions: { s: insertedBytes, b: insertedBytes, r: ascii, a: ascii },
  key: (name) => new PyBytes(fromLatin1(name)),
  float: (value) => {
    if (typeOf(value).lookup("__float__") !== undefined) return asFloat(value);
    throw typeError(`float argument required, not ${typeName(value)}`);
  },
  character: (value) => {
    const data = bytesValue(value);
    const code = data?.length === 1 ? data[0] : indexValue(value);
    if (code === undefined)
      throw typeError("%c requires an integer in range(256) or a single byte");
    if (code < 0 || code > 255) throw overflowError("%c arg not in range(256)");
    return String.fromCharCode(Number(code));
  },
};

export function bytePosition(self: Binary, key: Value): number {
  const { length } = self.data;
  return self instanceof PyByteArray
    ? positionIn(length, subscriptIndex("bytearray", key), "bytearray index out of range")
    : positionIn(length, subscriptIndex("byte", key), "index out of range");
}

function repeat(self: Binary, times: Value): Value {
  const count = repeatCount(times);
  if (count === 1 && self.type === bytesType) return self;
  return count === undefined ? NotImplemented : like(self, repeatBytes(self.data, count));
}

function fillTemplate(template: Binary, values: Value): Binary {
  return like(template, fromLatin1(formatPercent(textOf(template), values, BYTES_DIALECT)));
}

export function defineOperators(type: PyType<Binary>): void {
  defineMethods(type, {
    "__len__()": (self) => self.data.length,
    "__iter__()": (self) =>
      self instanceof PyByteArray ? new ByteArrayIterator(self) : new BytesIterator(self),
    "__getitem__(key, /)": (self, key) =>
      key instanceof PySlice
        ? like(self, sliceBytes(self.data, key))
        : self.data[bytePosition(self, key)],
    "__contains__(item, /)": (self, item) =>
      indexValue(item) === undefined
        ? textOf(self).includes(toLatin1(asBytes(item)))
        : self.data.includes(asByte(item)),
    "__add__(other, /)": (self, other) => {
      const data = bufferOf(other);
      return data === undefined ? NotImplemented : like(self, concatBytes([self.data, data]));
    },
    "__mul__(times, /)": repeat,
    "__rmul__(times, /)": repeat,
    "__mod__(values, /)": fillTemplate,
    "__rmod__(template, /)": (self, template) =>
      typeOf(template).isSubtypeOf(type) ? fillTemplate(template as Binary, self) : NotImplemented,
    ...comparisonMethods<Binary>((operator, self, other) =>
      compareBytes(operator, self.data, other),
    ),
  });
}
