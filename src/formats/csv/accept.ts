// Validates rows that the script already has.
import {
  bytesValue,
  dictOf,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  str,
  strValue,
  toArray,
  typeError,
  typeName,
  typeOf,
  type Value,
} from "../../runtime/core";
import { DATA_FRAME_HINT, isDataFrame, plainValueOf } from "../../schema";
import { validate } from "../../schema/validate/compile";
import { malformed } from "../problems";
import { ownFields } from "./cells";
import { columnsOf, fieldsOf, inColumnOrder, namedCount, type RowShape } from "./columns";

/** A row whose values have no names. */
export function isListRow(row: Value): row is PyList | PyTuple {
  return row instanceof PyList || (row instanceof PyTuple && ownFields(row).length === 0);
}

function isNamedRow(row: Value): boolean {
  return row instanceof PyDict || ownFields(row).length > 0;
}

function notRows(found: string): unknown {
  return typeError(
    `a table is made of rows, and not of ${found}`,
    'Give a list of dicts, models or lists, such as [{"name": "Ana"}, {"name": "Bo"}].',
  );
}

function rowsIn(given: Value): Value[] {
  if (isDataFrame(given))
    throw typeError(`a ${typeName(given)} is not a list of rows`, DATA_FRAME_HINT);
  const value = plainValueOf(given) ?? given;
  if (isNamedRow(value)) return [value];
  const isIterable = value instanceof PyObject && typeOf(value).lookup("__iter__") !== undefined;
  if (!isIterable || bytesValue(value) !== undefined) throw notRows(typeName(value));
  const rows = toArray(value).map((row) => plainValueOf(row) ?? row);
  const odd = rows.find((row) => !isNamedRow(row) && !isListRow(row));
  if (odd !== undefined) throw notRows(`${typeName(odd)} values`);
  if (rows.some(isListRow) && !rows.every(isListRow)) throw notRows("lists mixed with named rows");
  return rows;
}

/** Lists hold the fields in order, unless the first of them is a header. */
function asDicts(lists: (readonly Value[])[], shape: RowShape): PyDict[] {
  const fields = inColumnOrder(fieldsOf(shape));
  const first = lists[0].map((cell) => strValue(cell) ?? "");
  const required = fields.filter(({ isRequired }) => isRequired).length;
  const isHeader = fields.length === 0 || namedCount(fields, first) >= Math.max(required, 1);
  const keys = isHeader
    ? lists[0].map(
        (cell, at) =>
          fields.find((field) => columnsOf(field, first)[0] === at)?.keys[0] ?? str(cell),
      )
    : fields.map((field) => field.keys[0]);
  return lists.slice(isHeader ? 1 : 0).map((items) => {
    if (items.length <= keys.length) return dictOf(items.map((item, at) => [keys[at], item]));
    const message = `This row has ${items.length} values, for ${keys.length} columns`;
    throw malformed("the value", "csv_row_width", message, new PyList([...items]));
  });
}

export function acceptRows(value: Value, shape: RowShape | undefined, strict: boolean): Value[] {
  const given = rowsIn(value);
  if (shape === undefined) return given;
  const lists = given.filter(isListRow).map(({ items }) => items);
  const rows = new PyList(lists.length > 0 ? asDicts(lists, shape) : given);
  const extra = strict ? "forbid" : undefined;
  return (validate({ kind: "list", item: shape }, rows, { extra }) as PyList).items;
}
