// The statistics that depend on order and frequency alone.
import {
  add,
  asFloat,
  divide,
  equals,
  functions,
  makeFloat,
  multiply,
  PyDict,
  PyList,
  repr,
  toArray,
  type Value,
  valueError,
} from "../../runtime/core";
import { sortItems } from "../../runtime/types/sequences/sorting";
import { statisticsError } from "./exact";

function ranked(data: Value): Value[] {
  const items = sortItems(toArray(data));
  if (items.length === 0) throw statisticsError("no median for empty data");
  return items;
}

function median(items: Value[]): Value {
  const middle = items.length >> 1;
  return items.length % 2 === 1 ? items[middle] : divide(add(items[middle - 1], items[middle]), 2);
}

/** Takes each value as the midpoint of a class, and interpolates within the middle class. */
function groupedMedian(items: Value[], width: number = 1): number {
  const midpoint = items[items.length >> 1];
  const below = items.findIndex((item) => equals(item, midpoint));
  const within = items.filter((item) => equals(item, midpoint)).length;
  return asFloat(midpoint) - width / 2 + (width * (items.length / 2 - below)) / within;
}

/** In the order in which they first appear. */
function modes(data: Value): Value[] {
  const counts = new PyDict();
  let most = 0;
  for (const item of toArray(data)) {
    const count = Number(counts.get(item) ?? 0) + 1;
    counts.set(item, count);
    most = Math.max(most, count);
  }
  return [...counts.entries()].filter(([, count]) => count === most).map(([item]) => item);
}

function quantiles(data: Value, parts: number = 4, method: Value = "exclusive"): Value {
  if (parts < 1) throw statisticsError("n must be at least 1");
  const items = sortItems(toArray(data));
  if (items.length < 2) throw statisticsError("must have at least two data points");
  if (method !== "exclusive" && method !== "inclusive")
    throw valueError(`Unknown method: ${repr(method)}`);

  const cutPoint = (cut: number): Value => {
    // The position among the items, times `parts`. It may lie outside them.
    const position =
      method === "inclusive" ? cut * (items.length - 1) : cut * (items.length + 1) - parts;
    const left = Math.max(0, Math.min(items.length - 2, Math.floor(position / parts)));
    const share = position - left * parts;
    return divide(
      add(multiply(items[left], parts - share), multiply(items[left + 1], share)),
      parts,
    );
  };
  return new PyList(Array.from({ length: parts - 1 }, (_, index) => cutPoint(index + 1)));
}

export const rankFunctions = functions({
  "median(data)": (data) => median(ranked(data)),
  "median_low(data)": (data) => {
    const items = ranked(data);
    return items[(items.length - 1) >> 1];
  },
  "median_high(data)": (data) => {
    const items = ranked(data);
    return items[items.length >> 1];
  },
  "median_grouped(data, interval?: float)": (data, width) =>
    makeFloat(groupedMedian(ranked(data), width)),
  "mode(data)": (data) => {
    const [first] = modes(data);
    if (first === undefined) throw statisticsError("no mode for empty data");
    return first;
  },
  "multimode(data)": (data) => new PyList(modes(data)),
  "quantiles(data, *, n?: int, method?)": quantiles,
});
