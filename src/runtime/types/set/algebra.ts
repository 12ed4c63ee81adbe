// Operations on whole sets. Which side is walked, and whether a result starts as a copy, shows in
// the order of the result, so each choice here is the one that CPython is seen to make.
import {
  type Comparison,
  dictType,
  drain,
  every,
  forEach,
  holds,
  iterate,
  PyDict,
  type PyIterator,
  PyList,
  typeOf,
  type Value,
} from "../../core";
import { AnySet, PyFrozenSet, PySet } from "./layout";

function emptyLike(set: AnySet): AnySet {
  return set instanceof PyFrozenSet ? new PyFrozenSet() : new PySet();
}

function membersOf(source: Value): PyIterator {
  return source instanceof AnySet ? source.values() : iterate(source);
}

export function update<Target extends AnySet>(target: Target, source: Value): Target {
  if (source instanceof AnySet) {
    target.addAll(source);
    return target;
  }
  if (source instanceof PyDict && source.type === dictType) target.openTable().reserve(source.size);
  forEach(iterate(source), (member) => target.add(member));
  return target;
}

/** `set(source)`. */
export function setOf(source: Value): PySet {
  return update(new PySet(), source);
}

/** The frozenset behind a display of constants. CPython builds it twice, which shows in its order. */
export function constantMembers(items: Value[]): PyFrozenSet {
  const once = setOf(new PyList(items));
  return update(new PyFrozenSet(), new PyList(drain(once.values())));
}

export function copyOf(set: AnySet): AnySet {
  return update(emptyLike(set), set);
}

export function intersection(set: AnySet, other: Value): AnySet {
  if (other === set) return copyOf(set);
  const result = emptyLike(set);
  const [walked, asked] =
    other instanceof AnySet && other.size > set.size ? [set, other] : [other, set];
  forEach(membersOf(walked), (member) => {
    if (asked.has(member)) result.add(member);
  });
  return result;
}

export function removeAll<Target extends AnySet>(target: Target, other: Value): Target {
  if (other === target) {
    target.clear();
    return target;
  }
  const isMuchLarger = other instanceof AnySet && other.size >> 3 > target.size;
  forEach(membersOf(isMuchLarger ? intersection(target, other) : other), (member) => {
    target.delete(member);
  });
  target.table?.tidy();
  return target;
}

export function difference(set: AnySet, other: Value): AnySet {
  const isTable = other instanceof AnySet || (other instanceof PyDict && other.type === dictType);
  if (!isTable || set.size >> 2 > other.size) return removeAll(copyOf(set), other);
  const result = emptyLike(set);
  forEach(set.values(), (member) => {
    if (!other.has(member)) result.add(member);
  });
  return result;
}

/** Removes the members of `other` that the target has, and adds the rest. */
export function toggleAll<Target extends AnySet>(target: Target, other: Value): Target {
  if (other === target) return removeAll(target, other);
  const isDistinct = other instanceof AnySet || typeOf(other) === dictType;
  forEach(membersOf(isDistinct ? other : setOf(other)), (member) => {
    if (!target.delete(member)) target.add(member);
  });
  return target;
}

export function symmetricDifference(set: AnySet, other: Value): AnySet {
  return toggleAll(update(emptyLike(set), other), set);
}

export function isSubset(set: AnySet, other: AnySet): boolean {
  return set.size <= other.size && isSuperset(other, set);
}

export function isSuperset(set: AnySet, other: Value): boolean {
  return every(membersOf(other), (member) => set.has(member));
}

export function isDisjoint(set: AnySet, other: Value): boolean {
  if (other instanceof AnySet && other.size > set.size) return isDisjoint(other, set);
  return every(membersOf(other), (member) => !set.has(member));
}

/** Compares two set-like things by inclusion. `isWithin` is asked only when the sizes allow it. */
export function compareByInclusion<Side>(
  operator: Comparison,
  a: Side,
  b: Side,
  sizeDifference: number,
  isWithin: (inner: Side, outer: Side) => boolean,
): boolean {
  if (operator === "!=") return sizeDifference !== 0 || !isWithin(a, b);
  if (!holds(operator, sizeDifference)) return false;
  return operator === ">" || operator === ">=" ? isWithin(b, a) : isWithin(a, b);
}
