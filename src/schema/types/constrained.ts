// `conint()`, `PositiveInt` and the like: short ways to write `Annotated`.
import {
  boolType,
  bytesType,
  floatType,
  getAttribute,
  getItem,
  intType,
  listType,
  NativeFunction,
  PyType,
  strType,
  type Value,
} from "../../runtime/core";
import { loader } from "../../runtime/modules/loader";
import { frozenSetType, setType } from "../../runtime/types/set";
import { annotated } from "../../stdlib/typing/aliases";
import { constraintsFor, type Rules, withoutNones } from "../declare/markers";

function constrained(type: Value, rules: Rules): Value {
  const constraints = constraintsFor(rules);
  return constraints.length === 0 ? type : annotated(type, constraints);
}

/** A class of the standard library, loaded when it is needed. */
function libraryType(module: string, name: string): () => Value {
  return () => getAttribute(loader.builtinModule(module), name);
}

const decimal = libraryType("decimal", "Decimal");
const date = libraryType("datetime", "date");
const dateTime = libraryType("datetime", "datetime");
const path = libraryType("pathlib", "Path");
const uuid = libraryType("uuid", "UUID");

const LENGTHS = ["min_length", "max_length"];
const BOUNDS = ["gt", "ge", "lt", "le"];
const NUMBER_RULES = ["strict", ...BOUNDS, "multiple_of"];

function rulesFrom(names: readonly string[], values: (Value | undefined)[]): Rules {
  return withoutNones(names.map((name, index) => [name, values[index]]));
}

function keywordList(names: readonly string[]): string {
  return ["*", ...names.map((name) => `${name}?`)].join(", ");
}

function scalarFunction(name: string, type: () => Value, rules: readonly string[]): NativeFunction {
  return new NativeFunction(`${name}(${keywordList(rules)})`, (...values: Value[]) =>
    constrained(type(), rulesFrom(rules, values)),
  );
}

function collectionFunction(name: string, type: PyType): NativeFunction {
  return new NativeFunction(
    `${name}(item_type, ${keywordList(LENGTHS)})`,
    (item: Value, ...values: Value[]) =>
      constrained(getItem(type, item), rulesFrom(LENGTHS, values)),
  );
}

export const CONSTRAINING_FUNCTIONS: Record<string, Value> = Object.fromEntries(
  [
    scalarFunction("conint", () => intType, NUMBER_RULES),
    scalarFunction("confloat", () => floatType, [...NUMBER_RULES, "allow_inf_nan"]),
    scalarFunction("condecimal", decimal, [
      ...NUMBER_RULES,
      "allow_inf_nan",
      "max_digits",
      "decimal_places",
    ]),
    scalarFunction("condate", date, ["strict", ...BOUNDS]),
    scalarFunction("conbytes", () => bytesType, ["strict", ...LENGTHS]),
    scalarFunction("constr", () => strType, [
      "strict",
      ...LENGTHS,
      "pattern",
      "strip_whitespace",
      "to_lower",
      "to_upper",
    ]),
    collectionFunction("conlist", listType),
    collectionFunction("conset", setType),
    collectionFunction("confrozenset", frozenSetType),
  ].map((func) => [func.name, func]),
);

const NAMED_TYPES: Record<string, [type: PyType | (() => Value), rules: Rules]> = {
  PositiveInt: [intType, { gt: 0 }],
  NegativeInt: [intType, { lt: 0 }],
  NonNegativeInt: [intType, { ge: 0 }],
  NonPositiveInt: [intType, { le: 0 }],
  PositiveFloat: [floatType, { gt: 0 }],
  NegativeFloat: [floatType, { lt: 0 }],
  NonNegativeFloat: [floatType, { ge: 0 }],
  NonPositiveFloat: [floatType, { le: 0 }],
  FiniteFloat: [floatType, { allow_inf_nan: false }],
  StrictBool: [boolType, { strict: true }],
  StrictInt: [intType, { strict: true }],
  StrictFloat: [floatType, { strict: true }],
  StrictStr: [strType, { strict: true }],
  StrictBytes: [bytesType, { strict: true }],
  PastDate: [date, { tense: "past" }],
  FutureDate: [date, { tense: "future" }],
  PastDatetime: [dateTime, { tense: "past" }],
  FutureDatetime: [dateTime, { tense: "future" }],
  AwareDatetime: [dateTime, { is_aware: true }],
  NaiveDatetime: [dateTime, { is_aware: false }],
  FilePath: [path, { path_type: "file" }],
  DirectoryPath: [path, { path_type: "directory" }],
  UUID1: [uuid, { uuid_version: 1 }],
  UUID3: [uuid, { uuid_version: 3 }],
  UUID4: [uuid, { uuid_version: 4 }],
  UUID5: [uuid, { uuid_version: 5 }],
};

export const NAMED_TYPE_NAMES = Object.keys(NAMED_TYPES);

/** Made on request, so that importing `pydantic` loads neither `uuid` nor `pathlib`. */
export function namedType(name: string): Value | undefined {
  if (!Object.hasOwn(NAMED_TYPES, name)) return undefined;
  const [type, rules] = NAMED_TYPES[name];
  return constrained(type instanceof PyType ? type : type(), rules);
}
