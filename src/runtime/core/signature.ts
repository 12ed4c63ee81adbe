// Matches the arguments of a call to parameters, for Python and native functions alike.

import { counted } from "../../common/counted";
import { didYouMean } from "../../common/spelling";
import { type PyException, typeError } from "./exceptions";
import type { KeywordNames, Keywords, Value } from "./object";

export interface Signature {
  name: string;
  /** In declared order: positional, `*args`, keyword-only, `**kwargs`. */
  parameters: readonly string[];
  positionalOnly: number;
  /** Includes the positional-only ones. */
  positional: number;
  hasVarArgs: boolean;
  hasVarKeywords: boolean;
}

/** What a parameter was given: `*args` gets an array, and `**kwargs` a map. */
export type Slot = Value | Value[] | Keywords | undefined;

/** How errors name the function, and how many of its positional parameters have no default. */
export interface Callee {
  readonly qualname: string;
  readonly requiredPositional: number;
}

export function keywordOnlyRange(signature: Signature): [start: number, end: number] {
  const { positional, hasVarArgs, hasVarKeywords, parameters } = signature;
  return [positional + (hasVarArgs ? 1 : 0), parameters.length - (hasVarKeywords ? 1 : 0)];
}

/** Gives a slot for each parameter. Those that got no argument are left undefined. */
export function bindArguments(
  signature: Signature,
  callee: Callee,
  args: readonly Value[],
  names: KeywordNames | undefined,
): Slot[] {
  const { parameters, positional } = signature;
  const given = names === undefined ? args.length : args.length - names.length;
  const slots: Slot[] = new Array(parameters.length);
  for (let i = 0; i < given && i < positional; i++) slots[i] = args[i];
  if (signature.hasVarArgs) slots[positional] = args.slice(positional, given);
  const extra: Keywords | undefined = signature.hasVarKeywords ? new Map() : undefined;
  if (extra !== undefined) slots[parameters.length - 1] = extra;

  for (let i = 0; names !== undefined && i < names.length; i++) {
    const index = keywordIndex(signature, names[i]);
    if (index < 0) {
      if (extra === undefined) throw unexpectedKeyword(signature, callee, names[i], names);
      extra.set(names[i], args[given + i]);
    } else if (slots[index] !== undefined) {
      throw typeError(`${callee.qualname}() got multiple values for argument '${names[i]}'`);
    } else {
      slots[index] = args[given + i];
    }
  }
  if (given > positional && !signature.hasVarArgs)
    throw tooManyPositional(signature, callee, given, slots);
  return slots;
}

export function keywordIndex(signature: Signature, name: string): number {
  const index = signature.parameters.indexOf(name, signature.positionalOnly);
  if (signature.hasVarArgs && index === signature.positional) return -1;
  return signature.hasVarKeywords && index === signature.parameters.length - 1 ? -1 : index;
}

function unexpectedKeyword(
  signature: Signature,
  callee: Callee,
  name: string,
  names: KeywordNames,
): PyException {
  const misplaced = signature.parameters
    .slice(0, signature.positionalOnly)
    .filter((each) => names.includes(each));
  if (misplaced.length > 0) {
    return typeError(
      `${callee.qualname}() got some positional-only arguments passed as keyword arguments: '${misplaced.join(", ")}'`,
    );
  }
  const known = signature.parameters.filter((each) => keywordIndex(signature, each) >= 0);
  return typeError(`${callee.qualname}() got an unexpected keyword argument '${name}'`, () =>
    didYouMean(name, known),
  );
}

function tooManyPositional(
  signature: Signature,
  callee: Callee,
  given: number,
  slots: Slot[],
): PyException {
  const { positional } = signature;
  const takes =
    callee.requiredPositional < positional
      ? `from ${callee.requiredPositional} to ${positional} positional arguments`
      : counted(positional, "positional argument");
  const keywordOnly = slots
    .slice(...keywordOnlyRange(signature))
    .filter((slot) => slot !== undefined).length;
  const got =
    keywordOnly > 0
      ? `${counted(given, "positional argument")} (and ${counted(keywordOnly, "keyword-only argument")}) were`
      : `${given} ${given === 1 ? "was" : "were"}`;
  const lacksSelf =
    given === positional + 1 &&
    /(?<!<locals>)\.\w+$/.test(callee.qualname) &&
    !/^(self|cls)$/.test(signature.parameters[0] ?? "");
  return typeError(
    `${callee.qualname}() takes ${takes} but ${got} given`,
    lacksSelf ? "A method's first parameter must be 'self'. Add it to the def line." : undefined,
  );
}

/** The error for a call whose `slots` still have gaps after the defaults were filled in. */
export function missingArguments(
  signature: Signature,
  callee: Callee,
  isMissing: (index: number) => boolean,
): PyException {
  const missing = (start: number, end: number): string[] =>
    signature.parameters
      .filter((_, index) => index >= start && index < end && isMissing(index))
      .map((name) => `'${name}'`);
  const positional = missing(0, signature.positional);
  const [kind, names] =
    positional.length > 0
      ? ["positional", positional]
      : ["keyword-only", missing(...keywordOnlyRange(signature))];
  const list =
    names.length < 3
      ? names.join(" and ")
      : `${names.slice(0, -1).join(", ")}, and ${names.at(-1)}`;
  return typeError(
    `${callee.qualname}() missing ${counted(names.length, `required ${kind} argument`)}: ${list}`,
  );
}
