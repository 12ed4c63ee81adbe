// Dicts and other mappings.
import {
  call,
  dictOf,
  dictType,
  findAttribute,
  intValue,
  isInstance,
  mappingEntries,
  PyDict,
  PyObject,
  type PyType,
  repr,
  strType,
  strValue,
  type Value,
} from "../../runtime/core";
import { mappingAbc } from "../../stdlib/collections-abc/mappings";
import type { Shape, ShapeOfKind } from "../shape";
import { validatorOf } from "./compile";
import { Fit, type Run, type Validator } from "./run";

export function isMapping(value: Value): boolean {
  return value instanceof PyDict || (value instanceof PyObject && isInstance(value, mappingAbc));
}

/** The input as a dict, as far as strictness allows. */
export function asDict(input: Value, isStrict: boolean, run: Run): PyDict | undefined {
  if (input instanceof PyDict) return input;
  if (isStrict || !isMapping(input)) return undefined;
  return run.fitted(Fit.converted, dictOf(mappingEntries(input) ?? []));
}

/** A key as a step in the place of a problem. */
export function stepFor(key: Value): string | number {
  const number = intValue(key);
  return strValue(key) ?? (typeof number === "number" ? number : repr(key));
}

/** The keys of a JSON object are always text, so even a strict one has to be converted. */
function keyValidator(shape: Shape): Validator {
  const validator = validatorOf(shape);
  return (key, run) => {
    const { options } = run;
    if (!options.isJson) return validator(key, run);
    run.options = { ...options, strict: false };
    const result = validator(key, run);
    run.options = options;
    return result;
  };
}

/** What a `defaultdict` of these values makes for a missing key. */
function factoryFor(value: Shape): Value {
  if (value.kind === "str") return strType;
  return "cls" in value && value.cls?.isNative ? value.cls : null;
}

function asInstanceOf(cls: PyType, dict: PyDict, input: Value, values: Shape): Value {
  if (cls.name !== "defaultdict") return call(cls, [dict]);
  return call(cls, [findAttribute(input, "default_factory") ?? factoryFor(values), dict]);
}

export function dictValidator(shape: ShapeOfKind<"dict">): Validator {
  const validateKey = keyValidator(shape.key);
  const validateValue = validatorOf(shape.value);
  const { cls = dictType } = shape;
  const isSubclass = cls !== dictType && cls.isSubtypeOf(dictType);
  return (input, run) => {
    const isStrict = run.isStrict(shape.rules);
    if (isSubclass && isStrict && !run.isJson && !isInstance(input, cls)) {
      return run.fail("is_instance_of", input, { class: cls.name });
    }
    const source = asDict(input, isStrict, run);
    if (source === undefined) return run.fail("dict_type", input);
    const start = run.problems.length;
    const dict = new PyDict();
    for (const [givenKey, givenValue] of source.entries()) {
      let mark = run.problems.length;
      const key = validateKey(givenKey, run);
      if (key === undefined) run.locate(mark, stepFor(givenKey), "[key]");
      mark = run.problems.length;
      const value = validateValue(givenValue, run);
      if (value === undefined) run.locate(mark, stepFor(givenKey));
      else if (key !== undefined) dict.set(key, value);
    }
    if (run.problems.length > start) return undefined;
    return isSubclass ? asInstanceOf(cls, dict, input, shape.value) : dict;
  };
}
