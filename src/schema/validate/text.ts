// str and bytes.
import { isUtf8 } from "node:buffer";
import {
  asInt,
  bytesValue,
  call,
  codePointLength,
  floatValue,
  hasType,
  intValue,
  PyBytes,
  PyMemoryView,
  type PyObject,
  str,
  strValue,
  typeError,
  type Value,
} from "../../runtime/core";
import { isEnumMember, memberValue } from "../../stdlib/enum";
import { type Rules, withoutNones } from "../declare/markers";
import { isDecimal } from "../describe/library-types";
import type { ShapeOfKind } from "../shape";
import { TEXT_TYPES } from "../types/text-type";
import { withChecks } from "./checks";
import { compilePattern } from "./patterns";
import { Fit, type Run, type Validator } from "./run";

const OUTER_SPACE = /^\p{White_Space}+|(?<!\p{White_Space})\p{White_Space}+$/gu;

function toText(input: Value, run: Run, takesNumbers: boolean): string | undefined {
  const data = input instanceof PyMemoryView ? undefined : bytesValue(input);
  if (data !== undefined) {
    return isUtf8(data) ? Buffer.from(data).toString() : run.fail("string_unicode", input);
  }
  const isNumber = (intValue(input) ?? floatValue(input)) !== undefined || isDecimal(input);
  if (takesNumbers && isNumber && typeof input !== "boolean") return str(input);
  return isEnumMember(input) ? str(memberValue(input as PyObject)) : run.fail("string_type", input);
}

function plainText(rules: Rules | undefined): Validator {
  return (input, run) => {
    if (typeof input === "string") return run.isJson ? run.fitted(Fit.compatible, input) : input;
    const inherited = strValue(input);
    if (inherited !== undefined) return run.fitted(Fit.compatible, inherited);
    if (run.isStrict(rules)) return run.fail("string_type", input);
    return run.fitted(Fit.converted, toText(input, run, rules?.coerce_numbers_to_str === true));
  };
}

/** Strips, checks, and only then changes the case. */
export function textRules(inner: Validator, rules: Rules): Validator {
  const min_length = asInt(rules.min_length ?? 0);
  const max_length = rules.max_length === undefined ? Infinity : asInt(rules.max_length);
  const pattern = rules.pattern === undefined ? undefined : compilePattern(rules.pattern, rules);
  return (input, run) => {
    const value = inner(input, run);
    if (value === undefined || value === null) return value;
    let text = strValue(value);
    if (text === undefined) {
      throw typeError(`Unable to apply a constraint for text to supplied value ${str(value)}`);
    }
    if (rules.strip_whitespace) text = text.replace(OUTER_SPACE, "");
    const size = codePointLength(text);
    if (size < min_length) return run.fail("string_too_short", input, { min_length });
    if (size > max_length) return run.fail("string_too_long", input, { max_length });
    if (pattern !== undefined && !pattern.isFoundIn(text)) {
      return run.fail("string_pattern_mismatch", input, { pattern: pattern.source });
    }
    if (rules.to_lower) return text.toLowerCase();
    return rules.to_upper ? text.toUpperCase() : text;
  };
}

export function textValidator(shape: ShapeOfKind<"str">): Validator {
  const { cls, rules } = shape;
  let text = plainText(rules);
  if (rules !== undefined) {
    const { gt, ge, lt, le, multiple_of, max_digits, decimal_places } = rules;
    const others = { gt, ge, lt, le, multiple_of, max_digits, decimal_places };
    text = withChecks(textRules(text, rules), withoutNones(Object.entries(others)), shape);
  }
  if (cls === undefined) return text;
  const special = TEXT_TYPES.get(cls);
  if (special !== undefined) return special.validator(text);
  return (input, run) => {
    const value = text(input, run);
    if (value === undefined) return undefined;
    // An instance may hold more than its text, so it is kept unless the rules changed that.
    return hasType(input, cls) && strValue(input) === value ? input : call(cls, [value]);
  };
}

export function bytesValidator(rules: Rules | undefined): Validator {
  return (input, run) => {
    if (input instanceof PyBytes) return input;
    if (run.isStrict(rules) && !run.isJson) return run.fail("bytes_type", input);
    const text = strValue(input);
    const data = text === undefined ? bytesValue(input) : new TextEncoder().encode(text);
    if (data === undefined || input instanceof PyMemoryView) return run.fail("bytes_type", input);
    return run.fitted(run.isJson ? Fit.compatible : Fit.converted, new PyBytes(data.slice()));
  };
}
