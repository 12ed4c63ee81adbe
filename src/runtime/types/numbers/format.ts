// The format mini-language, as it applies to numbers.
import {
  type Int,
  intToFloat,
  NativeFunction,
  overflowError,
  type PyType,
  str,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../core";
import { type FormatSpec, pad, parseFormatSpec, unknownFormatCode } from "../format-spec";
import { isNegative } from "./binary";
import { exponentSuffix, fixedText, intRepr, significantDigits } from "./digits";
import { absoluteInt } from "./int-math";

/** Declares `__format__`. An empty spec means `str()`, which a subclass may have changed. */
export function defineFormat<Self>(
  type: PyType<Self>,
  format: (value: Self, spec: FormatSpec, owner: string) => string,
): void {
  const method = new NativeFunction(
    "__format__(spec: str, /)",
    (self: Value, spec: string) => {
      if (spec === "") return str(self);
      const owner = typeName(self);
      return format(type.receiver(self) as Self, parseFormatSpec(spec, owner), owner);
    },
    type,
    (self) => {
      if (type.receiver(self) !== undefined) return self;
      throw typeError(
        `descriptor '__format__' for '${type.name}' objects doesn't apply to a '${typeName(self)}' object`,
      );
    },
  );
  type.define(method.name, method);
}

function signText(negative: boolean, spec: FormatSpec): string {
  if (negative) return "-";
  return spec.sign === "-" ? "" : spec.sign;
}

function grouped(digits: string, separator: string, size: number): string {
  let end = digits.length % size || size;
  let text = digits.slice(0, end);
  for (; end < digits.length; end += size) text += separator + digits.slice(end, end + size);
  return text;
}

/** Groups the leading `digits` of a number and pads it. Zeros that fill the width are grouped too. */
function layOut(prefix: string, digits: string, rest: string, spec: FormatSpec): string {
  if (spec.grouping === "" || digits === "") return pad(digits + rest, spec, ">", prefix);
  const size = spec.type !== "" && "boxX".includes(spec.type) ? 4 : 3;
  const fillsWithZeros = spec.fill === "0" && (spec.align === "=" || (spec.zero && !spec.align));
  const room = fillsWithZeros ? spec.width - prefix.length - rest.length : 0;
  const filled = digits.padStart(room - Math.floor((room - 1) / (size + 1)), "0");
  return pad(grouped(filled, spec.grouping, size) + rest, spec, ">", prefix);
}

/** Signs, groups and pads the decimal text of a magnitude. */
export function layOutDecimal(negative: boolean, text: string, spec: FormatSpec): string {
  const end = spec.grouping === "" ? 0 : text.search(/\D|$/);
  return layOut(signText(negative, spec), text.slice(0, end), text.slice(end), spec);
}

const RADIXES: Record<string, number | undefined> = {
  "": 10,
  d: 10,
  n: 10,
  b: 2,
  o: 8,
  x: 16,
  X: 16,
};

export function formatInt(value: Int, spec: FormatSpec, owner: string = "int"): string {
  const { type } = spec;
  const radix = RADIXES[type];
  if (radix === undefined && type !== "c") return formatFloat(intToFloat(value), spec, owner);
  if (spec.precision !== undefined) {
    throw valueError(
      "Precision not allowed in integer format specifier",
      `To show decimals, end the format with f, as in {value:.${spec.precision}f}.`,
    );
  }
  if (spec.z)
    throw valueError("Negative zero coercion (z) not allowed in integer format specifier");
  if (radix === undefined) return formatCharacter(value, spec);

  const size = absoluteInt(value);
  const digits = radix === 10 ? intRepr(size) : size.toString(radix);
  const prefix = signText(value < 0, spec) + (spec.alternate && radix !== 10 ? `0${type}` : "");
  return layOut(prefix, type === "X" ? digits.toUpperCase() : digits, "", spec);
}

function formatCharacter(code: Int, spec: FormatSpec): string {
  if (spec.sign !== "") throw valueError("Sign not allowed with integer format specifier 'c'");
  if (spec.alternate)
    throw valueError("Alternate form (#) not allowed with integer format specifier 'c'");
  if (code >= 2n ** 63n || code < -(2n ** 63n))
    throw overflowError("Python int too large to convert to C long");
  if (code < 0 || code > 0x10ffff) throw overflowError("%c arg not in range(0x110000)");
  return pad(String.fromCodePoint(Number(code)), spec, ">");
}

const DEFAULT_PRECISION = 6;
/** With no precision given, this is the first exponent that is written out as one. */
const SHORTEST_FORM_LIMIT = 16;

function withPoint(whole: string, fraction: string, spec: FormatSpec): string {
  return fraction !== "" || spec.alternate ? `${whole}.${fraction}` : whole;
}

/** Fixed or scientific, whichever suits the size. `keepsPoint` makes 1 into "1.0". */
function generalText(size: number, spec: FormatSpec, keepsPoint: boolean): string {
  const precision = spec.precision ?? (spec.type === "" ? undefined : DEFAULT_PRECISION);
  const count = precision === 0 ? 1 : precision;
  const { digits, exponent } = significantDigits(size, count);
  const trimmed = (fraction: string): string =>
    spec.alternate ? fraction : fraction.replace(/0+$/, "");

  const limit = count === undefined ? SHORTEST_FORM_LIMIT : count - (keepsPoint ? 1 : 0);
  if (exponent < -4 || exponent >= limit)
    return withPoint(digits[0], trimmed(digits.slice(1)), spec) + exponentSuffix(exponent);
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${trimmed(digits)}`;
  const fraction = trimmed(digits.slice(exponent + 1)) || (keepsPoint ? "0" : "");
  return withPoint(digits.slice(0, exponent + 1).padEnd(exponent + 1, "0"), fraction, spec);
}

function magnitudeText(size: number, spec: FormatSpec, keepsPoint: boolean): string {
  if (!Number.isFinite(size)) return Number.isNaN(size) ? "nan" : "inf";
  const { type, precision = DEFAULT_PRECISION } = spec;
  if (type === "f" || type === "F" || type === "%")
    return fixedText(size, precision) + (precision === 0 && spec.alternate ? "." : "");
  if (type !== "e" && type !== "E") return generalText(size, spec, keepsPoint);
  const { digits, exponent } = significantDigits(size, precision + 1);
  return withPoint(digits[0], digits.slice(1), spec) + exponentSuffix(exponent);
}

function formatReal(value: number, spec: FormatSpec, keepsPoint: boolean): string {
  const { type } = spec;
  if ((spec.precision ?? 0) >= 2 ** 31) throw valueError("precision too big");
  let text = magnitudeText(Math.abs(type === "%" ? 100 * value : value), spec, keepsPoint);
  const negative = isNegative(value) && !(spec.z && Number(text) === 0);
  if (type === "%") text += "%";
  else if (type === "E" || type === "F" || type === "G") text = text.toUpperCase();
  return layOutDecimal(negative, text, spec);
}

export function formatFloat(value: number, spec: FormatSpec, owner: string = "float"): string {
  if (!"feEFgGn%".includes(spec.type)) {
    const hint = "For a whole number, use the format .0f, or convert the value with round(...).";
    throw unknownFormatCode(spec.type, owner, spec.type === "d" ? hint : undefined);
  }
  return formatReal(value, spec, spec.type === "");
}

export function formatComplex(real: number, imag: number, spec: FormatSpec): string {
  if (!"feEFgGn".includes(spec.type)) throw unknownFormatCode(spec.type, "complex");
  if (spec.fill === "0")
    throw valueError("Zero padding is not allowed in complex format specifier");
  if (spec.align === "=")
    throw valueError("'=' alignment flag is not allowed in complex format specifier");
  const part = (value: number, sign: FormatSpec["sign"]): string =>
    formatReal(value, { ...spec, sign, width: 0 }, false);

  if (spec.type === "" && Object.is(real, 0)) return pad(`${part(imag, spec.sign)}j`, spec, ">");
  const text = `${part(real, spec.sign)}${part(imag, "+")}j`;
  return pad(spec.type === "" ? `(${text})` : text, spec, ">");
}
