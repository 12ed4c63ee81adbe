// How CPython words a wrong call of a builtin that takes keywords.

import { counted } from "../../common/counted";
import { didYouMean } from "../../common/spelling";
import type { Declaration } from "./declaration";
import { type PyException, typeError } from "./exceptions";
import type { KeywordNames } from "./object";
import { keywordIndex } from "./signature";

/** `given` counts the positional arguments. It includes a method's receiver, which errors leave out. */
export function checkBuiltinArguments(
  declaration: Declaration,
  hasReceiver: boolean,
  given: number,
  names: KeywordNames,
): void {
  const { name, parameters, positional, hasVarArgs, hasVarKeywords } = declaration;
  const self = hasReceiver ? 1 : 0;
  if (!hasVarArgs && !hasVarKeywords && given + names.length > parameters.length) {
    const most = counted(
      parameters.length - self,
      given === self ? "keyword argument" : "argument",
    );
    throw typeError(`${name}() takes at most ${most} (${given + names.length - self} given)`);
  }
  if (!hasVarArgs && given > positional) throw wrongPositionalCount(declaration, self, given);
  for (const keyword of names) {
    const index = keywordIndex(declaration, keyword);
    if (index < 0 && !hasVarKeywords) throw invalidKeyword(declaration, keyword);
    if (index >= 0 && index < Math.min(given, positional)) {
      throw typeError(
        `argument for ${name}() given by name ('${keyword}') and position (${index + 1 - self})`,
      );
    }
  }
}

function wrongPositionalCount(declaration: Declaration, self: number, given: number): PyException {
  const { name, positional, positionalOnly, requiredPositional } = declaration;
  if (positional === self) return typeError(`${name}() takes no positional arguments`);
  const [bound, limit] =
    given > positional
      ? ["at most", positional]
      : ["at least", Math.min(positionalOnly, requiredPositional)];
  const isExact = requiredPositional === positional && limit === positional;
  return typeError(
    `${name}() takes ${isExact ? "exactly" : bound} ${counted(limit - self, "positional argument")} (${given - self} given)`,
  );
}

function invalidKeyword(declaration: Declaration, keyword: string): PyException {
  const known = declaration.parameters.filter((each) => keywordIndex(declaration, each) >= 0);
  if (known.length === 0) return typeError(`${declaration.name}() takes no keyword arguments`);
  return typeError(`'${keyword}' is an invalid keyword argument for ${declaration.name}()`, () =>
    didYouMean(keyword, known),
  );
}

export function missingBuiltinArgument(
  declaration: Declaration,
  hasReceiver: boolean,
  index: number,
  given: number,
): PyException {
  const { name, parameters, positionalOnly } = declaration;
  const self = hasReceiver ? 1 : 0;
  if (index < self) return typeError(`unbound method ${name}() needs an argument`);
  if (index < positionalOnly) return wrongPositionalCount(declaration, self, given);
  return typeError(
    `${name}() missing required argument '${parameters[index]}' (pos ${index + 1 - self})`,
  );
}
