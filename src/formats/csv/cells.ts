// From the script's rows to the cells that stand for them.
import {
  findAttribute,
  PyDict,
  PyFloat,
  PyList,
  PyObject,
  PyType,
  str,
  typeOf,
  type Value,
} from "../../runtime/core";
import { type FieldShape, shapeOf, toJsonable } from "../../schema";
import { recordFor } from "../../schema/describe/record-kinds";
import { serializeJson } from "../../stdlib/json";
import { fieldsOf, headingOf, inColumnOrder, type RowShape } from "./columns";

export interface Cell {
  text: string;
  /** A number is written with a point here, and takes the file's convention later. */
  isNumber: boolean;
}

export interface NamedCell extends Cell {
  name: string;
  field?: FieldShape;
}

export const EMPTY_CELL: Cell = { text: "", isNumber: false };

function isNumber(value: Value | undefined): boolean {
  if (value instanceof PyObject) return value instanceof PyFloat || value.type.name === "Decimal";
  return typeof value === "number" || typeof value === "bigint";
}

function textOf(data: Value): string {
  if (data instanceof PyDict || data instanceof PyList)
    return serializeJson(data, { ensureAscii: false });
  return data === null ? "" : str(data);
}

export function cellOf(value: Value): Cell {
  const isPlain = !(value instanceof PyObject) || value instanceof PyFloat;
  const data = isPlain ? value : toJsonable(value, { byAlias: true });
  return { text: textOf(data), isNumber: isNumber(value) || isNumber(data) };
}

/** The fields of a model, a dataclass or a named tuple. Any other value has none. */
export function ownFields(row: Value): readonly FieldShape[] {
  const isPlain = !(row instanceof PyObject) || row instanceof PyDict || row instanceof PyList;
  const isRecord = !isPlain && !(row instanceof PyType) && recordFor(typeOf(row)) !== undefined;
  const shape = isRecord ? shapeOf(typeOf(row)) : undefined;
  return shape?.kind === "record" ? shape.fields : [];
}

export function namedCells(row: Value, shape: RowShape | undefined): NamedCell[] {
  if (row instanceof PyDict) {
    return Array.from(row.entries(), ([key, value]) => {
      const field = fieldsOf(shape).find(({ name }) => name === key);
      return { ...cellOf(value), name: field ? headingOf(field) : str(key), field };
    });
  }
  const fields = ownFields(row);
  // The dump applies the model's serializers and exclusions, and adds its computed fields.
  const dump = toJsonable(row, { byAlias: true });
  const data = new Map<Value, Value>(
    dump instanceof PyDict
      ? dump.entries()
      : fields.map(({ outputKey }, at) => [outputKey, (dump as PyList).items[at]]),
  );
  const cell = (key: Value, attribute: string): Cell => ({
    text: textOf(data.get(key) as Value),
    isNumber: isNumber(findAttribute(row, attribute)),
  });
  const declared = inColumnOrder(fields)
    .filter(({ outputKey }) => data.has(outputKey))
    .map((field) => ({ ...cell(field.outputKey, field.name), name: headingOf(field), field }));
  const others = [...data.keys()]
    .filter((key) => !fields.some(({ outputKey }) => outputKey === key))
    .map((key) => ({ ...cell(key, str(key)), name: str(key) }));
  return [...declared, ...others];
}
