// Lists, sets and tuples.
import {
  asInt,
  bytesValue,
  call,
  errors,
  findIterator,
  isError,
  isInstance,
  listType,
  PyList,
  PyObject,
  PyTuple,
  qualifiedName,
  strValue,
  typeName,
  type Value,
} from "../../runtime/core";
import { frozenSetType, PyFrozenSet, PySet } from "../../runtime/types/set";
import { isDeque } from "../describe/library-types";
import type { Shape, ShapeOfKind } from "../shape";
import { collectionName } from "./checks";
import { validatorOf } from "./compile";
import { isMapping } from "./dicts";
import { Fit, type Run, type Validator } from "./run";

/** The items of any collection that is not text or a mapping, as far as strictness allows. */
function itemsOf(
  input: Value,
  isExact: boolean,
  shape: Shape,
  run: Run,
): readonly Value[] | undefined {
  if (!(input instanceof PyObject)) return undefined;
  if (!isExact) {
    // An array is the only collection that JSON has.
    const isNative = run.isJson && input instanceof PyList;
    if (run.isStrict(shape.rules) && !isNative) return undefined;
    run.fitted(isNative ? Fit.compatible : Fit.converted, undefined);
  }
  if (input instanceof PyList || input instanceof PyTuple) return input.items;
  if ((strValue(input) ?? bytesValue(input)) !== undefined || isMapping(input)) return undefined;
  const iterator = findIterator(input);
  return iterator && [...iterator];
}

function validateItems(
  items: readonly Value[],
  validatorAt: (index: number) => Validator,
  run: Run,
): Value[] | undefined {
  const results: Value[] = [];
  for (let index = 0; index < items.length; index++) {
    const mark = run.problems.length;
    const result = validatorAt(index)(items[index], run);
    if (result === undefined) run.locate(mark, index);
    else results.push(result);
  }
  return results.length === items.length ? results : undefined;
}

function mostItems({ rules }: Shape): number {
  return rules?.max_length === undefined ? Infinity : asInt(rules.max_length);
}

/** Too many items are one problem, whatever else is wrong with them. */
function tooLong(
  shape: Shape,
  max_length: number,
  actual_length: Value,
  input: Value,
  run: Run,
): undefined {
  return run.fail("too_long", input, {
    field_type: collectionName(shape),
    max_length,
    actual_length,
  });
}

export function listValidator(shape: ShapeOfKind<"list" | "set">): Validator {
  const item = validatorOf(shape.item);
  const validatorAt = (): Validator => item;
  const most = mostItems(shape);
  const { cls = listType } = shape;
  const isDequeClass = qualifiedName(cls) === "collections.deque";
  const isSequence = qualifiedName(cls) === "collections.abc.Sequence";

  const toList = (input: Value, isExact: boolean, run: Run): PyList | undefined => {
    const items = itemsOf(input, isExact, shape, run);
    if (items === undefined) return run.fail("list_type", input);
    if (items.length > most) return tooLong(shape, most, items.length, input, run);
    const results = validateItems(items, validatorAt, run);
    return results && new PyList(results);
  };

  if (isDequeClass) {
    return (input, run) => {
      if (run.isStrict(shape.rules) && !run.isJson && !isDeque(input)) {
        return run.fail("is_instance_of", input, { class: "Deque" });
      }
      const list = toList(input, isDeque(input), run);
      return list && call(cls, [list]);
    };
  }
  if (!isSequence) return (input, run) => toList(input, input instanceof PyList, run);
  // A sequence keeps the type that it came in.
  return (input, run) => {
    if (run.isJson) return toList(input, input instanceof PyList, run);
    if (!isInstance(input, cls)) return run.fail("is_instance_of", input, { class: cls.name });
    if ((strValue(input) ?? bytesValue(input)) !== undefined) {
      return run.fail("sequence_str", input, { type_name: typeName(input) });
    }
    const list = toList(input, true, run);
    if (list !== undefined && isDeque(input)) return call((input as PyObject).type, [list]);
    return list && input instanceof PyTuple ? new PyTuple(list.items) : list;
  };
}

export function setValidator(shape: ShapeOfKind<"list" | "set">): Validator {
  const item = validatorOf(shape.item);
  const most = mostItems(shape);
  const isFrozen = shape.cls === frozenSetType || shape.cls?.name === "Set";
  const layout = isFrozen ? PyFrozenSet : PySet;
  return (input, run) => {
    const items = itemsOf(input, input instanceof layout, shape, run);
    if (items === undefined) return run.fail(isFrozen ? "frozen_set_type" : "set_type", input);
    const set = new layout();
    const add: Validator = (each) => {
      const member = item(each, run);
      try {
        if (member !== undefined) set.add(member);
        return member;
      } catch (thrown) {
        if (!isError(thrown, errors.TypeError)) throw thrown;
        return run.fail("set_item_not_hashable", each);
      }
    };
    const mark = run.problems.length;
    const isValid = validateItems(items, () => add, run) !== undefined;
    if (set.size <= most) return isValid ? set : undefined;
    run.problems.length = mark;
    return tooLong(shape, most, null, input, run);
  };
}

export function tupleValidator(shape: ShapeOfKind<"tuple">): Validator {
  const fixed = shape.items.map(validatorOf);
  const rest = shape.rest && validatorOf(shape.rest);
  const validatorAt = (index: number): Validator => fixed[index] ?? rest;
  const most = rest === undefined ? fixed.length : mostItems(shape);
  return (input, run) => {
    const items = itemsOf(input, input instanceof PyTuple, shape, run);
    if (items === undefined) return run.fail("tuple_type", input);
    if (items.length > most) return tooLong(shape, most, items.length, input, run);
    const results = validateItems(items, validatorAt, run);
    for (let index = items.length; index < fixed.length; index++)
      run.failAt(index, "missing", input);
    return results === undefined || items.length < fixed.length ? undefined : new PyTuple(results);
  };
}
