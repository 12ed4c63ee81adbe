// `TypeAdapter`: the methods of a model, for any type.
import {
  allocate,
  defineConstructor,
  defineMethods,
  nativeType,
  PyBytes,
  PyObject,
  type Value,
} from "../../runtime/core";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { showType } from "../../runtime/types/type-expression";
import { configEntries, readConfig } from "../declare/config";
import { userError } from "../declare/mistakes";
import { type Shape, shapeOf } from "../shape";
import { validate } from "../validate/compile";
import { validateJson } from "../validate/json-input";
import { dumpData, dumpJson, jsonSchema, runOptions } from "./options";

class TypeAdapter extends PyObject {
  constructor(
    readonly annotation: Value,
    readonly shape: Shape,
  ) {
    super();
  }
}

export const typeAdapterType = nativeType("pydantic.type_adapter.TypeAdapter", TypeAdapter, {
  final: true,
});

export function asUtf8(text: string): PyBytes {
  return new PyBytes(new TextEncoder().encode(text));
}

defineConstructor(
  typeAdapterType,
  "TypeAdapter(type, *, config?)",
  (cls, annotation, config = null) => {
    const shape = shapeOf(
      annotation,
      config === null ? undefined : readConfig(configEntries(config)),
    );
    if (config !== null && "record" in shape && shape.record.isModel) {
      throw userError(
        "Cannot use `config` when the type is a BaseModel",
        "Set model_config in the class.",
      );
    }
    return allocate(cls, TypeAdapter, annotation, shape);
  },
);

defineMethods(typeAdapterType, {
  "validate_python(object, /, **options)": ({ shape }, input, options) =>
    validate(shape, input, runOptions("validate_python", options)),
  "validate_json(data, /, **options)": ({ shape }, input, options) =>
    validateJson(shape, input, runOptions("validate_json", options)),
  "dump_python(instance, /, **options)": ({ shape }, value, options) =>
    dumpData("dump_python", value, shape, options),
  "dump_json(instance, /, **options)": ({ shape }, value, options) =>
    asUtf8(dumpJson("dump_json", value, shape, options)),
  "json_schema(**options)": ({ shape }, options) => jsonSchema("json_schema", shape, options),
  "__repr__()": ({ annotation }) => `TypeAdapter(${showType(annotation)})`,
});
makeSubscriptable(typeAdapterType);
