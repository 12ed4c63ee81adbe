import { defineMethods } from "./declare";
import { stopIteration } from "./iteration";
import type { PyIterator } from "./object";
import { type Layout, nativeType, type PyType } from "./type";

/** Declares a native iterator class, with its `__iter__` and `__next__`. */
export function iteratorType<Instance extends PyIterator>(
  path: string,
  layout: Layout<Instance>,
): PyType<Instance> {
  const type = nativeType(path, layout, { qualified: true });
  defineMethods(type, {
    "__iter__()": (self: Instance) => self,
    "__next__()": (self: Instance) => {
      const value = self.next();
      if (value === undefined) throw stopIteration();
      return value;
    },
  });
  return type;
}
