// The notation in which a native function declares its parameters:
//
//   "split(sep?: str | None, maxsplit?: int)"      "print(*values, sep?, end?)"      "len(obj, /)"
//
// `/`, `*`, `*args` and `**kwargs` mean what they do in Python. `?` marks an optional parameter,
// which arrives as undefined. A kind converts the argument, and `| None` turns None into undefined.
import { asBytes, asFloat, asInt, asInteger, asPath, asString } from "./convert";
import type { Keywords, Value } from "./object";
import type { Int } from "./primitives";
import type { Signature } from "./signature";
import { isTruthy } from "./truth";

interface Kinds {
  str: string;
  /** A count or position. */
  int: number;
  /** An int of any size. */
  integer: Int;
  float: number;
  bool: boolean;
  bytes: Uint8Array;
  path: string;
}

// The type checker reads the notation too, so an implementation cannot disagree with it.
type KindOf<Text> = Text extends `${infer Kind} | None`
  ? KindOf<Kind> | undefined
  : Text extends keyof Kinds
    ? Kinds[Text]
    : unknown;

type Parameter<Text> = Text extends "" | "/" | "*"
  ? []
  : Text extends `**${string}`
    ? [Keywords]
    : Text extends `*${string}`
      ? [Value[]]
      : Text extends `${string}?: ${infer Kind}`
        ? [KindOf<Kind> | undefined]
        : Text extends `${string}: ${infer Kind}`
          ? [KindOf<Kind>]
          : Text extends `${string}?`
            ? [Value | undefined]
            : [Value];

type ParameterList<Text> = Text extends `${infer First}, ${infer Rest}`
  ? [...Parameter<First>, ...ParameterList<Rest>]
  : Parameter<Text>;

export type ParametersOf<Text> = Text extends `${string}(${infer List})`
  ? ParameterList<List>
  : never;

export type Converter = (value: Value) => unknown;

export interface Declaration extends Signature {
  optional: boolean[];
  converters: (Converter | undefined)[];
  requiredPositional: number;
}

function converterFor(kind: string, label: string): Converter {
  if (kind.endsWith(" | None")) {
    const convert = converterFor(kind.slice(0, -" | None".length), label);
    return (value) => (value === null ? undefined : convert(value));
  }
  const converters: Record<keyof Kinds, Converter> = {
    str: (value) => (typeof value === "string" ? value : asString(value, label)),
    int: asInt,
    integer: asInteger,
    float: asFloat,
    bool: isTruthy,
    bytes: asBytes,
    path: asPath,
  };
  if (!Object.hasOwn(converters, kind)) throw new Error(`${label} has the unknown kind "${kind}"`);
  return converters[kind as keyof Kinds];
}

/** `receiver` converts the unwritten first parameter of a method. */
export function parseDeclaration(text: string, receiver?: Converter): Declaration {
  const name = declaredName(text);
  const entries = text
    .slice(name.length + 1, -1)
    .split(", ")
    .filter(Boolean);
  const parameters = receiver ? ["self"] : [];
  const optional = receiver ? [false] : [];
  const converters: (Converter | undefined)[] = receiver ? [receiver] : [];
  let positionalOnly = parameters.length;
  let positional: number | undefined;

  for (const [index, entry] of entries.entries()) {
    if (entry === "/") positionalOnly = parameters.length;
    if (entry.startsWith("*")) positional ??= parameters.length;
    if (entry === "/" || entry === "*") continue;
    const [head, kind] = entry.split(": ");
    const parameter = head.replace(/^\*+|\?$/g, "");
    const label = `${name}() argument ${index < entries.indexOf("/") ? index + 1 : `'${parameter}'`}`;
    parameters.push(parameter);
    optional.push(head !== parameter);
    converters.push(kind === undefined ? undefined : converterFor(kind, label));
  }
  positional ??= parameters.length;
  return {
    name,
    parameters,
    optional,
    converters,
    positionalOnly,
    positional,
    requiredPositional: optional.slice(0, positional).filter((isOptional) => !isOptional).length,
    hasVarArgs: entries.some((entry) => /^\*\w/.test(entry)),
    hasVarKeywords: entries.some((entry) => entry.startsWith("**")),
  };
}

export function declaredName(text: string): string {
  return text.slice(0, text.indexOf("("));
}
