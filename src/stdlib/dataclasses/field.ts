// `Field`, and the markers that a dataclass's body may use.
import {
  callSpecial,
  defineClassMethods,
  defineMethods,
  defineProperties,
  MappingProxy,
  nativeFunction,
  nativeType,
  PyDict,
  PyObject,
  PyType,
  repr,
  type Value,
  valueError,
} from "../../runtime/core";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { sentinel } from "../support/classes";

export const MISSING = sentinel("dataclasses._MISSING_TYPE");
export const KW_ONLY = sentinel("dataclasses._KW_ONLY_TYPE");

/** Only a "field" is stored on instances. */
export type FieldKind = "field" | "classVar" | "initVar";

export class DataclassField extends PyObject {
  name = "";
  /** As written, so perhaps text. */
  annotation: Value = null;
  kind: FieldKind = "field";
  defaultValue: Value | undefined = undefined;
  defaultFactory: Value | undefined = undefined;
  inInit = true;
  inRepr = true;
  inCompare = true;
  /** Undefined follows `inCompare`. */
  inHash: boolean | undefined = undefined;
  /** Undefined until the class decides. */
  isKeywordOnly: boolean | undefined = undefined;
  metadata: Value = new MappingProxy(new PyDict());

  get hasDefault(): boolean {
    return this.defaultValue !== undefined || this.defaultFactory !== undefined;
  }
}

export const fieldType = nativeType("dataclasses.Field", DataclassField, { final: true });

function orMissing(value: Value | undefined): Value {
  return value === undefined ? MISSING : value;
}

function unlessMissing(value: Value | undefined): Value | undefined {
  return value === MISSING ? undefined : value;
}

const ATTRIBUTES: Record<string, (field: DataclassField) => Value> = {
  name: (field) => field.name || null,
  type: (field) => field.annotation,
  default: (field) => orMissing(field.defaultValue),
  default_factory: (field) => orMissing(field.defaultFactory),
  init: (field) => field.inInit,
  repr: (field) => field.inRepr,
  hash: (field) => field.inHash ?? null,
  compare: (field) => field.inCompare,
  metadata: (field) => field.metadata,
  kw_only: (field) => orMissing(field.isKeywordOnly),
};

const KIND_NAMES = { field: "_FIELD", classVar: "_FIELD_CLASSVAR", initVar: "_FIELD_INITVAR" };

defineProperties(fieldType, ATTRIBUTES);
defineMethods(fieldType, {
  "__repr__()": (self) => {
    const parts = Object.entries(ATTRIBUTES).map(([name, read]) => `${name}=${repr(read(self))}`);
    return `Field(${parts.join(",")},_field_type=${KIND_NAMES[self.kind]})`;
  },
  "__set_name__(owner, name)": (self, owner, name) => {
    callSpecial(self.defaultValue ?? null, "__set_name__", owner, name);
  },
});
makeSubscriptable(fieldType);

export const fieldFunction = nativeFunction(
  "field(*, default?, default_factory?, init?: bool, repr?: bool, hash?: bool | None, compare?: bool, metadata?, kw_only?: bool)",
  (
    value,
    factory,
    inInit = true,
    inRepr = true,
    inHash,
    inCompare = true,
    metadata = null,
    isKeywordOnly,
  ) => {
    const field = new DataclassField();
    Object.assign(field, { inInit, inRepr, inHash, inCompare, isKeywordOnly });
    field.defaultValue = unlessMissing(value);
    field.defaultFactory = unlessMissing(factory);
    if (field.defaultValue !== undefined && field.defaultFactory !== undefined) {
      throw valueError("cannot specify both default and default_factory");
    }
    if (metadata !== null) field.metadata = new MappingProxy(metadata);
    return field;
  },
);

export class InitVar extends PyObject {
  constructor(readonly inner: Value) {
    super();
  }
}

export const initVarType = nativeType("dataclasses.InitVar", InitVar);

defineClassMethods(initVarType, { "__class_getitem__(key, /)": (_, inner) => new InitVar(inner) });
defineMethods(initVarType, {
  "__repr__()": ({ inner }) =>
    `dataclasses.InitVar[${inner instanceof PyType ? inner.name : repr(inner)}]`,
});
defineProperties(initVarType, { type: (self) => self.inner });

/** Everything that a dataclass declares or inherits, class variables and `InitVar`s included. */
export function declaredFields(cls: PyType): DataclassField[] | undefined {
  const declared = cls.lookup("__dataclass_fields__");
  return declared instanceof PyDict ? ([...declared.values()] as DataclassField[]) : undefined;
}

/** The fields that instances have, or undefined for a class that is no dataclass. */
export function dataclassFields(cls: PyType): DataclassField[] | undefined {
  return declaredFields(cls)?.filter((field) => field.kind === "field");
}
