// Writes a value as an expression that makes an equal one. The value's own `__repr__` and `__eq__`
// have no say, so the text is only ever data, whoever made the value.
import {
  bytesValue,
  findAttribute,
  floatValue,
  intValue,
  makeFloat,
  PyBytes,
  PyDict,
  PyList,
  PyTuple,
  repr,
  strValue,
  toArray,
  typeOf,
  type Value,
} from "../../runtime/core";
import { AnySet, PyFrozenSet } from "../../runtime/types/set/layout";
import type { RecordType } from "./task";

const MOST_DEPTH = 50;
const TIME_VALUE =
  /^datetime\.(?:date|time|datetime|timedelta)\([a-z\d, =-]*(?:datetime\.timezone\.utc)?\)$/;
const DECIMAL_VALUE = /^Decimal\('[\w.+-]+'\)$/;

class NotPlainData extends Error {}

/** Null if any part of the value is not plain data or one of `types`. */
export function literalOf(value: Value, types: RecordType[]): string | null {
  try {
    return write(value, types, 0);
  } catch (thrown) {
    if (thrown instanceof NotPlainData) return null;
    throw thrown;
  }
}

function write(value: Value | undefined, types: RecordType[], depth: number): string {
  if (value === undefined || depth > MOST_DEPTH) throw new NotPlainData();
  const inner = (item: Value | undefined): string => write(item, types, depth + 1);
  const joined = (items: readonly Value[]): string => items.map(inner).join(", ");

  if (value instanceof PyList) return `[${joined(value.items)}]`;
  if (value instanceof PyTuple)
    return `(${joined(value.items)}${value.items.length === 1 ? "," : ""})`;
  if (value instanceof PyDict) {
    const entries = [...value.entries()].map(([key, item]) => `${inner(key)}: ${inner(item)}`);
    return `{${entries.join(", ")}}`;
  }
  if (value instanceof AnySet) {
    const items = joined(toArray(value));
    if (value instanceof PyFrozenSet) return `frozenset([${items}])`;
    return items === "" ? "set()" : `{${items}}`;
  }
  const record = types.find(({ name }) => name === typeOf(value).name);
  if (record === undefined) return writeScalar(value);
  const fields = record.fields.map((field) => inner(findAttribute(value, field)));
  return `${record.name}(${fields.join(", ")})`;
}

function writeScalar(value: Value): string {
  if (value === null || typeof value === "boolean") return repr(value);
  const plain = intValue(value) ?? strValue(value);
  if (plain !== undefined) return repr(plain);
  const number = floatValue(value);
  if (number !== undefined) {
    const text = repr(makeFloat(number));
    return Number.isFinite(number) ? text : `float('${text}')`;
  }
  const data = bytesValue(value);
  if (data !== undefined) return repr(new PyBytes(data));
  const text = repr(value);
  if (TIME_VALUE.test(text)) return text.replace(/datetime\./g, "");
  if (DECIMAL_VALUE.test(text)) return text;
  throw new NotPlainData();
}
