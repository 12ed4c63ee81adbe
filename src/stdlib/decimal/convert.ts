// Python values to Decimals, and back.
import {
  floatValue,
  HASH_MODULUS,
  hash,
  hashFloat,
  type Int,
  identityOf,
  intValue,
  makeInt,
  overflowError,
  PyList,
  PyTuple,
  strValue,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";
import { modularPower } from "../../runtime/types/numbers/int-math";
import { numeralHint, plainNumeral } from "../../runtime/types/numbers/parse";
import type { Context, Rounding } from "./context";
import { decimalOfFloat, decimalOfInt, type Kind, PyDecimal } from "./number";
import { rescale } from "./rounding";
import { ConversionSyntax, FloatOperation } from "./signals";
import { parseDecimal } from "./text";

/** What arithmetic accepts: a Decimal or an int. A float is refused, since it is seldom exact. */
export function operand(value: Value): PyDecimal | undefined {
  if (value instanceof PyDecimal) return value;
  const integer = intValue(value);
  return integer === undefined ? undefined : decimalOfInt(integer);
}

export function asOperand(value: Value): PyDecimal {
  const converted = operand(value);
  if (converted !== undefined) return converted;
  throw typeError(
    `conversion from ${typeName(value)} to Decimal is not supported`,
    value === null ? undefined : "Convert the value first, with Decimal(str(value)).",
  );
}

/** `Decimal(text)`, or undefined for text that is no number. */
export function readDecimal(text: string): PyDecimal | undefined {
  return parseDecimal(text) ?? parseDecimal(plainNumeral(text).replaceAll("_", ""));
}

const KIND_LETTERS: Record<Kind, string> = { finite: "", Infinity: "F", NaN: "n", sNaN: "N" };

function fromParts(parts: readonly Value[]): PyDecimal {
  if (parts.length !== 3) throw valueError("argument must be a sequence of length 3");
  const [sign, digits, exponent] = parts;
  if (intValue(sign) !== 0 && intValue(sign) !== 1)
    throw valueError("sign must be an integer with the value 0 or 1");
  const kind = (["Infinity", "NaN", "sNaN"] as const).find(
    (each) => KIND_LETTERS[each] === exponent,
  );
  if (kind === undefined && intValue(exponent) === undefined) {
    throw valueError(
      typeof exponent === "string"
        ? "string argument in the third position must be 'F', 'n' or 'N'"
        : "exponent must be an integer",
    );
  }
  const items =
    digits instanceof PyTuple || digits instanceof PyList ? digits.items.map(intValue) : undefined;
  if (!items?.every((digit) => digit !== undefined && digit >= 0 && digit <= 9))
    throw valueError("coefficient must be a tuple of digits");
  const coefficient = kind === "Infinity" ? 0n : BigInt(items.join(""));
  return new PyDecimal(intValue(sign) === 1, coefficient, Number(intValue(exponent) ?? 0), kind);
}

/** The items of `as_tuple()`. */
export function toParts({ negative, coefficient, exponent, kind }: PyDecimal): Value[] {
  const hasDigits = coefficient !== 0n || kind === "finite" || kind === "Infinity";
  const digits = hasDigits ? Array.from(String(coefficient), Number) : [];
  return [negative ? 1 : 0, new PyTuple(digits), KIND_LETTERS[kind] || exponent];
}

/** `Decimal(value)`, which is exact whatever the precision. */
export function toDecimal(value: Value, context: Context): PyDecimal {
  const text = strValue(value);
  if (text !== undefined) {
    const parsed = readDecimal(text);
    if (parsed !== undefined) return Math.abs(parsed.exponent) <= 1e18 ? parsed : context.invalid();
    const hint = (): string =>
      numeralHint(text)?.replaceAll("float(", "Decimal(") ?? "The text is not a number.";
    return context.invalid(ConversionSyntax, hint);
  }
  if (value instanceof PyTuple || value instanceof PyList) return fromParts(value.items);
  const real = floatValue(value);
  if (real === undefined) return asOperand(value);
  context.signal([FloatOperation]);
  return decimalOfFloat(real);
}

export function fromFloat(value: Value): PyDecimal {
  const real = floatValue(value);
  if (real !== undefined) return decimalOfFloat(real);
  if (intValue(value) === undefined) throw typeError("argument must be int or float");
  return asOperand(value);
}

function checkFinite(value: PyDecimal, target: string): void {
  if (value.isNaN) throw valueError(`cannot convert NaN to ${target}`);
  if (value.isInfinite) throw overflowError(`cannot convert Infinity to ${target}`);
}

export function toInteger(value: PyDecimal, rounding: Rounding): Int {
  checkFinite(value, "integer");
  return makeInt(rescale(value, 0, rounding).signedCoefficient);
}

export function toIntegerRatio(value: PyDecimal): Value {
  checkFinite(value, "integer ratio");
  return tuple(...value.toRatio().map(makeInt));
}

/** The value modulo the prime of all numeric hashes, so that it agrees with ints and floats. */
export function decimalHash(value: PyDecimal): Int {
  if (value.kind === "sNaN") throw typeError("Cannot hash a signaling NaN value");
  if (!value.isFinite) return value.isNaN ? identityOf(value) / 16 : hashFloat(value.toFloat());
  const scale = modularPower(10, value.exponent, HASH_MODULUS);
  return hash(makeInt(value.signedCoefficient * BigInt(scale)));
}
