// The decorators that attach a method to a class's validation or dumping.
import {
  call,
  defineMethods,
  functions,
  nativeFunction,
  nativeType,
  PyClassMethod,
  PyDict,
  PyFunction,
  PyObject,
  PyStaticMethod,
  PyType,
  propertyType,
  str,
  strValue,
  type Value,
} from "../../runtime/core";
import type { ValidatorMode } from "../shape";
import { asChoice } from "./config";
import { userError } from "./mistakes";
import { parameterNames } from "./signatures";

export interface HookOptions {
  role:
    | "fieldValidator"
    | "modelValidator"
    | "valuesValidator"
    | "fieldSerializer"
    | "modelSerializer"
    | "computedField";
  mode: ValidatorMode;
  /** "*" stands for all. */
  fields?: readonly string[];
  checksFields?: boolean;
  isLegacy?: boolean;
  /** The older `validator` may run on each item of a collection, or on a default too. */
  eachItem?: boolean;
  always?: boolean;
  whenUsed?: string;
  returnType?: Value;
  alias?: string;
  title?: string;
  description?: string;
  inRepr?: boolean;
}

/** Stands in the class body until the class exists, and then gives way to its `member`. */
export class Hook extends PyObject {
  constructor(
    readonly member: Value,
    readonly options: HookOptions,
  ) {
    super();
  }
}

const OWN_HOOKS = "__pydantic_hooks__";
const WHEN_USED = ["always", "unless-none", "json", "json-unless-none"];

defineMethods(nativeType("pydantic.PydanticDescriptorProxy", Hook, { final: true }), {
  "__set_name__(owner, name: str, /)": (self, owner, name) => {
    if (!(owner instanceof PyType)) return;
    if (!owner.dict.has(OWN_HOOKS)) owner.define(OWN_HOOKS, new PyDict());
    (owner.dict.get(OWN_HOOKS) as PyDict).set(name, self);
    owner.define(name, self.member);
    const announce = self.member instanceof PyObject && self.member.type.lookup("__set_name__");
    if (announce) call(announce, [self.member, owner, name]);
  },
  "setter(func, /)": ({ member, options }, func) =>
    new Hook(call((member as PyObject).type.lookup("setter") ?? null, [member, func]), options),
});

export interface NamedHook extends HookOptions {
  name: string;
}

/** The hooks of a class and its bases, in the order in which they were declared. */
export function hooksOf(cls: PyType): NamedHook[] {
  for (const [name, member] of cls.dict) {
    if (member instanceof PyClassMethod && member.func instanceof Hook) {
      throw userError(
        `the validator '${name}' of ${cls.name} would never run`,
        "Put @classmethod below the other decorator, directly above 'def'.",
      );
    }
  }
  const declared = cls.mro.toReversed().flatMap((owner) => {
    const own = owner.dict.get(OWN_HOOKS);
    return own instanceof PyDict ? [...own.entries()] : [];
  });
  return Array.from(new Map(declared), ([name, hook]) => ({
    name: str(name),
    ...(hook as Hook).options,
  }));
}

function asClassMethod(func: Value): Value {
  const takesClass = func instanceof PyFunction && parameterNames(func)[0] === "cls";
  return takesClass ? new PyClassMethod(func) : func;
}

function asFieldValidator(func: Value): Value {
  if (func instanceof PyFunction && parameterNames(func)[0] === "self") {
    throw userError(
      "`@field_validator` cannot be applied to instance methods",
      "Name the first parameter 'cls'. For the whole object, use @model_validator(mode=\"after\").",
    );
  }
  return asClassMethod(func);
}

function asProperty(func: Value): Value {
  return func instanceof PyFunction ? call(propertyType, [func]) : func;
}

/** `func` is there when the decorator was written without brackets. */
function decorator(
  options: HookOptions,
  prepare = (func: Value): Value => func,
  func?: Value,
): Value {
  const decorate = (given: Value): Hook =>
    new Hook(given instanceof PyStaticMethod ? given : prepare(given), options);
  return func === undefined ? nativeFunction("decorator(func, /)", decorate) : decorate(func);
}

function fieldNames(decoratorName: string, names: Value[]): string[] {
  if (names.every((name) => strValue(name) !== undefined)) return names.map(str);
  throw userError(
    `\`@${decoratorName}\` needs the names of its fields`,
    `Write them as separate strings: @${decoratorName}("name", "city").`,
  );
}

export function asWhenUsed(value: Value = "always"): string {
  return asChoice("when_used", value, WHEN_USED);
}

export const DECORATORS = functions({
  "field_validator(field, /, *fields, mode?, check_fields?: bool | None)": (
    first,
    others,
    mode = "after",
    checksFields,
  ) =>
    decorator(
      {
        role: "fieldValidator",
        fields: fieldNames("field_validator", [first, ...others]),
        mode: asChoice("mode", mode, ["before", "after", "wrap", "plain"]),
        checksFields,
      },
      asFieldValidator,
    ),
  "model_validator(*, mode)": (mode) =>
    decorator(
      { role: "modelValidator", mode: asChoice("mode", mode, ["before", "after", "wrap"]) },
      asClassMethod,
    ),
  "validator(field, /, *fields, pre?: bool, each_item?: bool, always?: bool, check_fields?: bool | None, allow_reuse?)":
    (first, others, isBefore, eachItem, always, checksFields) =>
      decorator(
        {
          role: "fieldValidator",
          fields: fieldNames("validator", [first, ...others]),
          mode: isBefore ? "before" : "after",
          isLegacy: true,
          eachItem,
          always,
          checksFields,
        },
        asFieldValidator,
      ),
  "root_validator(func?, /, *, pre?: bool, skip_on_failure?: bool, allow_reuse?)": (
    func,
    isBefore,
    skipsOnFailure,
  ) => {
    if (!isBefore && !skipsOnFailure) {
      throw userError(
        "If you use `@root_validator` with pre=False (the default) you MUST specify `skip_on_failure=True`.",
        'Or use @model_validator(mode="after").',
      );
    }
    const options: HookOptions = isBefore
      ? { role: "modelValidator", mode: "before" }
      : { role: "valuesValidator", mode: "after" };
    return decorator(options, asClassMethod, func);
  },
  "field_serializer(field, /, *fields, mode?, return_type?, when_used?, check_fields?: bool | None)":
    (first, others, mode = "plain", returnType, whenUsed, checksFields) =>
      decorator({
        role: "fieldSerializer",
        fields: fieldNames("field_serializer", [first, ...others]),
        mode: asChoice("mode", mode, ["plain", "wrap"]),
        whenUsed: asWhenUsed(whenUsed),
        returnType,
        checksFields,
      }),
  "model_serializer(func?, /, *, mode?, when_used?, return_type?)": (
    func,
    mode = "plain",
    whenUsed,
    returnType,
  ) =>
    decorator(
      {
        role: "modelSerializer",
        mode: asChoice("mode", mode, ["plain", "wrap"]),
        whenUsed: asWhenUsed(whenUsed),
        returnType,
      },
      undefined,
      func,
    ),
  "computed_field(func?, /, *, alias?: str | None, title?: str | None, description?: str | None, repr?: bool | None, return_type?)":
    (func, alias, title, description, inRepr, returnType) =>
      decorator(
        { role: "computedField", mode: "plain", alias, title, description, inRepr, returnType },
        asProperty,
        func,
      ),
});
