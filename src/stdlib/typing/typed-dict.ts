// `TypedDict`: a description of a dict's keys. Calling the class gives a plain dict.
import {
  call,
  contains,
  createClass,
  defineConstructor,
  defineMethods,
  defineValues,
  dictOf,
  dictType,
  EMPTY_TUPLE,
  hasType,
  isSubclass,
  nativeFunction,
  type PyDict,
  PyList,
  type PyType,
  str,
  toArray,
  typeError,
  typeType,
  type Value,
} from "../../runtime/core";
import { frozenSetType } from "../../runtime/types/set/layout";
import { libraryClass, ownAnnotations } from "../support/classes";
import { AnnotatedAlias, TypingAlias } from "./aliases";
import { annotationsInBody, bodyFromFields, classFactory } from "./class-factory";
import { SPECIAL_FORMS } from "./forms";
import { ForwardRef, toType } from "./forward-ref";
import { genericType } from "./roots";

const typedDictMeta = libraryClass<PyType>("typing._TypedDictMeta", { bases: [typeType] });
const typedDictBase = libraryClass("typing.TypedDict", { metaclass: typedDictMeta });

export interface TypedDictKey {
  name: string;
  /** As declared, so perhaps inside `Required` or `NotRequired`, or a forward reference. */
  annotation: Value;
  isRequired: boolean;
}

export function isTypedDict(value: Value): value is PyType {
  return hasType(value, typedDictMeta);
}

/** The keys in order, inherited ones first. */
export function typedDictKeys(cls: PyType): TypedDictKey[] {
  const required = cls.dict.get("__required_keys__") ?? EMPTY_TUPLE;
  return Array.from(ownAnnotations(cls).entries(), ([name, annotation]) => ({
    name: str(name),
    annotation,
    isRequired: contains(required, name),
  }));
}

function isRequired(annotation: Value, isTotal: boolean): boolean {
  const bare = annotation instanceof AnnotatedAlias ? annotation.origin : annotation;
  const qualifier = bare instanceof TypingAlias ? bare.origin : null;
  return (
    qualifier === SPECIAL_FORMS.Required || (isTotal && qualifier !== SPECIAL_FORMS.NotRequired)
  );
}

function createTypedDict(name: string, bases: Value[], body: PyDict, isTotal: boolean): PyType {
  if (!bases.every((base) => base === genericType || isTypedDict(base))) {
    throw typeError("cannot inherit from both a TypedDict type and a non-TypedDict base class");
  }
  const own = annotationsInBody(body).map(([key, written]): TypedDictKey => {
    const annotation =
      typeof written === "string"
        ? new ForwardRef(written, body.get("__module__"))
        : toType(written);
    return { name: str(key), annotation, isRequired: isRequired(annotation, isTotal) };
  });
  const inherited = bases.filter(isTypedDict).flatMap(typedDictKeys);
  const keys = [...new Map([...inherited, ...own].map((key) => [key.name, key])).values()];
  const namesWhere = (wanted: boolean): Value =>
    call(frozenSetType, [
      new PyList(keys.filter((key) => key.isRequired === wanted).map((key) => key.name)),
    ]);

  const isGeneric = bases.some((base) => isSubclass(base, genericType));
  const cls = createClass(
    typedDictMeta,
    name,
    isGeneric ? [genericType, dictType] : [dictType],
    body,
  );
  defineValues(cls, {
    __annotations__: dictOf(keys.map((key) => [key.name, key.annotation])),
    __required_keys__: namesWhere(true),
    __optional_keys__: namesWhere(false),
    __total__: isTotal,
  });
  return cls;
}

function refuseCheck(): never {
  throw typeError("TypedDict does not support instance and class checks");
}

defineConstructor(
  typedDictMeta,
  "_TypedDictMeta(name: str, bases, ns, total?: bool)",
  (_, name, bases, body, isTotal = true) =>
    createTypedDict(name, toArray(bases), body as PyDict, isTotal),
);
defineMethods(typedDictMeta, {
  "__call__(*args, **kwargs)": (_, args, kwargs) => call(dictType, args, kwargs),
  "__instancecheck__(instance, /)": refuseCheck,
  "__subclasscheck__(cls, /)": refuseCheck,
});

export const typedDictFactory = classFactory(
  nativeFunction(
    "TypedDict(typename: str, fields?, /, *, total?: bool, **kwargs)",
    (name, fields = null, isTotal = true, keywords) => {
      if (fields !== null && keywords.size > 0) {
        throw typeError("TypedDict takes either a dict or keyword arguments, but not both");
      }
      return createTypedDict(name, [], bodyFromFields(fields, keywords), isTotal);
    },
  ),
  typedDictBase,
);
