// What a script's function asks for decides what it is given, such as an `info` argument.
import { findAttribute, PyFunction, PyMethod, repr, str, type Value } from "../../runtime/core";

/** The `def` behind a callable, and how many of its parameters are already bound. */
export function definitionBehind(func: Value): [PyFunction, bound: number] | undefined {
  if (func instanceof PyMethod) {
    const inner = definitionBehind(func.func);
    return inner && [inner[0], inner[1] + 1];
  }
  const wrapped = findAttribute(func, "__wrapped__");
  if (wrapped !== undefined) return definitionBehind(wrapped);
  return func instanceof PyFunction ? [func, 0] : undefined;
}

/** Undefined for a builtin or a class, which never gets an optional argument. */
export function requiredArguments(func: Value): number | undefined {
  const found = definitionBehind(func);
  return found && found[0].requiredPositional - found[1];
}

export function parameterNames(func: Value): readonly string[] {
  const found = definitionBehind(func);
  return found === undefined ? [] : found[0].code.info.parameters.slice(found[1]);
}

export function functionName(func: Value): string {
  return str(findAttribute(func, "__name__") ?? repr(func));
}
