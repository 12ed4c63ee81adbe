// Declares `async def` functions and methods whose bodies are TypeScript generators.

import {
  type CodeFlavor,
  declaredName,
  defineMethods,
  functions,
  type NativeFunction,
  type NativeResult,
  type ParametersOf,
  PyCoroutine,
  PyFunction,
  PyMethod,
  PyObject,
  type PyType,
  type Steps,
  type Value,
} from "../../runtime/core";
import { Partial } from "../functools/partial";
import { lastName } from "./classes";

type CoroutineTable<Leading extends unknown[], Texts extends string> = {
  [Text in Texts]: (...args: [...Leading, ...ParametersOf<Text>]) => Steps;
};

const coroutineFunctions = new WeakSet<PyObject>();

export function nativeCoroutine(qualname: string, steps: Steps): PyCoroutine {
  return new PyCoroutine(steps, { name: lastName(qualname), qualname });
}

/** The body of a coroutine that has nothing to wait for. */
// biome-ignore lint/correctness/useYield: it must be a generator so that `work` waits for the await.
export function* immediately(work: () => NativeResult): Steps {
  return work() ?? null;
}

function wrapBodies(table: object, prefix: string): Record<string, (...args: unknown[]) => Value> {
  const entries: [string, (...args: unknown[]) => Steps][] = Object.entries(table);
  return Object.fromEntries(
    entries.map(([text, start]) => {
      const qualname = prefix + declaredName(text);
      return [text, (...args: unknown[]) => nativeCoroutine(qualname, start(...args))];
    }),
  );
}

/** Like `functions`, for coroutine functions. */
export function asyncFunctions<Texts extends string>(
  table: CoroutineTable<[], Texts>,
): Record<string, NativeFunction> {
  const declared = functions(wrapBodies(table, ""));
  for (const func of Object.values(declared)) coroutineFunctions.add(func);
  return declared;
}

/** Like `defineMethods`, for coroutine functions. */
export function defineAsyncMethods<Self, Texts extends string>(
  type: PyType<Self>,
  table: CoroutineTable<[self: Self], Texts>,
): void {
  defineMethods(type, wrapBodies(table, `${type.name}.`));
  for (const text of Object.keys(table)) {
    coroutineFunctions.add(type.dict.get(declaredName(text)) as PyObject);
  }
}

/** What kind of body a call would run, seen through bound methods and `functools.partial`. */
export function flavorOf(value: Value): CodeFlavor | undefined {
  if (value instanceof PyFunction) return value.flavor;
  if (value instanceof PyMethod) return flavorOf(value.func);
  if (value instanceof Partial) return flavorOf(value.func);
  return value instanceof PyObject && coroutineFunctions.has(value) ? "coroutine" : undefined;
}

/** Runs steps that await nothing. It lets one implementation serve both protocols. */
export function runAtOnce(steps: Steps): Value {
  return steps.next(null).value;
}
