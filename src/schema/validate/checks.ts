// The constraints on a value that already has the right type: bounds, lengths and digits.
import {
  asFloat,
  asInt,
  type Comparison,
  call,
  errors,
  exception,
  isError,
  isTruthy,
  length,
  makeFloat,
  modulo,
  repr,
  str,
  type Value,
} from "../../runtime/core";
import { frozenSetType } from "../../runtime/types/set";
import type { Rules } from "../declare/markers";
import { isDecimal } from "../describe/library-types";
import type { Shape } from "../shape";
import { countDigits, dividesEvenly } from "./decimals";
import type { ProblemContext, ProblemType } from "./messages";
import { Run, type Validator } from "./run";
import { boundText, compareLoosely, temporalValidator } from "./temporal";
import { textRules } from "./text";

type Complaint = [ProblemType, ProblemContext?];
type Check = (value: Value) => Complaint | undefined;

/** In the order in which they are tried. Only the first that fails is reported. */
const BOUNDS = [
  ["le", "<=", "less_than_equal"],
  ["lt", "<", "less_than"],
  ["ge", ">=", "greater_than_equal"],
  ["gt", ">", "greater_than"],
] as const satisfies [keyof Rules, Comparison, ProblemType][];

/** 0.3 counts as a multiple of 0.1, though in binary it is not. */
const MULTIPLE_TOLERANCE = 1e-9;

/** A limit as a value of the field's own type, and as it is shown. */
function typedLimit(limit: Value, shape: Shape): [limit: Value, shown: Value] {
  switch (shape.kind) {
    case "float":
      return [makeFloat(asFloat(limit)), makeFloat(asFloat(limit))];
    case "decimal": {
      const decimal = call(shape.cls ?? null, [str(limit)]);
      return [decimal, decimal];
    }
    case "date":
    case "time":
    case "datetime":
    case "timedelta": {
      const run = new Run();
      const moment = run.finish(temporalValidator(shape.kind)(limit, run), "the constraint");
      return [moment, boundText(moment)];
    }
    default:
      return [limit, limit];
  }
}

function boundChecks(rules: Rules, shape: Shape): Check[] {
  return BOUNDS.filter(([name]) => name in rules).map(([name, operator, type]) => {
    const [limit, shown] = typedLimit(rules[name] as Value, shape);
    const complaint: Complaint = [type, { [name]: shown }];
    return (value) => (isTruthy(compareLoosely(operator, value, limit)) ? undefined : complaint);
  });
}

function multipleCheck(given: Value, shape: Shape): Check {
  const [step] = typedLimit(given, shape);
  const complaint: Complaint = ["multiple_of", { multiple_of: step }];
  if (shape.kind === "decimal")
    return (value) => (dividesEvenly(value, step) ? undefined : complaint);
  if (shape.kind !== "float")
    return (value) => (isTruthy(modulo(value, step)) ? complaint : undefined);
  const size = asFloat(step);
  return (value) => {
    const number = asFloat(value);
    const distance = Math.abs(number - Math.round(number / size) * size);
    return distance > MULTIPLE_TOLERANCE ? complaint : undefined;
  };
}

function digitCheck({ max_digits = null, decimal_places = null }: Rules): Check {
  const most = max_digits === null ? Infinity : asInt(max_digits);
  const mostPlaces = decimal_places === null ? Infinity : asInt(decimal_places);
  return (value) => {
    if (!isDecimal(value)) throw exception(errors.TypeError);
    const { digits, places } = countDigits(value);
    if (digits > most) return ["decimal_max_digits", { max_digits }];
    if (places > mostPlaces) return ["decimal_max_places", { decimal_places }];
    const whole_digits = Math.max(0, most - mostPlaces);
    const limitsWhole = max_digits !== null && decimal_places !== null;
    if (limitsWhole && digits - places > whole_digits)
      return ["decimal_whole_digits", { whole_digits }];
    return undefined;
  };
}

export function collectionName(shape: Shape): string {
  if (shape.kind === "set") return shape.cls === frozenSetType ? "Frozenset" : "Set";
  const names: Partial<Record<Shape["kind"], string>> = {
    list: "List",
    tuple: "Tuple",
    dict: "Dictionary",
  };
  return names[shape.kind] ?? "Value";
}

function lengthCheck(rules: Rules, shape: Shape): Check {
  const min_length = asInt(rules.min_length ?? 0);
  const max_length = rules.max_length === undefined ? Infinity : asInt(rules.max_length);
  const field_type = collectionName(shape);
  return (value) => {
    const actual_length = length(value);
    if (actual_length >= min_length && actual_length <= max_length) return undefined;
    const isShort = actual_length < min_length;
    const limit: ProblemContext = isShort ? { min_length } : { max_length };
    if (shape.kind === "bytes") return [isShort ? "bytes_too_short" : "bytes_too_long", limit];
    return [isShort ? "too_short" : "too_long", { field_type, ...limit, actual_length }];
  };
}

function checksFor(rules: Rules, shape: Shape): Check[] {
  const checks: Check[] = [];
  if (rules.allow_inf_nan === false && shape.kind !== "decimal") {
    checks.push((value) => (Number.isFinite(asFloat(value)) ? undefined : ["finite_number"]));
  }
  if ("max_digits" in rules || "decimal_places" in rules) checks.push(digitCheck(rules));
  if (rules.multiple_of !== undefined) checks.push(multipleCheck(rules.multiple_of, shape));
  checks.push(...boundChecks(rules, shape));
  if ("min_length" in rules || "max_length" in rules) checks.push(lengthCheck(rules, shape));
  return checks;
}

/** A constraint that does not suit its type is the script's mistake, and not the data's. */
function runCheck(check: Check, value: Value, rules: Rules): Complaint | undefined {
  try {
    return check(value);
  } catch (thrown) {
    if (!isError(thrown, errors.TypeError)) throw thrown;
    const names = Object.keys(rules).filter((name) => name !== "strict");
    throw exception(
      errors.TypeError,
      [`Unable to apply constraint '${names.join("', '")}' to supplied value ${str(value)}`],
      `gt, ge, lt and le are for numbers and dates; min_length and max_length for text and collections. The value was ${repr(value)}.`,
    );
  }
}

export function withChecks(inner: Validator, rules: Rules, shape: Shape): Validator {
  const { pattern, strip_whitespace, to_lower, to_upper } = rules;
  const hasTextRules = [pattern, strip_whitespace, to_lower, to_upper].some(Boolean);
  const validator = hasTextRules ? textRules(inner, withoutLengths(rules)) : inner;
  const checks = checksFor(rules, shape);
  if (checks.length === 0) return validator;
  return (input, run) => {
    const value = validator(input, run);
    // A constraint on `int | str | None` is about the value, when there is one.
    if (value === undefined || value === null) return value;
    for (const check of checks) {
      const complaint = runCheck(check, value, rules);
      if (complaint !== undefined) return run.fail(complaint[0], input, complaint[1]);
    }
    return value;
  };
}

function withoutLengths({ min_length: _min, max_length: _max, ...others }: Rules): Rules {
  return others;
}
