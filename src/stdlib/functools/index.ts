import {
  callable,
  dictOf,
  EMPTY_TUPLE,
  findIterator,
  forEach,
  functions,
  nativeFunction,
  nativeModule,
  typeError,
  type Value,
} from "../../runtime/core";
import { cached, cachedPropertyType, lruCache } from "./caches";
import { singleDispatch, singleDispatchMethodType } from "./dispatch";
import { comparerToKey, totalOrdering } from "./ordering";
import { Partial, partialMethodType, partialType } from "./partial";
import { updateWrapper, WRAPPER_ASSIGNMENTS, WRAPPER_UPDATES } from "./wraps";

function reduce(func: Value, iterable: Value, initial: Value | undefined): Value {
  const source = findIterator(iterable);
  if (source === undefined) throw typeError("reduce() arg 2 must support iteration");
  const first = initial === undefined ? source.next() : initial;
  if (first === undefined) throw typeError("reduce() of empty iterable with no initial value");
  const combine = callable(func);
  let total = first;
  forEach(source, (item) => {
    total = combine.call2(total, item);
  });
  return total;
}

const update = nativeFunction(
  "update_wrapper(wrapper, wrapped, assigned?, updated?)",
  updateWrapper,
);

export default nativeModule("functools", {
  WRAPPER_ASSIGNMENTS,
  WRAPPER_UPDATES,
  cached_property: cachedPropertyType,
  partial: partialType,
  partialmethod: partialMethodType,
  singledispatchmethod: singleDispatchMethodType,
  update_wrapper: update,
  ...functions({
    "wraps(wrapped, assigned?, updated?)": (
      wrapped,
      assigned = WRAPPER_ASSIGNMENTS,
      updated = WRAPPER_UPDATES,
    ) => new Partial(update, EMPTY_TUPLE, dictOf(Object.entries({ wrapped, assigned, updated }))),
    "reduce(function, iterable, initial?, /)": reduce,
    "cache(user_function, /)": (func) => cached(func, null, false),
    "lru_cache(maxsize?, typed?: bool)": lruCache,
    "total_ordering(cls)": totalOrdering,
    "cmp_to_key(mycmp)": comparerToKey,
    "singledispatch(func)": singleDispatch,
  }),
});
