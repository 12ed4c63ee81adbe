import {
  call,
  callMethod,
  dictOf,
  EMPTY_TUPLE,
  findAttribute,
  functions,
  getAttribute,
  type Keywords,
  mappingEntries,
  missingAttribute,
  nativeFunction,
  nativeModule,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  PyType,
  repr,
  toArray,
  tuple,
  tupleType,
  typeError,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { deepCopy } from "../copy";
import { KEYWORDS } from "../keyword";
import { runClassStatement } from "../support/classes";
import { type DataclassOptions, makeDataclass, readOptions } from "./decorate";
import {
  type DataclassField,
  dataclassFields,
  declaredFields,
  fieldFunction,
  fieldType,
  initVarType,
  KW_ONLY,
  MISSING,
} from "./field";
import { frozenInstanceError } from "./methods";

export { declaredFields } from "./field";

function classOf(value: Value): PyType {
  return value instanceof PyType ? value : typeOf(value);
}

function requireInstance(value: Value, caller: string): DataclassField[] {
  const fields = declaredFields(typeOf(value));
  if (fields === undefined) throw typeError(`${caller}() should be called on dataclass instances`);
  return fields;
}

/** A deep copy in which `pack` has replaced every dataclass instance. */
function unpack(value: Value, pack: (entries: [string, Value][]) => Value): Value {
  if (!(value instanceof PyObject)) return value;
  const inner = (item: Value): Value => unpack(item, pack);
  const fields = dataclassFields(value.type);
  if (fields !== undefined)
    return pack(fields.map(({ name }) => [name, inner(getAttribute(value, name))]));
  if (value instanceof PyList || value instanceof PyTuple) {
    const items = value.items.map(inner);
    const isNamedTuple = value.type.lookup("_fields") !== undefined;
    return call(value.type, isNamedTuple ? items : [new PyList(items)]);
  }
  if (value instanceof PyDict) {
    const copy = dictOf(Array.from(value.entries(), ([key, item]) => [inner(key), inner(item)]));
    const factory = findAttribute(value, "default_factory");
    return call(value.type, factory === undefined ? [copy] : [factory, copy]);
  }
  return deepCopy(value);
}

function replace(instance: Value, changes: Keywords): Value {
  for (const { name, kind, inInit, hasDefault } of requireInstance(instance, "replace")) {
    if (kind === "classVar") continue;
    if (!inInit && changes.has(name)) {
      throw valueError(
        `field ${name} is declared with init=False, it cannot be specified with replace()`,
      );
    }
    if (!inInit || changes.has(name)) continue;
    if (kind === "initVar" && !hasDefault) {
      throw valueError(`InitVar '${name}' must be specified with replace()`);
    }
    changes.set(name, getAttribute(instance, name));
  }
  return call(typeOf(instance), [], changes);
}

/** The class body that the `fields` and `namespace` of `make_dataclass` stand for. */
function describedBody(fields: Value, namespace: Value): PyDict {
  const annotations = new PyDict();
  const body = dictOf([["__module__", "types"], ...(mappingEntries(namespace) ?? [])]);
  for (const field of toArray(fields)) {
    const parts = typeof field === "string" ? [field, "typing.Any"] : toArray(field);
    if (parts.length !== 2 && parts.length !== 3) throw typeError(`Invalid field: ${repr(field)}`);
    const [name, annotation, specification] = parts;
    checkName(name);
    if (annotations.has(name)) throw typeError(`Field name duplicated: ${repr(name)}`);
    annotations.set(name, annotation);
    if (specification !== undefined) body.set(name, specification);
  }
  body.set("__annotations__", annotations);
  return body;
}

function checkName(name: Value): void {
  if (typeof name !== "string" || !callMethod(name, "isidentifier")) {
    throw typeError(`Field names must be valid identifiers: ${repr(name)}`);
  }
  if (KEYWORDS.includes(name)) throw typeError(`Field names must not be keywords: ${repr(name)}`);
}

function decorate(cls: Value, options: DataclassOptions): PyType {
  if (cls instanceof PyType) return makeDataclass(cls, options);
  throw missingAttribute(cls, "__mro__");
}

export default nativeModule("dataclasses", {
  Field: fieldType,
  FrozenInstanceError: frozenInstanceError,
  InitVar: initVarType,
  KW_ONLY,
  MISSING,
  field: fieldFunction,
  ...functions({
    "dataclass(cls?, /, **options)": (cls = null, keywords) => {
      const options = readOptions("dataclass", keywords);
      if (cls !== null) return decorate(cls, options);
      return nativeFunction("wrap(cls)", (later) => decorate(later, options));
    },
    "make_dataclass(cls_name: str, fields, *, bases?, namespace?, **options)": (
      name,
      fields,
      bases = EMPTY_TUPLE,
      namespace = null,
      keywords,
    ) => {
      const options = readOptions("make_dataclass", keywords);
      const body = describedBody(fields, namespace);
      return decorate(
        runClassStatement(name, toArray(bases), (target) => callMethod(target, "update", body)),
        options,
      );
    },
    "is_dataclass(obj)": (value) => declaredFields(classOf(value)) !== undefined,
    "fields(class_or_instance)": (value) => {
      const fields = dataclassFields(classOf(value));
      if (fields === undefined) throw typeError("must be called with a dataclass type or instance");
      return new PyTuple(fields);
    },
    "asdict(obj, *, dict_factory?)": (instance, factory) => {
      requireInstance(instance, "asdict");
      if (factory === undefined) return unpack(instance, dictOf);
      return unpack(instance, (entries) =>
        call(factory, [new PyList(entries.map((entry) => tuple(...entry)))]),
      );
    },
    "astuple(obj, *, tuple_factory?)": (instance, factory = tupleType) => {
      requireInstance(instance, "astuple");
      return unpack(instance, (entries) =>
        call(factory, [new PyList(entries.map(([, value]) => value))]),
      );
    },
    "replace(obj, /, **changes)": replace,
  }),
});
