import {
  allocate,
  declaredName,
  defineConstructor,
  endIfStopped,
  iteratorType,
  type ParametersOf,
  PyIterator,
  type PyType,
  type Value,
} from "../../runtime/core";

/** Gives the next item, or undefined. Unlike a generator, it can go on after it has thrown. */
export type Step = () => Value | undefined;

export class Tool extends PyIterator {
  constructor(private readonly step: Step) {
    super();
  }

  next(): Value | undefined {
    try {
      return this.step();
    } catch (thrown) {
      return endIfStopped(thrown);
    }
  }
}

/** For the tools that an exception ends for good, as it does a generator. */
export function stepsOf(items: Iterator<Value, undefined>): Step {
  return () => items.next().value;
}

/** Declares an iterator class. `start` checks the arguments at once, and gives the lazy part. */
export function tool<Text extends string>(
  text: Text,
  start: (...args: ParametersOf<Text>) => Step,
): PyType<Tool> {
  const type = iteratorType(`itertools.${declaredName(text)}`, Tool);
  defineConstructor(type, text, (cls, ...args) => allocate(cls, Tool, start(...args)));
  return type;
}
