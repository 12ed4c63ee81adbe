// `NamedTuple`: `collections.namedtuple`, written as a class.
import {
  attributeError,
  callMethod,
  defineConstructor,
  dictOf,
  getAttribute,
  linearize,
  nativeFunction,
  PyCell,
  type PyDict,
  type PyType,
  setAttribute,
  str,
  toArray,
  typeError,
  typeType,
  type Value,
} from "../../runtime/core";
import { namedTupleType } from "../collections/named-tuple";
import { libraryClass } from "../support/classes";
import { annotationsInBody, bodyFromFields, classFactory } from "./class-factory";
import { toType } from "./forward-ref";
import { genericType } from "./roots";

const namedTupleMeta = libraryClass<PyType>("typing.NamedTupleMeta", { bases: [typeType] });
const namedTupleBase = libraryClass("typing.NamedTuple", { metaclass: namedTupleMeta });

const RESERVED = new Set([
  "__new__",
  "__init__",
  "__slots__",
  "__getnewargs__",
  "_fields",
  "_field_defaults",
  "_make",
  "_replace",
  "_asdict",
]);

function defaultsInBody(fields: Value[], body: PyDict): Value[] {
  const withDefault: Value[] = [];
  for (const field of fields) {
    if (body.has(field)) withDefault.push(field);
    else if (withDefault.length > 0) {
      const noun = withDefault.length > 1 ? "fields" : "field";
      throw typeError(
        `Non-default namedtuple field ${field} cannot follow default ${noun} ${withDefault.join(", ")}`,
      );
    }
  }
  return withDefault.map((field) => body.get(field) as Value);
}

function createNamedTuple(name: string, body: PyDict, isGeneric: boolean): PyType {
  const annotations = dictOf(annotationsInBody(body).map(([key, type]) => [key, toType(type)]));
  const fields = [...annotations.keys()];
  const cls = namedTupleType(name, fields.map(str), {
    defaults: defaultsInBody(fields, body),
    module: body.get("__module__"),
  });

  for (const [key, value] of body.entries()) {
    const member = str(key);
    if (RESERVED.has(member))
      throw attributeError(`Cannot overwrite NamedTuple attribute ${member}`);
    if (value instanceof PyCell) value.fill(cls);
    else if (!annotations.has(member)) setAttribute(cls, member, value);
  }
  cls.define("__annotations__", annotations);
  setAttribute(getAttribute(cls, "__new__"), "__annotations__", annotations);
  if (isGeneric) {
    cls.bases.push(genericType);
    cls.mro = [cls, ...linearize(cls.bases)];
    cls.invalidate();
    callMethod(cls, "__init_subclass__");
  }
  return cls;
}

defineConstructor(
  namedTupleMeta,
  "NamedTupleMeta(name: str, bases, ns)",
  (_, name, given, body) => {
    const bases = toArray(given);
    if (bases.some((base) => base !== namedTupleBase && base !== genericType)) {
      throw typeError("can only inherit from a NamedTuple type and Generic");
    }
    return createNamedTuple(name, body as PyDict, bases.includes(genericType));
  },
);

export const namedTupleFactory = classFactory(
  nativeFunction(
    "NamedTuple(typename: str, fields?, /, **kwargs)",
    (name, fields = null, keywords) => {
      if (fields !== null && keywords.size > 0) {
        throw typeError(
          "Either list of fields or keywords can be provided to NamedTuple, not both",
        );
      }
      return createNamedTuple(name, bodyFromFields(fields, keywords), false);
    },
  ),
  namedTupleBase,
);
