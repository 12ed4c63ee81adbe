// `Decimal`, and the limits on its digits.
import {
  call,
  callMethod,
  errors,
  floatValue,
  hasType,
  type Int,
  intValue,
  isError,
  isTruthy,
  length,
  type PyTuple,
  type PyType,
  repr,
  strValue,
  type Value,
} from "../../runtime/core";
import type { Rules } from "../declare/markers";
import { Fit, type Run, type Validator } from "./run";

/** A float goes by its shortest text, so that 0.1 is the decimal that was meant. */
function numeralOf(input: Value, isJson: boolean): Value | undefined {
  if (typeof input === "boolean") return undefined;
  const float = floatValue(input);
  if (float === undefined) return strValue(input) ?? intValue(input);
  return isJson && Number.isInteger(float) ? BigInt(Number(float)).toString() : repr(input);
}

export function toDecimal(cls: PyType, input: Value, run: Run): Value | undefined {
  if (hasType(input, cls)) return input;
  const numeral = numeralOf(input, run.isJson);
  if (numeral === undefined) return run.fail("decimal_type", input);
  try {
    return run.fitted(run.isJson ? Fit.compatible : Fit.converted, call(cls, [numeral]));
  } catch (thrown) {
    if (!isError(thrown, errors.ArithmeticError)) throw thrown;
    return run.fail("decimal_parsing", input);
  }
}

export function decimalValidator(cls: PyType, rules: Rules | undefined): Validator {
  return (input, run) => {
    if (run.isStrict(rules) && !run.isJson && !hasType(input, cls)) {
      return run.fail("is_instance_of", input, { class: cls.name });
    }
    const decimal = toDecimal(cls, input, run);
    if (decimal === undefined || rules?.allow_inf_nan === true) return decimal;
    return isTruthy(callMethod(decimal, "is_finite")) ? decimal : run.fail("finite_number", input);
  };
}

/** Zeros at the end of the fraction do not count. */
export function countDigits(decimal: Value): { digits: number; places: number } {
  const [, figures, power] = (callMethod(decimal, "as_tuple") as PyTuple).items;
  if (typeof power !== "number") return { digits: Infinity, places: Infinity };
  const lastNonZero = (figures as PyTuple).items.findLastIndex((figure) => figure !== 0);
  if (lastNonZero < 0) return { digits: 1, places: 0 };
  const exponent = power + length(figures) - 1 - lastNonZero;
  const places = Math.max(0, -exponent);
  return { digits: Math.max(lastNonZero + 1 + Math.max(0, exponent), places), places };
}

/** Exact, where `%` would fail for a quotient with more digits than the context keeps. */
export function dividesEvenly(decimal: Value, step: Value): boolean {
  const ratioOf = (value: Value): bigint[] =>
    (callMethod(value, "as_integer_ratio") as PyTuple).items.map((part) => BigInt(part as Int));
  const [[numerator, denominator], [stepNumerator, stepDenominator]] = [decimal, step].map(ratioOf);
  return (numerator * stepDenominator) % (denominator * stepNumerator) === 0n;
}
