// The functions of `math` on ints of any size.
import {
  asInteger,
  checkInterrupt,
  functions,
  type Int,
  makeInt,
  overflowError,
  type Value,
  valueError,
} from "../../runtime/core";
import { magnitude } from "../../runtime/types/numbers/binary";
import { greatestCommonDivisor, integerRoot } from "../../runtime/types/numbers/int-math";

/** `top * (top - 1) * ...`, for `count` factors. Halving keeps the big multiplications balanced. */
function fallingProduct(top: bigint, count: bigint): bigint {
  if (count <= 16n) {
    let product = 1n;
    for (let i = 0n; i < count; i++) product *= top - i;
    return product;
  }
  checkInterrupt();
  const half = count / 2n;
  return fallingProduct(top, half) * fallingProduct(top - half, count - half);
}

function factorial(n: Int): Int {
  if (n < 0) throw valueError("factorial() not defined for negative values");
  if (n >= 2n ** 63n)
    throw overflowError(`factorial() argument should not exceed ${2n ** 63n - 1n}`);
  return makeInt(fallingProduct(BigInt(n), BigInt(n)));
}

function counts(n: Int, k: Int): [n: bigint, k: bigint] {
  if (n < 0) throw valueError("n must be a non-negative integer");
  if (k < 0) throw valueError("k must be a non-negative integer");
  return [BigInt(n), BigInt(k)];
}

function combinations(n: bigint, k: bigint): Int {
  if (k > n) return 0;
  const fewer = k < n - k ? k : n - k;
  return makeInt(fallingProduct(n, fewer) / fallingProduct(fewer, fewer));
}

function gcd(a: Int, b: Int): Int {
  if (typeof a !== "number" || typeof b !== "number")
    return makeInt(greatestCommonDivisor(BigInt(a), BigInt(b)));
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}

function lcm(a: Int, b: Int): Int {
  return a === 0 ? 0 : makeInt(magnitude((BigInt(a) / BigInt(gcd(a, b))) * BigInt(b)));
}

function fold(values: Value[], start: Int, combine: (a: Int, b: Int) => Int): Int {
  return values.reduce<Int>((result, value) => combine(result, asInteger(value)), start);
}

export const integerFunctions = functions({
  "factorial(n: integer, /)": factorial,
  "comb(n: integer, k: integer, /)": (n, k) => combinations(...counts(n, k)),
  "perm(n: integer, k?: integer | None, /)": (n, k) => {
    if (k === undefined) return factorial(n);
    const [total, chosen] = counts(n, k);
    return chosen > total ? 0 : makeInt(fallingProduct(total, chosen));
  },
  "gcd(*integers)": (values) => fold(values, 0, gcd),
  "lcm(*integers)": (values) => fold(values, 1, lcm),
  "isqrt(n: integer, /)": (n) => {
    if (n < 0) throw valueError("isqrt() argument must be nonnegative");
    return n < 2 ** 52 ? Math.floor(Math.sqrt(Number(n))) : makeInt(integerRoot(BigInt(n)));
  },
});
