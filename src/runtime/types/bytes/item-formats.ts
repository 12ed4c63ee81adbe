// The kinds of item that a memoryview can be cast to, by their letters in `struct`.
import {
  floatValue,
  indexValue,
  makeFloat,
  makeInt,
  typeError,
  type Value,
  valueError,
} from "../../core";

type Cells = { [index: number]: number | bigint };

interface CellsClass {
  new (buffer: ArrayBuffer): Cells;
  BYTES_PER_ELEMENT: number;
}

const FORMATS = new Map<string, CellsClass>([
  ["b", Int8Array],
  ["B", Uint8Array],
  ["h", Int16Array],
  ["H", Uint16Array],
  ["i", Int32Array],
  ["I", Uint32Array],
  ["l", BigInt64Array],
  ["L", BigUint64Array],
  ["q", BigInt64Array],
  ["Q", BigUint64Array],
  ["f", Float32Array],
  ["d", Float64Array],
]);

/** Items pass through here, since a view need not start at a multiple of their size. */
const scratch = new Uint8Array(8);

function cellsClass(format: string): CellsClass {
  const found = FORMATS.get(format);
  if (found !== undefined) return found;
  throw valueError(`memoryview: the format must be one of ${[...FORMATS.keys()].join(", ")}`);
}

export function itemSize(format: string): number {
  return cellsClass(format).BYTES_PER_ELEMENT;
}

export function readItem(data: Uint8Array, format: string, position: number): Value {
  if (format === "B") return data[position];
  const size = itemSize(format);
  scratch.set(data.subarray(position * size, (position + 1) * size));
  const item = new (cellsClass(format))(scratch.buffer)[0];
  if (typeof item === "bigint") return makeInt(item);
  return "fd".includes(format) ? makeFloat(item) : item;
}

export function writeItem(data: Uint8Array, format: string, position: number, value: Value): void {
  const isFloat = "fd".includes(format);
  const size = itemSize(format);
  const given = (isFloat ? floatValue(value) : undefined) ?? indexValue(value);
  if (given === undefined) throw typeError(`memoryview: invalid type for format '${format}'`);
  const item = size === 8 && !isFloat ? BigInt(given) : Number(given);
  const cells = new (cellsClass(format))(scratch.buffer);
  cells[0] = item;
  if (!isFloat && cells[0] !== item)
    throw valueError(`memoryview: invalid value for format '${format}'`);
  data.set(scratch.subarray(0, size), position * size);
}
