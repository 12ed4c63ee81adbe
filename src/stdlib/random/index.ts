// The `random` module. Its functions are the methods of one hidden generator.
import {
  allocate,
  asFloat,
  asInt,
  call,
  callMethod,
  defineConstructor,
  defineMethods,
  EMPTY_TUPLE,
  getAttribute,
  makeFloat,
  nativeModule,
  notImplementedError,
  PyBytes,
  PyTuple,
  str,
  toArray,
  tuple,
  typeError,
  type Value,
  valueError,
} from "../../runtime/core";
import { intToBytes } from "../../runtime/types/numbers/int-bytes";
import "./choosing";
import "./distributions";
import { RandomGenerator, randomType, systemRandomType } from "./generator";
import { STATE_WORDS } from "./twister";

const STATE_VERSION = 3;

function getState({ twister, spareNormal }: RandomGenerator): Value {
  const words = Array.from(twister.words, (word) => word >>> 0);
  const spare = spareNormal === undefined ? null : makeFloat(spareNormal);
  return tuple(STATE_VERSION, tuple(...words, twister.position), spare);
}

function setState(self: RandomGenerator, state: Value): void {
  const [version = null, words, spare = null] = toArray(state);
  if (version !== STATE_VERSION) {
    throw valueError(
      `state with version ${str(version)} passed to Random.setstate() of version ${STATE_VERSION}`,
    );
  }
  if (!(words instanceof PyTuple)) throw typeError("state vector must be a tuple");
  if (words.items.length !== STATE_WORDS + 1) throw valueError("state vector is the wrong size");
  const position = asInt(words.items[STATE_WORDS]);
  if (position < 0 || position > STATE_WORDS) throw valueError("invalid state");
  self.twister.words.set(words.items.slice(0, STATE_WORDS).map(asInt));
  self.twister.position = position;
  self.spareNormal = spare === null ? undefined : asFloat(spare);
}

function bitCount(count: number): number {
  if (count < 0) throw valueError("number of bits must be non-negative");
  return count;
}

defineConstructor(randomType, "Random(*args, **kwargs)", (cls) => {
  const generator = allocate(cls, RandomGenerator);
  generator.seed();
  return generator;
});

defineMethods(randomType, {
  "__init__(x?)": (self, seed = null) => {
    callMethod(self, "seed", seed);
  },
  "seed(a?, version?: int)": (self, seed, version = 2) => {
    if (version !== 2 && typeof seed !== "number")
      throw notImplementedError("only version 2 of seeding is supported");
    self.seed(seed);
  },
  "random()": (self) => makeFloat(self.nextFloat()),
  "getrandbits(k: int, /)": (self, count) => self.nextBits(bitCount(count)),
  "randbytes(n: int)": (self, count) =>
    new PyBytes(intToBytes(self.bits(bitCount(8 * count)), count, "little")),
  "getstate()": getState,
  "setstate(state)": setState,
  "__setstate__(state)": setState,
  "__reduce__()": (self) => tuple(self.type, EMPTY_TUPLE, callMethod(self, "getstate")),
});

function hasNoState(): never {
  throw notImplementedError("System entropy source does not have state.");
}

defineMethods(systemRandomType, { "getstate()": hasNoState, "setstate(state)": hasNoState });

const shared = call(randomType);
const methodNames = [...randomType.dict.keys()].filter((name) => !name.startsWith("_"));

export default nativeModule("random", {
  Random: randomType,
  SystemRandom: systemRandomType,
  ...Object.fromEntries(methodNames.map((name) => [name, getAttribute(shared, name)])),
});
