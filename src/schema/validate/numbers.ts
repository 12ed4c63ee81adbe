// bool, int and float.
import {
  asFloat,
  callMethod,
  equals,
  floatValue,
  type Int,
  intValue,
  isTruthy,
  makeFloat,
  makeInt,
  PyBytes,
  PyFloat,
  type PyObject,
  strValue,
  typeOf,
  type Value,
  wholeToInt,
} from "../../runtime/core";
import { parseFloatText } from "../../runtime/types/numbers/parse";
import { isEnumMember, memberValue } from "../../stdlib/enum";
import type { Rules } from "../declare/markers";
import { isDecimal } from "../describe/library-types";
import { Fit, type Run, type Validator } from "./run";

const TRUE_WORDS = new Set(["1", "on", "t", "true", "y", "yes"]);
const FALSE_WORDS = new Set(["0", "off", "f", "false", "n", "no"]);

/** Zeros may follow a point, but no other digit: nothing is ever rounded. */
const WHOLE_NUMERAL = /^([+-]?)(\d+(?:_\d+)*)(?:\.0+)?$/;
const MOST_DIGITS = 4300;
const LARGEST_FLOAT_TO_CONVERT = 2 ** 63;

/** The text of a str, or of bytes that may hold a number, a date or the like. */
export function looseText(input: Value): string | undefined {
  return input instanceof PyBytes ? Buffer.from(input.data).toString() : strValue(input);
}

/** The value of a number of any type, a `Decimal` included. */
export function looseNumber(input: Value): number | undefined {
  const whole = intValue(input);
  if (whole !== undefined) return Number(whole);
  if (typeOf(input).lookup("__float__") === undefined) return undefined;
  return floatValue(input) ?? asFloat(input);
}

function toBool(input: Value, run: Run): boolean | undefined {
  const word = looseText(input)?.toLowerCase();
  if (word !== undefined) {
    if (TRUE_WORDS.has(word)) return true;
    return FALSE_WORDS.has(word) ? false : run.fail("bool_parsing", input);
  }
  const number = looseNumber(input);
  if (number === 0 || number === 1) return number === 1;
  const isWhole = Number.isInteger(number) && Math.abs(number ?? 0) < LARGEST_FLOAT_TO_CONVERT;
  return run.fail(isWhole ? "bool_parsing" : "bool_type", input);
}

export function boolValidator(rules: Rules | undefined): Validator {
  return (input, run) => {
    if (typeof input === "boolean") return input;
    if (run.isStrict(rules)) return run.fail("bool_type", input);
    return run.fitted(Fit.converted, toBool(input, run));
  };
}

function parseWhole(text: string, input: Value, run: Run): Int | undefined {
  const match = WHOLE_NUMERAL.exec(text.trim());
  if (match === null) return run.fail("int_parsing", input);
  const digits = match[2].replaceAll("_", "");
  if (digits.length > MOST_DIGITS) return run.fail("int_parsing_size", input);
  const number = Number(match[1] + digits);
  return Number.isSafeInteger(number) ? number + 0 : makeInt(BigInt(match[1] + digits));
}

function toInt(input: Value, run: Run): Value | undefined {
  if (typeof input === "boolean") return Number(input);
  const text = looseText(input);
  if (text !== undefined) return parseWhole(text, input, run);
  if (isDecimal(input)) {
    if (!isTruthy(callMethod(input, "is_finite"))) return run.fail("finite_number", input);
    const whole = callMethod(input, "__int__");
    return equals(input, whole) ? whole : run.fail("int_from_float", input);
  }
  const number = looseNumber(input);
  if (number === undefined) {
    const held = isEnumMember(input) ? intValue(memberValue(input as PyObject)) : undefined;
    return held ?? run.fail("int_type", input);
  }
  if (!Number.isFinite(number)) return run.fail("finite_number", input);
  if (!Number.isInteger(number)) return run.fail("int_from_float", input);
  if (Math.abs(number) >= LARGEST_FLOAT_TO_CONVERT) return run.fail("int_parsing_size", input);
  return wholeToInt(number);
}

export function intValidator(rules: Rules | undefined): Validator {
  return (input, run) => {
    if (Number.isInteger(input) || typeof input === "bigint") return input;
    const inherited = typeof input === "boolean" ? undefined : intValue(input);
    if (inherited !== undefined) return run.fitted(Fit.compatible, inherited);
    if (run.isStrict(rules)) return run.fail("int_type", input);
    return run.fitted(Fit.converted, toInt(input, run));
  };
}

function parseNumber(text: string): number | undefined {
  const numeral = text.trim();
  if (/^_|__|_$|[^ -~]/.test(numeral)) return undefined;
  return parseFloatText(numeral.replaceAll("_", ""));
}

export function floatValidator(rules: Rules | undefined): Validator {
  return (input, run) => {
    if (typeof input === "number") {
      return Number.isInteger(input) ? run.fitted(Fit.compatible, new PyFloat(input)) : input;
    }
    if (input instanceof PyFloat) return makeFloat(input.value);
    const text = looseText(input);
    const isLoose = text !== undefined || typeof input === "boolean";
    if (isLoose && run.isStrict(rules)) return run.fail("float_type", input);
    const number = text === undefined ? looseNumber(input) : parseNumber(text);
    if (number === undefined) {
      return run.fail(text === undefined ? "float_type" : "float_parsing", input);
    }
    if (typeof input === "bigint" && !Number.isFinite(number)) return run.fail("float_type", input);
    return run.fitted(isLoose ? Fit.converted : Fit.compatible, makeFloat(number));
  };
}
