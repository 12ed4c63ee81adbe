import {
  callable,
  callMethod,
  functions,
  getItem,
  length,
  listType,
  nativeModule,
  PyList,
  type Value,
  valueError,
} from "../runtime/core";
import { precedes } from "../runtime/types/sequences";

type Search = (items: Value, target: Value, low?: number, high?: number, key?: Value) => number;

function keyed(key: Value, item: Value): Value {
  return key === null ? item : callable(key).call1(item);
}

/** Finds the first position whose item is not `isBefore` the target. */
function searchWith(isBefore: (item: Value, target: Value) => boolean): Search {
  return (items, target, low = 0, high = -1, key = null) => {
    if (low < 0) throw valueError("lo must be non-negative");
    let start = low;
    let end = high === -1 ? length(items) : high;
    while (start < end) {
      const middle = Math.floor((start + end) / 2);
      if (isBefore(keyed(key, getItem(items, middle)), target)) start = middle + 1;
      else end = middle;
    }
    return start;
  };
}

function insertWith(search: Search): (...args: Parameters<Search>) => void {
  return (items, item, low, high, key = null) => {
    const position = search(items, keyed(key, item), low, high, key);
    if (items instanceof PyList && items.type === listType) items.items.splice(position, 0, item);
    else callMethod(items, "insert", position, item);
  };
}

const searchLeft = searchWith(precedes);
const searchRight = searchWith((item, target) => !precedes(target, item));

const members = functions({
  "bisect_left(a, x, lo?: int, hi?: int | None, *, key?)": searchLeft,
  "bisect_right(a, x, lo?: int, hi?: int | None, *, key?)": searchRight,
  "insort_left(a, x, lo?: int, hi?: int | None, *, key?)": insertWith(searchLeft),
  "insort_right(a, x, lo?: int, hi?: int | None, *, key?)": insertWith(searchRight),
});

export default nativeModule("bisect", {
  ...members,
  bisect: members.bisect_right,
  insort: members.insort_right,
});
