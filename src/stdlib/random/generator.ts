// The layout of `Random`: its seed, and the three kinds of draw that all others are made from.
import { createHash, randomFillSync } from "node:crypto";
import {
  asFloat,
  asInteger,
  bytesValue,
  callMethod,
  floatValue,
  hash,
  type Int,
  intValue,
  makeInt,
  nativeType,
  PyObject,
  strValue,
  typeError,
  type Value,
  wholeToInt,
} from "../../runtime/core";
import { bitLength, magnitude } from "../../runtime/types/numbers/binary";
import { intFromBytes } from "../../runtime/types/numbers/int-bytes";
import { MersenneTwister, STATE_WORDS } from "./twister";

function seedNumber(seed: Value): bigint {
  const integer = intValue(seed);
  if (integer !== undefined) return magnitude(BigInt(integer));
  if (floatValue(seed) !== undefined) return BigInt.asUintN(64, BigInt(hash(seed)));
  const text = strValue(seed);
  const data = text === undefined ? bytesValue(seed) : Buffer.from(text);
  if (data === undefined)
    throw typeError(
      "The only supported seed types are: None,\nint, float, str, bytes, and bytearray.",
    );
  return BigInt(intFromBytes(Buffer.concat([data, createHash("sha512").update(data).digest()])));
}

export class RandomGenerator extends PyObject {
  readonly twister = new MersenneTwister();
  /** `gauss` makes two numbers at a time, and keeps the second here. */
  spareNormal: number | undefined = undefined;

  seed(seed: Value = null): void {
    this.spareNormal = undefined;
    if (seed === null) {
      this.twister.seed(randomFillSync(new Uint32Array(STATE_WORDS)));
      return;
    }
    let rest = seedNumber(seed);
    const key: number[] = [];
    do {
      key.push(Number(BigInt.asUintN(32, rest)));
      rest >>= 32n;
    } while (rest > 0n);
    this.twister.seed(key);
  }

  protected nextWord(): number {
    return this.twister.nextWord();
  }

  /** `Random.random`. */
  nextFloat(): number {
    return ((this.nextWord() >>> 5) * 2 ** 26 + (this.nextWord() >>> 6)) / 2 ** 53;
  }

  /** `Random.getrandbits`. The first word drawn is the lowest. */
  nextBits(count: number): Int {
    if (count <= 32) return count === 0 ? 0 : this.nextWord() >>> (32 - count);
    const words: string[] = [];
    for (let left = count; left > 0; left -= 32)
      words.push(this.nextBits(Math.min(left, 32)).toString(16).padStart(8, "0"));
    return makeInt(BigInt(`0x${words.reverse().join("")}`));
  }

  private overrides(name: string): boolean {
    return !this.type.isNative && this.type.lookup(name) !== randomType.lookup(name);
  }

  /** From 0 up to 1, by way of a subclass's `random` if it has one. */
  fraction(): number {
    return this.overrides("random") ? asFloat(callMethod(this, "random")) : this.nextFloat();
  }

  bits(count: number): Int {
    if (!this.overrides("getrandbits")) return this.nextBits(count);
    return asInteger(callMethod(this, "getrandbits", count));
  }

  /** From 0 up to a positive limit. Draws that would favour some results are thrown away. */
  below(limit: Int): Int {
    if (this.overrides("random") && !this.overrides("getrandbits"))
      return this.belowByFraction(Number(limit));
    const count = bitLength(limit);
    for (;;) {
      const drawn = this.bits(count);
      if (drawn < limit) return drawn;
    }
  }

  private belowByFraction(limit: number): Int {
    const span = 2 ** 53;
    if (limit >= span) return wholeToInt(Math.floor(this.fraction() * limit));
    for (;;) {
      const drawn = Math.floor(this.fraction() * span);
      if (drawn < span - (span % limit)) return drawn % limit;
    }
  }

  /** A position in a sequence of that length. */
  index(length: number): number {
    return Number(this.below(length));
  }
}

class SystemGenerator extends RandomGenerator {
  private readonly word = new Uint32Array(1);

  protected override nextWord(): number {
    return randomFillSync(this.word)[0];
  }
}

export const randomType = nativeType("random.Random", RandomGenerator, { hasDict: true });
export const systemRandomType = nativeType("random.SystemRandom", SystemGenerator, {
  base: randomType,
});
