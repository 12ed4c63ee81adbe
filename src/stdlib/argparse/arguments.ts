// What the rest of argparse reads from an action: how many values it takes, and what it is called.
import {
  call,
  defineMethods,
  errors,
  exceptionType,
  getAttribute,
  intValue,
  type PyException,
  type PyList,
  PyTuple,
  str,
  toArray,
  type Value,
  valueError,
} from "../../runtime/core";
import { setAttributes, textOf } from "../support/attributes";

export const SUPPRESS = "==SUPPRESS==";
export const REMAINDER = "...";
/** A command's name, and all that follows it. */
export const PARSER = "A...";

export interface Arity {
  least: number;
  most: number;
  /** Whether it also takes what looks like an option. */
  takesRest?: boolean;
}

const ARITIES = new Map<Value, Arity>([
  [null, { least: 1, most: 1 }],
  ["?", { least: 0, most: 1 }],
  ["*", { least: 0, most: Infinity }],
  ["+", { least: 1, most: Infinity }],
  [REMAINDER, { least: 0, most: Infinity, takesRest: true }],
  [PARSER, { least: 1, most: Infinity, takesRest: true }],
]);

export function arityOf(action: Value): Arity {
  const nargs = getAttribute(action, "nargs");
  const count = intValue(nargs);
  const arity =
    count === undefined ? ARITIES.get(nargs) : { least: Number(count), most: Number(count) };
  if (arity !== undefined) return arity;
  throw valueError("invalid nargs value", "Use a number, '?', '*' or '+'.");
}

/** The live items of a list attribute, under the private name that scripts know it by. */
export function listOf(owner: Value, name: string): Value[] {
  return (getAttribute(owner, name) as PyList).items;
}

export function flagsOf(action: Value): string[] {
  return toArray(getAttribute(action, "option_strings")).map(str);
}

export function isPositional(action: Value): boolean {
  return flagsOf(action).length === 0;
}

export function isShown(action: Value): boolean {
  return getAttribute(action, "help") !== SUPPRESS;
}

function choicesText(action: Value): string | undefined {
  const choices = getAttribute(action, "choices");
  return choices === null ? undefined : `{${toArray(choices).map(str)}}`;
}

/** What errors call it. */
export function nameOf(action: Value): string | null {
  if (!isPositional(action)) return flagsOf(action).join("/");
  const name = [getAttribute(action, "metavar"), getAttribute(action, "dest")].find(
    (each) => each !== null && each !== SUPPRESS,
  );
  return name === undefined ? (choicesText(action) ?? null) : str(name);
}

/** The placeholders for `count` values. */
export function metavarsOf(action: Value, fallback: string, count: number): string[] {
  const metavar = getAttribute(action, "metavar");
  if (!(metavar instanceof PyTuple)) {
    return Array(count).fill(metavar === null ? (choicesText(action) ?? fallback) : str(metavar));
  }
  const isFitting = metavar.items.length === count || getAttribute(action, "nargs") === "*";
  if (isFitting) return metavar.items.map(str);
  throw valueError("length of metavar tuple does not match nargs");
}

/** How its values are written in a usage line. */
export function valuesText(action: Value, fallback: string): string {
  const names = (count: number): string[] => metavarsOf(action, fallback, count);
  switch (getAttribute(action, "nargs")) {
    case "?":
      return `[${names(1)}]`;
    case "*": {
      const [first, second] = names(1);
      return second === undefined ? `[${first} ...]` : `[${first} [${second} ...]]`;
    }
    case "+":
      return `${names(2).join(" [")} ...]`;
    case REMAINDER:
      return "...";
    case PARSER:
      return `${names(1)} ...`;
    default:
      return names(arityOf(action).least).join(" ");
  }
}

export const argumentTypeErrorClass = exceptionType("argparse.ArgumentTypeError", errors.Exception);
export const argumentErrorClass = exceptionType("argparse.ArgumentError", errors.Exception);

defineMethods(argumentErrorClass, {
  "__init__(argument, message)": (self, action, message) =>
    setAttributes(self, { argument_name: action === null ? null : nameOf(action), message }),
  "__str__()": (self) => {
    const name = getAttribute(self, "argument_name");
    return (name === null ? "" : `argument ${str(name)}: `) + textOf(self, "message");
  },
});

export function argumentError(action: Value, message: string): PyException {
  return call(argumentErrorClass, [action, message]) as PyException;
}
