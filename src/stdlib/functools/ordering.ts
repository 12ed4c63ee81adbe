// `total_ordering` and `cmp_to_key`.
import {
  type Callable,
  callable,
  callSpecial,
  compare,
  comparisonMethods,
  defineMethods,
  defineProperties,
  defineValues,
  eq,
  isTruthy,
  NativeFunction,
  NotImplemented,
  nativeFunction,
  nativeType,
  ne,
  overrides,
  PyObject,
  PyType,
  setAttribute,
  typeError,
  type Value,
  valueError,
  wrongType,
} from "../../runtime/core";

/** In the order in which a class's own methods are preferred as the root of the others. */
const ORDERINGS = {
  __lt__: { isBelow: true, includesEqual: false },
  __le__: { isBelow: true, includesEqual: true },
  __gt__: { isBelow: false, includesEqual: false },
  __ge__: { isBelow: false, includesEqual: true },
};
type Ordering = keyof typeof ORDERINGS;

function derive(wanted: Ordering, root: Ordering, self: Value, other: Value): Value {
  const answer = callSpecial(self, root, other) as Value;
  if (answer === NotImplemented) return answer;
  // Negating the root turns it to face the other way, and swaps whether it includes equality.
  const isOpposite = ORDERINGS[wanted].isBelow !== ORDERINGS[root].isBelow;
  const result = isTruthy(answer) !== isOpposite;
  const { includesEqual } = ORDERINGS[wanted];
  if (includesEqual === (ORDERINGS[root].includesEqual !== isOpposite)) return result;
  return includesEqual ? result || eq(self, other) : result && ne(self, other);
}

export function totalOrdering(cls: Value): Value {
  if (!(cls instanceof PyType)) throw wrongType("total_ordering() argument", "a class", cls);
  const names = Object.keys(ORDERINGS) as Ordering[];
  const root = names.find((name) => overrides(cls, name));
  if (root === undefined)
    throw valueError("must define at least one ordering operation: < > <= >=");
  for (const wanted of names.filter((name) => !overrides(cls, name))) {
    const method = (self: Value, other: Value): Value => derive(wanted, root, self, other);
    setAttribute(cls, wanted, new NativeFunction(`${wanted}(other)`, method, cls, (self) => self));
  }
  return cls;
}

class ComparedKey extends PyObject {
  constructor(
    readonly comparer: Callable,
    readonly wrapped: Value,
  ) {
    super();
  }
}

const comparedKeyType = nativeType("functools.KeyWrapper", ComparedKey, {
  final: true,
  qualified: true,
});
defineMethods(
  comparedKeyType,
  comparisonMethods<ComparedKey>((operator, self, other) => {
    if (!(other instanceof ComparedKey)) throw typeError("other argument must be K instance");
    return compare(operator, self.comparer.call2(self.wrapped, other.wrapped), 0);
  }),
);
defineProperties(comparedKeyType, { obj: (self) => self.wrapped });
defineValues(comparedKeyType, { __hash__: null });

export function comparerToKey(func: Value): Value {
  const comparer = callable(func);
  return nativeFunction("K(obj)", (wrapped) => new ComparedKey(comparer, wrapped));
}
