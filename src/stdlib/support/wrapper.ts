// What a decorator of the library gives back in place of a function.
import {
  type Keywords,
  mappingEntries,
  type PyTuple,
  type Steps,
  str,
  type Value,
} from "../../runtime/core";
import { updateWrapper } from "../functools/wraps";
import { runAtOnce } from "./coroutines";
import { generatedFunction } from "./generated-function";

export const PASSING_ON = {
  qualname: "inner",
  module: null,
  parameters: ["args", "kwds"],
  positional: 0,
  hasVarArgs: true,
  hasVarKeywords: true,
};

export function keywordsFromMapping(mapping: Value): Keywords {
  return new Map(Array.from(mappingEntries(mapping) ?? [], ([name, value]) => [str(name), value]));
}

/** A function that looks like `wrapped`, takes any arguments, and runs `body`. */
export function wrapperOf(
  wrapped: Value,
  flavor: "plain" | "coroutine",
  body: (args: readonly Value[], kwargs: Keywords) => Steps,
): Value {
  const start = (args: Value, kwargs: Value): Steps =>
    body((args as PyTuple).items, keywordsFromMapping(kwargs));
  const wrapper = generatedFunction(
    { ...PASSING_ON, flavor },
    flavor === "plain" ? (args: Value, kwargs: Value) => runAtOnce(start(args, kwargs)) : start,
  );
  return updateWrapper(wrapper, wrapped);
}
