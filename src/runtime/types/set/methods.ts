import { addBuiltinTypes } from "../../builtins/namespace";
import {
  allocate,
  callMethod,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  defineShortcut,
  defineValues,
  drain,
  EMPTY_TUPLE,
  hash,
  type Int,
  keyError,
  makeInt,
  NotImplemented,
  PyList,
  type PyType,
  reprOnce,
  tuple,
  typeOf,
  type Value,
} from "../../core";
import { reprItems } from "../sequences";
import { checkKeywordsAreUsed } from "../subclass-keywords";
import {
  compareByInclusion,
  copyOf,
  difference,
  intersection,
  isDisjoint,
  isSubset,
  isSuperset,
  removeAll,
  setOf,
  symmetricDifference,
  toggleAll,
  update,
} from "./algebra";
import { AnySet, frozenSetType, PyFrozenSet, PySet, setType } from "./layout";

type Operation = (left: AnySet, right: AnySet) => AnySet;
type Method = (self: AnySet, other: Value) => Value;

/** An operator takes only sets, where the method of the same meaning takes any iterable. */
function operatorMethod(operation: Operation): Method {
  return (self, other) => (other instanceof AnySet ? operation(self, other) : NotImplemented);
}

function reflectedMethod(operation: Operation): Method {
  return operatorMethod((self, other) => operation(other, self));
}

function union(set: AnySet, other: Value): AnySet {
  return other === set ? copyOf(set) : update(copyOf(set), other);
}

function intersectAll(set: AnySet, others: Value[]): AnySet {
  return others.length === 0 ? copyOf(set) : others.reduce<AnySet>(intersection, set);
}

/** A set can be looked for among frozensets, though it has no hash. */
function searchable(member: Value): Value {
  return member instanceof PySet && member.type.lookup("__hash__") === null
    ? update(new PyFrozenSet(), member)
    : member;
}

function show(set: AnySet): string {
  const { name } = set.type;
  if (set.size === 0) return `${name}()`;
  return reprOnce(set, `${name}(...)`, () => {
    const members = `{${reprItems(set.values())}}`;
    return set.type === setType ? members : `${name}(${members})`;
  });
}

/** Combines the members' hashes with xor, which ignores their order. The constants are CPython's. */
function hashMembers(set: AnySet): Int {
  let mixed = BigInt(set.size + 1) * 1927868237n;
  for (const member of set.values()) {
    const code = BigInt(hash(member));
    mixed ^= (code ^ 89869747n ^ (code << 16n)) * 3644798167n;
  }
  mixed = BigInt.asUintN(64, mixed);
  mixed ^= (mixed >> 11n) ^ (mixed >> 25n);
  return makeInt(BigInt.asIntN(64, mixed * 69069n + 907133923n));
}

for (const type of [setType, frozenSetType] as PyType<AnySet>[]) {
  defineMethods(type, {
    "__repr__()": show,
    "__len__()": (self) => self.size,
    "__iter__()": (self) => self.values(),
    "__contains__(member, /)": (self, member) => self.has(searchable(member)),
    "__reduce__()": (self) =>
      tuple(self.type, tuple(new PyList(drain(self.values()))), callMethod(self, "__getstate__")),
    ...comparisonMethods<AnySet>((operator, self, other) =>
      other instanceof AnySet
        ? compareByInclusion(operator, self, other, self.size - other.size, isSubset)
        : NotImplemented,
    ),
    "__or__(other, /)": operatorMethod(union),
    "__and__(other, /)": operatorMethod(intersection),
    "__sub__(other, /)": operatorMethod(difference),
    "__xor__(other, /)": operatorMethod(symmetricDifference),
    "__ror__(other, /)": reflectedMethod(union),
    "__rand__(other, /)": reflectedMethod(intersection),
    "__rsub__(other, /)": reflectedMethod(difference),
    "__rxor__(other, /)": reflectedMethod(symmetricDifference),
    "copy()": (self) => (self.type === frozenSetType ? self : copyOf(self)),
    "union(*others)": (self, others) => others.reduce<AnySet>(update, copyOf(self)),
    "intersection(*others)": intersectAll,
    "difference(*others)": (self, [first, ...rest]) =>
      first === undefined ? copyOf(self) : rest.reduce<AnySet>(removeAll, difference(self, first)),
    "symmetric_difference(other, /)": symmetricDifference,
    "issubset(other, /)": (self, other) =>
      isSubset(self, other instanceof AnySet ? other : setOf(other)),
    "issuperset(other, /)": isSuperset,
    "isdisjoint(other, /)": isDisjoint,
  });
}

defineConstructor(setType, "set(*args, **kwargs)", (cls) => allocate(cls, PySet));
defineShortcut(setType, "set(iterable?, /)", (iterable) =>
  iterable === undefined ? new PySet() : setOf(iterable),
);
defineMethods(setType, {
  "__init__(iterable?, /)": (self, iterable) => {
    self.clear();
    if (iterable !== undefined) update(self, iterable);
  },
  "__ior__(other, /)": operatorMethod(update),
  "__iand__(other, /)": operatorMethod((self, other) => {
    self.adopt(intersection(self, other));
    return self;
  }),
  "__isub__(other, /)": operatorMethod(removeAll),
  "__ixor__(other, /)": operatorMethod(toggleAll),
  "add(member, /)": (self, member) => self.add(member),
  "discard(member, /)": (self, member) => {
    self.delete(searchable(member));
  },
  "remove(member, /)": (self, member) => {
    if (!self.delete(searchable(member)))
      throw keyError(member, "To remove a member that may be absent, use discard().");
  },
  "pop()": (self) => {
    if (self.size === 0) throw keyError("pop from an empty set");
    return self.pop();
  },
  "clear()": (self) => self.clear(),
  "update(*others)": (self, others) => {
    for (const other of others) update(self, other);
  },
  "intersection_update(*others)": (self, others) => self.adopt(intersectAll(self, others)),
  "difference_update(*others)": (self, others) => {
    for (const other of others) removeAll(self, other);
  },
  "symmetric_difference_update(other, /)": (self, other) => {
    toggleAll(self, other);
  },
});
defineValues(setType, { __hash__: null });

function frozen(cls: PyType, iterable: Value = EMPTY_TUPLE): Value {
  const isSame = cls === frozenSetType && typeOf(iterable) === frozenSetType;
  return isSame ? iterable : update(allocate(cls, PyFrozenSet), iterable);
}

defineShortcut(frozenSetType, "frozenset(iterable?, /)", (iterable) =>
  frozen(frozenSetType, iterable),
);
defineConstructor(
  frozenSetType,
  "frozenset(iterable?, /, **keywords)",
  (cls, iterable, keywords) => {
    checkKeywordsAreUsed(frozenSetType, cls, keywords);
    return frozen(cls, iterable);
  },
);
defineMethods(frozenSetType, {
  "__hash__()": (self) => {
    self.cachedHash ??= hashMembers(self);
    return self.cachedHash;
  },
});

addBuiltinTypes(setType, frozenSetType);
