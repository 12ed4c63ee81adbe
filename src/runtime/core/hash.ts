import { findSpecial } from "./call";
import { typeError } from "./exceptions";
import type { PyObject, Value } from "./object";
import { type Int, intValue, makeInt, typeName } from "./primitives";
import { PyTuple, tupleType } from "./sequences";

/** Numbers hash to their value modulo this prime, so that equal ints and floats agree. */
export const HASH_MODULUS = (1n << 61n) - 1n;
const NONE_HASH = 0x5ca1ab1e;
const INFINITY_HASH = 314159;

export function hash(value: Value): Int {
  if (typeof value === "number")
    return Number.isInteger(value) ? (value === -1 ? -2 : value) : hashFloat(value);
  if (typeof value === "string") return hashString(value);
  if (typeof value === "boolean") return value ? 1 : 0;
  if (typeof value === "bigint") return hashBigInt(value);
  if (value === null) return NONE_HASH;
  if (value instanceof PyTuple && value.type === tupleType) return hashItems(value.items);

  const method =
    value.type.lookup("__hash__") === null ? undefined : findSpecial(value, "__hash__");
  if (method === undefined) {
    throw typeError(
      `unhashable type: '${typeName(value)}'`,
      "A value that can change, such as a list, cannot be a dict key or a set member. Use a tuple or a string.",
    );
  }
  const result = intValue(method.call1(value));
  if (result === undefined) throw typeError("__hash__ method should return an integer");
  return typeof result === "bigint" && BigInt.asIntN(64, result) === result ? result : hash(result);
}

/** The low 32 bits of a hash. */
export function hash32(value: Value): number {
  const full = hash(value);
  return typeof full === "number" ? full | 0 : Number(BigInt.asIntN(32, full));
}

export function hashString(text: string): number {
  let mixed = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) mixed = Math.imul(mixed ^ text.charCodeAt(i), 0x01000193);
  return text === "" ? 0 : mixed >>> 2;
}

export function hashItems(items: readonly Value[]): number {
  let mixed = items.length;
  for (const item of items) {
    mixed = Math.imul(mixed ^ hash32(item), 0x9e3779b1);
    mixed ^= mixed >>> 15;
  }
  return mixed >>> 2;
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
