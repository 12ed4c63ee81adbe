import { declinableOf } from "./call";
import { typeError } from "./exceptions";
import type { PyObject, Value } from "./object";
import { type Int, intValue, makeInt, typeName } from "./primitives";
import { PyTuple, tupleType } from "./sequences";
import { special } from "./special";

/** Numbers hash to their value modulo this prime, so that equal ints and floats agree. */
export const HASH_MODULUS = (1n << 61n) - 1n;
const HASH = special("__hash__");
const NONE_HASH = 0x5ca1ab1e;
const INFINITY_HASH = 314159;

export function hash(value: Value): Int {
  if (typeof value === "number")
    return Number.isInteger(value) ? (value === -1 ? -2 : value) : hashFloat(value);
  if (typeof value === "string") return hashString(value);
  if (typeof value === "boolean") return value ? 1 : 0;
  if (typeof value === "bigint") return hashBigInt(value);
  if (value === null) return NONE_HASH;
  if (hashesAsTuple(value)) return hashItems(value.items);

  const method = declinableOf(value, HASH);
  if (method == null) {
    throw typeError(
      `unhashable type: '${typeName(value)}'`,
      "A value that can change, such as a list, cannot be a dict key or a set member. Use a tuple or a string.",
    );
  }
  const result = intValue(method.call1(value));
  if (result === undefined) throw typeError("__hash__ method should return an integer");
  return typeof result === "bigint" && BigInt.asIntN(64, result) === result ? result : hash(result);
}

export function hashesAsTuple(value: Value): value is PyTuple {
  return (
    value instanceof PyTuple &&
    (value.type === tupleType || value.type.lookup("__hash__") === tupleType.lookup("__hash__"))
  );
}

const TWO_32 = 2 ** 32;
/** A second result of `hash32`. Two halves are many times faster than one bigint. */
const latest = { upper: 0 };

/** The lower 32 bits of a hash. */
export function hash32(value: Value): number {
  if (typeof value === "number" && (value | 0) === value && value !== -1) {
    latest.upper = value >> 31;
    return value | 0;
  }
  if (typeof value === "string") {
    latest.upper = 0;
    return hashString(value);
  }
  return hashesAsTuple(value) ? mixItems(value.items) : splitHash(value);
}

function splitHash(value: Value): number {
  const full = hash(value);
  if (typeof full === "number") {
    latest.upper = Math.floor(full / TWO_32) | 0;
    return full | 0;
  }
  latest.upper = Number(full >> 32n);
  return Number(BigInt.asIntN(32, full));
}

/** The upper 32 bits of the hash that `hash32` has just worked out. */
export function latestHashUpper32(): number {
  return latest.upper;
}

export function hashString(text: string): number {
  let mixed = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) mixed = Math.imul(mixed ^ text.charCodeAt(i), 0x01000193);
  return text === "" ? 0 : mixed >>> 2;
}

/** The hash of a tuple of these items. */
export function hashItems(items: readonly Value[]): Int {
  const lower = mixItems(items) >>> 0;
  return makeInt((BigInt(latest.upper) << 32n) | BigInt(lower));
}

// Primes 1, 2 and 5 of the xxHash64 algorithm, in halves.
const PRIME_1_UPPER = 0x9e3779b1 | 0;
const PRIME_1_LOWER = 0x85ebca87 | 0;
const PRIME_2_UPPER = 0xc2b2ae3d | 0;
const PRIME_2_LOWER = 0x27d4eb4f;
const PRIME_5_UPPER = 0x27d4eb2f;
const PRIME_5_LOWER = 0x165667c5;
const LENGTH_SALT = PRIME_5_LOWER ^ 3527539;

/** One xxHash64 round an item. It agrees with CPython, so a set of points prints in its order. */
function mixItems(items: readonly Value[]): number {
  let upper = PRIME_5_UPPER;
  let lower = PRIME_5_LOWER;
  for (let i = 0; i < items.length; i++) {
    const itemLower = hash32(items[i]);
    const itemUpper = latest.upper;

    const sumLower = (lower + Math.imul(itemLower, PRIME_2_LOWER)) | 0;
    const product = productUpper(itemUpper, itemLower, PRIME_2_UPPER, PRIME_2_LOWER);
    const sumUpper = (upper + product + carry(lower, sumLower)) | 0;
    const turnedUpper = (sumUpper << 31) | (sumLower >>> 1);
    const turnedLower = (sumLower << 31) | (sumUpper >>> 1);
    upper = productUpper(turnedUpper, turnedLower, PRIME_1_UPPER, PRIME_1_LOWER);
    lower = Math.imul(turnedLower, PRIME_1_LOWER);
  }
  const result = (lower + (items.length ^ LENGTH_SALT)) | 0;
  latest.upper = (upper + PRIME_5_UPPER + carry(lower, result)) | 0;
  return result;
}

function carry(before: number, after: number): number {
  return Number(after >>> 0 < before >>> 0);
}

/** The upper half of a product modulo 2^64. */
function productUpper(aUpper: number, aLower: number, bUpper: number, bLower: number): number {
  // The double is off by far less than 2^31, so rounding recovers the exact overflow.
  const rough = (aLower >>> 0) * (bLower >>> 0) - (Math.imul(aLower, bLower) >>> 0);
  const overflow = (rough / TWO_32 + 0.5) | 0;
  return (overflow + Math.imul(aUpper, bLower) + Math.imul(aLower, bUpper)) | 0;
}

function hashBigInt(value: bigint): Int {
  const reduced = value % HASH_MODULUS;
  return reduced === -1n ? -2 : makeInt(reduced);
}

export function hashFloat(value: number): Int {
  if (Number.isNaN(value)) return 0;
  if (!Number.isFinite(value)) return value > 0 ? INFINITY_HASH : -INFINITY_HASH;
  let doublings = 0;
  let whole = value;
  for (; !Number.isInteger(whole); whole *= 2) doublings++;
  // 2^61 is 1 modulo the prime, so dividing by a power of two is a shift the other way.
  return hashBigInt(BigInt(whole) << BigInt((61 - (doublings % 61)) % 61));
}

const identities = new WeakMap<PyObject, number>();
let nextIdentity = 0x7f0000000000;

/** What `id()` gives for an object: unique, and spaced like an address. */
export function identityOf(object: PyObject): number {
  let identity = identities.get(object);
  if (identity === undefined) {
    nextIdentity += 16;
    identity = nextIdentity;
    identities.set(object, identity);
  }
  return identity;
}
