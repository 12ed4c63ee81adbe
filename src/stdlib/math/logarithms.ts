import { asFloat, intValue, type Value } from "../../runtime/core";
import {
  binaryExponent,
  bitLength,
  ratioToFloat,
  scaleByTwo,
} from "../../runtime/types/numbers/binary";
import { LN2, log, wideLog } from "../../runtime/types/numbers/exponential";
import { wideQuotient } from "../../runtime/types/numbers/wide";
import { domainError } from "./errors";

export function log2(x: number): number {
  return Number.isFinite(x) ? wideQuotient(wideLog(x), LN2).high : x;
}

/** log10(2), in two parts. */
const LOG10_OF_2 = [0.30102999566361177, 3.694239077158931e-13];

/** Splits off the power of two as the C library does, whose last digit is often not the nearest. */
export function log10(x: number): number {
  if (!Number.isFinite(x)) return x;
  const twos = binaryExponent(x) + (x < 1 ? 1 : 0);
  return twos * LOG10_OF_2[1] + Math.LOG10E * log(scaleByTwo(x, -twos)) + twos * LOG10_OF_2[0];
}

/** Applies a logarithm to any number, even an int too large for a float. */
export function logarithmOf(value: Value, logarithm: (x: number) => number): number {
  const integer = intValue(value);
  const x = integer === undefined ? asFloat(value) : Number(integer);
  if (x <= 0) throw domainError("Only numbers above zero have a logarithm.");
  if (x !== Infinity || integer === undefined) return logarithm(x);
  const twos = bitLength(integer);
  return logarithm(ratioToFloat(BigInt(integer), 1n << BigInt(twos))) + logarithm(2) * twos;
}
