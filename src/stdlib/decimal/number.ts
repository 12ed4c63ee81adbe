// The layout of a Decimal, and what can be said of one without a context.
import { type Int, makeInt, nativeType, PyObject, toBigInt, type Value } from "../../runtime/core";
import { decompose, isNegative, magnitude, type Ratio } from "../../runtime/types/numbers/binary";
import { greatestCommonDivisor } from "../../runtime/types/numbers/int-math";

export type Kind = "finite" | "Infinity" | "NaN" | "sNaN";

/** `coefficient * 10 ** exponent`, with a sign of its own. A NaN's coefficient is its payload. */
export class PyDecimal extends PyObject {
  private knownDigits = 0;

  constructor(
    readonly negative: boolean,
    readonly coefficient: bigint,
    readonly exponent: number,
    readonly kind: Kind = "finite",
  ) {
    super();
  }

  get isFinite(): boolean {
    return this.kind === "finite";
  }

  get isInfinite(): boolean {
    return this.kind === "Infinity";
  }

  get isNaN(): boolean {
    return this.kind === "NaN" || this.kind === "sNaN";
  }

  get isZero(): boolean {
    return this.coefficient === 0n && this.isFinite;
  }

  get isWhole(): boolean {
    if (this.exponent >= 0 || this.isZero) return this.isFinite;
    return this.adjusted >= 0 && this.coefficient % powerOfTen(-this.exponent) === 0n;
  }

  /** The length of the coefficient. */
  get digits(): number {
    this.knownDigits ||= digitCount(this.coefficient);
    return this.knownDigits;
  }

  /** The power of ten of the first digit. */
  get adjusted(): number {
    return this.exponent + this.digits - 1;
  }

  get signedCoefficient(): bigint {
    return this.negative ? -this.coefficient : this.coefficient;
  }

  withSign(negative: boolean): PyDecimal {
    return new PyDecimal(negative, this.coefficient, this.exponent, this.kind);
  }

  /** Of a finite value, without its fraction. */
  truncated(): bigint {
    if (this.isZero || this.adjusted < 0) return 0n;
    const scale = powerOfTen(Math.abs(this.exponent));
    return this.exponent < 0 ? this.signedCoefficient / scale : this.signedCoefficient * scale;
  }

  /** Of a finite value, in lowest terms. */
  toRatio(): Ratio {
    if (this.exponent >= 0 || this.isZero) return [this.truncated(), 1n];
    const scale = powerOfTen(-this.exponent);
    const common = greatestCommonDivisor(this.coefficient, scale);
    return [this.signedCoefficient / common, scale / common];
  }

  toFloat(): number {
    const size = Number(this.isFinite ? `${this.coefficient}e${this.exponent}` : this.kind);
    return this.negative ? -size : size;
  }

  override plainKey(): Value | undefined {
    if (this.isNaN) return undefined;
    if (this.isWhole) return makeInt(this.truncated());
    const nearest = this.toFloat();
    return order(this, decimalOfFloat(nearest)) === 0 ? nearest : undefined;
  }
}

export const decimalType = nativeType("decimal.Decimal", PyDecimal, { qualified: true });

export const ONE = new PyDecimal(false, 1n, 0);
export const NAN = new PyDecimal(false, 0n, 0, "NaN");

export function infinity(negative: boolean): PyDecimal {
  return new PyDecimal(negative, 0n, 0, "Infinity");
}

const POWERS_OF_TEN = Array.from({ length: 100 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return exponent < POWERS_OF_TEN.length ? POWERS_OF_TEN[exponent] : 10n ** BigInt(exponent);
}

export function digitCount(size: bigint): number {
  let fewest = 1;
  let most = size < POWERS_OF_TEN[8] ? 8 : POWERS_OF_TEN.length - 1;
  if (size >= POWERS_OF_TEN[most]) return String(size).length;
  while (fewest < most) {
    const middle = (fewest + most) >> 1;
    if (size < POWERS_OF_TEN[middle]) most = middle;
    else fewest = middle + 1;
  }
  return fewest;
}

export function decimalOfInt(value: Int): PyDecimal {
  return new PyDecimal(value < 0, magnitude(toBigInt(value)), 0);
}

/** The exact value, with all the digits that takes. */
export function decimalOfFloat(value: number): PyDecimal {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? NAN : infinity(value < 0);
  const [significand, exponent] = decompose(Math.abs(value));
  const scale = exponent < 0 ? 5n ** BigInt(-exponent) : 1n << BigInt(exponent);
  return new PyDecimal(isNegative(value), significand * scale, Math.min(exponent, 0));
}

/** The coefficient that goes with an exponent no higher than the value's own. */
export function coefficientAt(value: PyDecimal, exponent: number): bigint {
  if (value.exponent === exponent || value.coefficient === 0n) return value.coefficient;
  return value.coefficient * powerOfTen(value.exponent - exponent);
}

/** Drops zeros from the end of the coefficient, until the exponent is `highest`. */
export function withoutZeros(value: PyDecimal, highest: number): PyDecimal {
  let { coefficient, exponent } = value;
  if (coefficient === 0n) return new PyDecimal(value.negative, 0n, highest);
  for (const step of [16, 4, 1]) {
    const scale = powerOfTen(step);
    for (; exponent + step <= highest && coefficient % scale === 0n; exponent += step)
      coefficient /= scale;
  }
  return new PyDecimal(value.negative, coefficient, exponent);
}

function signOf(value: PyDecimal): number {
  return value.isZero ? 0 : value.negative ? -1 : 1;
}

/** -1, 0 or 1, for two values that are not NaN. */
export function order(a: PyDecimal, b: PyDecimal): number {
  const sign = signOf(a);
  if (sign !== signOf(b) || sign === 0) return Math.sign(sign - signOf(b));
  if (a.isInfinite || b.isInfinite) return a.kind === b.kind ? 0 : a.isInfinite ? sign : -sign;
  if (a.exponent !== b.exponent && a.adjusted !== b.adjusted)
    return a.adjusted > b.adjusted ? sign : -sign;
  const exponent = Math.min(a.exponent, b.exponent);
  const [left, right] = [coefficientAt(a, exponent), coefficientAt(b, exponent)];
  return left === right ? 0 : left > right ? sign : -sign;
}

const RANKS: Record<Kind, number> = { finite: 0, Infinity: 1, sNaN: 2, NaN: 3 };

/** Orders representations, so that -0 comes before 0, and 1.0 before 1. */
export function totalOrder(a: PyDecimal, b: PyDecimal): number {
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  const bySize =
    RANKS[a.kind] - RANKS[b.kind] ||
    (a.isFinite
      ? order(a.withSign(false), b.withSign(false))
      : Number(a.coefficient - b.coefficient)) ||
    a.exponent - b.exponent;
  return Math.sign(a.negative ? 0 - bySize : bySize);
}
