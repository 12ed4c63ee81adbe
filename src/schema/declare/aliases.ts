// The other names that a field may go by.
import {
  call,
  defineConstructor,
  defineMethods,
  defineProperties,
  nativeType,
  PyList,
  PyObject,
  repr,
  strValue,
  typeError,
  type Value,
} from "../../runtime/core";
import { Marker, markerType } from "./markers";

/** A key, and the keys and positions to follow below it. */
export type KeyPath = readonly [string, ...(string | number)[]];

class AliasPath extends PyObject {
  constructor(readonly path: KeyPath) {
    super();
  }
}

class AliasChoices extends PyObject {
  constructor(readonly choices: Value[]) {
    super();
  }
}

export const aliasPathType = nativeType("pydantic.aliases.AliasPath", AliasPath, { final: true });
export const aliasChoicesType = nativeType("pydantic.aliases.AliasChoices", AliasChoices, {
  final: true,
});
export const aliasGeneratorType = markerType(
  "pydantic.aliases.AliasGenerator(alias?, validation_alias?, serialization_alias?)",
);

function asStep(step: Value): string | number {
  if (typeof step === "string" || typeof step === "number") return step;
  throw typeError(`a step of an AliasPath must be a str or an int, not ${repr(step)}`);
}

defineConstructor(
  aliasPathType,
  "AliasPath(first_arg: str, *args)",
  (_, key, steps) => new AliasPath([key, ...steps.map(asStep)]),
);
defineProperties(aliasPathType, { path: (self) => new PyList([...self.path]) });
defineMethods(aliasPathType, {
  "__repr__()": (self) => `AliasPath(path=[${self.path.map(repr).join(", ")}])`,
});

defineConstructor(
  aliasChoicesType,
  "AliasChoices(first_choice, *choices)",
  (_, first, others) => new AliasChoices([first, ...others]),
);
defineProperties(aliasChoicesType, { choices: (self) => new PyList([...self.choices]) });
defineMethods(aliasChoicesType, {
  "__repr__()": (self) => `AliasChoices(choices=[${self.choices.map(repr).join(", ")}])`,
});

export function pathsOf(alias: Value): KeyPath[] {
  if (alias instanceof AliasPath) return [alias.path];
  if (alias instanceof AliasChoices) return alias.choices.flatMap(pathsOf);
  const key = strValue(alias);
  if (key !== undefined) return [[key]];
  throw typeError(
    "Invalid `validation_alias` type. it should be `str`, `AliasChoices`, or `AliasPath`",
  );
}

export const ALIAS_OPTIONS = ["alias", "validation_alias", "serialization_alias"] as const;

/** What the config's `alias_generator` makes of a name for one option, or None. */
export function generatedAlias(
  generator: Value,
  option: (typeof ALIAS_OPTIONS)[number],
  name: string,
): Value {
  const func =
    generator instanceof Marker
      ? (generator.settings[option] ?? generator.settings.alias)
      : generator;
  return func === undefined ? null : call(func, [name]);
}
