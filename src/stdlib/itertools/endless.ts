// `count` and `repeat`, whose reprs show how far they have got.

import {
  add,
  allocate,
  defineConstructor,
  defineMethods,
  iteratorType,
  PyIterator,
  repr,
  tuple,
  typeError,
  type Value,
} from "../../runtime/core";
import { isNumber } from "../support/numbers";

class Count extends PyIterator {
  constructor(
    public current: Value,
    readonly step: Value,
  ) {
    super();
  }

  next(): Value {
    const value = this.current;
    this.current = add(value, this.step);
    return value;
  }
}

class Repeat extends PyIterator {
  constructor(
    readonly item: Value,
    public remaining: number | undefined,
  ) {
    super();
  }

  next(): Value | undefined {
    if (this.remaining === 0) return undefined;
    if (this.remaining !== undefined) this.remaining--;
    return this.item;
  }
}

const countType = iteratorType("itertools.count", Count);
defineConstructor(countType, "count(start?, step?)", (cls, start = 0, step = 1) => {
  if (!isNumber(start) || !isNumber(step)) throw typeError("a number is required");
  return allocate(cls, Count, start, step);
});
defineMethods(countType, {
  "__repr__()": ({ type, current, step }) =>
    `${type.name}(${repr(current)}${step === 1 ? "" : `, ${repr(step)}`})`,
  "__reduce__()": ({ type, current, step }) => tuple(type, tuple(current, step)),
});

const repeatType = iteratorType("itertools.repeat", Repeat);
defineConstructor(repeatType, "repeat(object, times?: int)", (cls, item, times) =>
  allocate(cls, Repeat, item, times === undefined ? undefined : Math.max(0, times)),
);
defineMethods(repeatType, {
  "__repr__()": ({ type, item, remaining }) =>
    `${type.name}(${repr(item)}${remaining === undefined ? "" : `, ${remaining}`})`,
  "__length_hint__()": ({ remaining }) => {
    if (remaining === undefined) throw typeError("len() of unsized object");
    return remaining;
  },
});

export const endlessTools = [countType, repeatType];
