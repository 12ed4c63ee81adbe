// The 32 bits by which a dict's hash table finds a key. Unlike a set's, they never show in its order.
import { hash32, hashesAsTuple, latestHashUpper32 } from "./hash";
import type { Value } from "./object";

/** Multiplying by it spreads a number over all 32 bits. */
const GOLDEN_RATIO = 0x9e3779b1 | 0;

/** The same for any two keys with the same hash. */
export function exactCode(key: Value): number {
  return hash32(key) ^ Math.imul(latestHashUpper32(), GOLDEN_RATIO);
}

/** Mixes a tuple's items far faster than its hash does. So only a tuple can be found equal to one. */
export function quickCode(key: Value): number {
  if (typeof key !== "object" || !hashesAsTuple(key)) return exactCode(key);
  const { items } = key;
  let code = items.length;
  for (let i = 0; i < items.length; i++) {
    code = Math.imul(code ^ exactCode(items[i]), GOLDEN_RATIO);
    code ^= code >>> 15;
  }
  return code;
}
