// Literals and enums.
import {
  call,
  equals,
  errors,
  floatType,
  hasType,
  intType,
  isError,
  type PyObject,
  repr,
  strType,
  type Value,
} from "../../runtime/core";
import { memberValue } from "../../stdlib/enum";
import type { ShapeOfKind } from "../shape";
import { validatorOf } from "./compile";
import { alternatives } from "./messages";
import { Fit, Run, type Validator } from "./run";

export function literalValidator(values: readonly Value[]): Validator {
  const ctx = { expected: alternatives(values.map(repr)) };
  const exact = new Set(values);
  return (input, run) => {
    if (exact.has(input)) return input;
    // An enum member may stand for its value, and 1.0 for 1.
    const index = values.findIndex((value) => equals(value, input));
    return index < 0 ? run.fail("literal_error", input, ctx) : values[index];
  };
}

const VALUE_KINDS = [
  [strType, "str"],
  [intType, "int"],
  [floatType, "float"],
] as const;

export function enumValidator({ cls, values, rules }: ShapeOfKind<"enum">): Validator {
  const ctx = { expected: alternatives(values.map(repr)) };
  const kind = VALUE_KINDS.find(([type]) => cls.isSubtypeOf(type))?.[1] ?? "any";
  const convert = validatorOf({ kind });

  /** Calling the class also finds combined flags, and asks `_missing_`. */
  const memberFor = (input: Value, isStrict: boolean): Value | undefined => {
    const value = convert(input, new Run({ strict: isStrict }));
    if (value === undefined && isStrict) return undefined;
    try {
      return call(cls, [value === undefined ? input : value]);
    } catch (thrown) {
      if (isError(thrown, errors.Exception)) return undefined;
      throw thrown;
    }
  };

  return (input, run) => {
    let member: Value | undefined = input;
    if (!hasType(input, cls)) {
      const isStrict = run.isStrict(rules);
      if (isStrict && !run.isJson) return run.fail("is_instance_of", input, { class: cls.name });
      member = run.fitted(Fit.converted, memberFor(input, isStrict));
      if (member === undefined) return run.fail("enum", input, ctx);
    }
    return rules?.use_enum_values ? memberValue(member as PyObject) : member;
  };
}
