// `BaseModel`: the methods of every model.
import { idOf } from "../../runtime/builtins/objects";
import {
  attributesOf,
  callMethod,
  defineClassMethods,
  defineMethods,
  defineProperties,
  defineValues,
  dictOf,
  equals,
  getAttribute,
  getOwn,
  isTruthy,
  iteratorObject,
  NotImplemented,
  nativeType,
  PyDict,
  PyList,
  PyObject,
  PyType,
  repr,
  reprOnce,
  setItem,
  setOwn,
  str,
  toArray,
  tuple,
  typeError,
  typeOf,
  type Value,
} from "../../runtime/core";
import { setOf } from "../../runtime/types/set";
import { deepCopy, shallowCopy } from "../../stdlib/copy";
import { FieldInfo } from "../declare/field-info";
import { withoutNones } from "../declare/markers";
import { userError } from "../declare/mistakes";
import { computedFields } from "../describe/computed";
import { validate } from "../validate/compile";
import { validateJson } from "../validate/json-input";
import { initialise, validatorOfRecord } from "../validate/records";
import { assign, readOther, remove } from "./attributes";
import { constructModel, copyModel, updated } from "./copies";
import { specialise } from "./generics";
import { givenNames, type Model } from "./instance";
import { createModelClass, tryToComplete } from "./metaclass";
import { dumpData, dumpJson, jsonSchema, runOptions } from "./options";
import { findModel, modelOf } from "./registry";

export const baseModelType = createModelClass({
  name: "BaseModel",
  bases: [],
  namespace: dictOf([["__module__", "pydantic.main"]]),
}) as PyType<Model>;

/** An attribute that is worked out from the class, whether it is read there or on an instance. */
export class ClassProperty extends PyObject {
  constructor(readonly read: (cls: PyType) => Value) {
    super();
  }
}

defineMethods(nativeType("pydantic.ClassProperty", ClassProperty, { final: true }), {
  "__get__(instance, owner?, /)": (self, instance, owner) =>
    self.read(owner instanceof PyType ? owner : typeOf(instance)),
});

function shownParts(model: Model): Value[] {
  const definition = modelOf(model.type);
  const fields = definition.fields.flatMap(({ name, info }) => {
    const value = getOwn(model, name);
    return value === undefined || !isTruthy(info.options.repr ?? true) ? [] : [tuple(name, value)];
  });
  const computed = definition
    .hooksFor("computedField")
    .filter(({ name, inRepr = !name.startsWith("_") }) => inRepr)
    .map(({ name }) => tuple(name, getAttribute(model, name)));
  return [
    ...fields,
    ...Array.from(model.extra?.entries() ?? [], (pair) => tuple(...pair)),
    ...computed,
  ];
}

function showFields(model: Model, separator: string): string {
  const show = (pair: Value): string => {
    const [name, value] = toArray(pair);
    return name === null ? repr(value) : `${str(name)}=${repr(value)}`;
  };
  return reprOnce(model, "...", () =>
    toArray(callMethod(model, "__repr_args__")).map(show).join(separator),
  );
}

function isEqual(model: Model, other: Value): Value {
  const [mine, theirs] = [modelOf(model.type), findModel(typeOf(other))];
  if (theirs === undefined) return NotImplemented;
  const twin = other as Model;
  const same = (a: Value | undefined, b: Value | undefined): boolean =>
    a === b || (a !== undefined && b !== undefined && equals(a, b));
  return (
    mine.origin === theirs.origin &&
    same(model.privates, twin.privates) &&
    same(model.extra ?? new PyDict(), twin.extra ?? new PyDict()) &&
    [...mine.fieldNames].every((name) => same(getOwn(model, name), getOwn(twin, name)))
  );
}

function refusePositional({ type }: Model, count: number): never {
  const [first = "name"] = modelOf(type).fieldNames;
  throw typeError(
    `BaseModel.__init__() takes 1 positional argument but ${count + 1} were given`,
    `Name each value, as in ${type.name}(${first}=...). For a dict, use ${type.name}(**data).`,
  );
}

