// Generates the code that hands a call's arguments straight to a native function. Unlike a shared
// closure, it lets V8 learn about each function apart, and inline it where it is hot.
import type { Declaration } from "./declaration";
import type { Implementation } from "./native-function";
import type { KeywordNames, Value } from "./object";
import { floatType, intType, strType } from "./primitives";
import { keywordIndex } from "./signature";
import { type PyType, typeType } from "./type";

export interface Target {
  qualname: string;
  declaration: Declaration;
  implementation: Implementation;
  owner?: PyType;
  bindsReceiver: boolean;
}

/** Code that tells when `value` is a receiver that needs no unwrapping. */
function receiverCheck({ bindsReceiver, owner }: Target, value: string): string | undefined {
  if (!bindsReceiver) return undefined;
  if (owner === strType) return `typeof ${value} === "string"`;
  // Numbers are unwrapped, and a metaclass's class method must not take an instance for a class.
  if (owner === intType || owner === floatType || owner?.isSubtypeOf(typeType)) return undefined;
  const hasOwnLayout = owner?.nativeLayout !== owner?.bases[0]?.nativeLayout;
  return hasOwnLayout ? `${value} instanceof Layout` : `${value}?.type === owner`;
}

/** The code for each parameter's value. `values` ends with those that `names` names. */
function passedValues(target: Target, values: string[], names: KeywordNames): string[] {
  const { declaration } = target;
  const { parameters, positional, converters } = declaration;
  const given = values.slice(0, values.length - names.length);
  const slots: (string | undefined)[] = given.slice(0, positional);
  let extras = "new Map()";
  for (const [index, name] of names.entries()) {
    const [slot, value] = [keywordIndex(declaration, name), values[given.length + index]];
    if (slot >= 0) slots[slot] = value;
    else extras += `.set(${JSON.stringify(name)}, ${value})`;
  }
  return parameters.map((_, index) => {
    if (declaration.hasVarArgs && index === positional) return `[${given.slice(positional)}]`;
    if (declaration.hasVarKeywords && index === parameters.length - 1) return extras;
    const value = slots[index];
    if (value === undefined || converters[index] === undefined) return `${value}`;
    const check = index === 0 ? receiverCheck(target, value) : undefined;
    return `${check === undefined ? "" : `${check} ? ${value} : `}c${index}(${value})`;
  });
}

function generate<Entry>(target: Target, parameters: string[], passed: string[]): Entry {
  const { qualname, declaration, implementation, owner } = target;
  // The label keeps V8 from sharing one compiled body, and its type feedback, between functions.
  const body = `${JSON.stringify(qualname)}; return (${parameters}) => run(${passed}) ?? null;`;
  const converters = declaration.converters.map((_, index) => `c${index}`);
  const create = new Function("run", "owner", "Layout", ...converters, body);
  return create(implementation, owner, owner?.nativeLayout, ...declaration.converters);
}

/** Takes `count` positional arguments, which must suit the declaration. */
export function positionalEntry(target: Target, count: number): (...args: Value[]) => Value {
  const values = Array.from({ length: count }, (_, index) => `a${index}`);
  return generate(target, values, passedValues(target, values, []));
}

/** Takes a list of `count` arguments, which with these names must suit the declaration. */
export function listEntry(
  target: Target,
  count: number,
  names: KeywordNames = [],
): (func: unknown, args: readonly Value[]) => Value {
  const values = Array.from({ length: count }, (_, index) => `args[${index}]`);
  return generate(target, ["func", "args"], passedValues(target, values, names));
}