defineMethods(baseModelType, {
  "__init__(*args, **data)": (self, args, data) => {
    if (args.length > 0) refusePositional(self, args.length);
    if (self.type === baseModelType) {
      throw userError(
        "Pydantic models should inherit from BaseModel, BaseModel cannot be instantiated directly",
      );
    }
    initialise(modelOf(self.type), self, dictOf(data));
  },
  "model_post_init(context, /)": () => null,
  "model_dump(**options)": (self, options) =>
    dumpData("model_dump", self, modelOf(self.type).shape, options),
  "model_dump_json(**options)": (self, options) =>
    dumpJson("model_dump_json", self, modelOf(self.type).shape, options),
  "model_copy(*, update?, deep?: bool)": (self, changes = null, isDeep) =>
    updated((isDeep ? deepCopy(self) : shallowCopy(self)) as Model, changes),

  "__getattr__(name: str, /)": readOther,
  "__setattr__(name: str, value, /)": assign,
  "__delattr__(name: str, /)": remove,
  "__eq__(other, /)": isEqual,
  "__repr_args__()": (self) => new PyList(shownParts(self)),
  "__repr__()": (self) => `${self.type.name}(${showFields(self, ", ")})`,
  "__str__()": (self) => showFields(self, " "),
  "__iter__()": (self) => {
    const fields = [...attributesOf(self).entries()].filter(([name]) => !str(name).startsWith("_"));
    const pairs = [...fields, ...(self.extra?.entries() ?? [])].map((pair) => tuple(...pair));
    return iteratorObject(new PyList(pairs));
  },
  "__copy__()": (self) => copyModel(self),
  "__deepcopy__(memo?)": (self, given) => {
    const memo = given ?? new PyDict();
    return copyModel(
      self,
      (part) => deepCopy(part, memo),
      (copy) => setItem(memo, idOf(self), copy),
    );
  },
  "__getstate__()": (self) =>
    tuple(
      dictOf(attributesOf(self).entries()),
      givenNames(self),
      self.extra ?? null,
      self.privates ?? null,
    ),
  "__setstate__(state, /)": (self, state) => {
    const [fields, given, extra, privates] = toArray(state);
    for (const [name, value] of (fields as PyDict).entries()) setOwn(self, str(name), value);
    self.given = setOf(given);
    if (extra instanceof PyDict) self.extra = extra;
    if (privates instanceof PyDict) self.privates = privates;
  },
});

defineProperties(baseModelType, {
  model_fields_set: givenNames,
  model_extra: (self) => self.extra ?? null,
  __pydantic_fields_set__: givenNames,
  __pydantic_extra__: (self) => self.extra ?? null,
  __pydantic_private__: (self) => self.privates ?? null,
});

defineValues(baseModelType, {
  __hash__: null,
  model_fields: new ClassProperty((cls) => dictOf(modelOf(cls).fieldInfos)),
  model_computed_fields: new ClassProperty((cls) =>
    dictOf(
      computedFields(modelOf(cls)).map(({ name, alias, title, description }) => {
        const notes = { alias: alias === name ? null : alias, title, description };
        return [name, new FieldInfo(withoutNones(Object.entries(notes)))];
      }),
    ),
  ),
});

defineClassMethods(baseModelType, {
  "model_validate(obj, **options)": (cls, input, options) =>
    validate(modelOf(cls).shape, input, runOptions("model_validate", options)),
  "model_validate_json(json_data, **options)": (cls, input, options) =>
    validateJson(modelOf(cls).shape, input, runOptions("model_validate_json", options)),
  "model_construct(_fields_set?, **values)": (cls, given = null, values) =>
    constructModel(cls, given, values),
  "model_json_schema(by_alias?, **options)": (cls, byAlias = null, options) =>
    jsonSchema("model_json_schema", modelOf(cls).shape, options.set("by_alias", byAlias)),
  "model_rebuild(*, force?: bool, raise_errors?: bool)": (cls, isForced, raisesErrors = true) => {
    const definition = modelOf(cls);
    if (definition.validator !== undefined && !isForced) return null;
    definition.forgetFields();
    if (raisesErrors) validatorOfRecord(definition);
    return tryToComplete(definition);
  },
  "__class_getitem__(key, /)": specialise,
  "__pydantic_init_subclass__(**kwargs)": () => null,
});
