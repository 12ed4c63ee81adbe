// The methods of Pydantic 1 that scripts still use. Each calls its successor.
import {
  call,
  callMethod,
  defineClassMethods,
  defineMethods,
  defineValues,
  getAttribute,
  type Keywords,
  type Value,
} from "../../runtime/core";
import { loader } from "../../runtime/modules/loader";
import { baseModelType, ClassProperty } from "./base-model";

function forwardingTo(name: string): (self: Value, args: Value[], keywords: Keywords) => Value {
  return (self, args, keywords) => call(getAttribute(self, name), args, keywords);
}

defineMethods(baseModelType, {
  "dict(*args, **options)": forwardingTo("model_dump"),
  "json(*args, **options)": forwardingTo("model_dump_json"),
  "copy(*args, **options)": forwardingTo("model_copy"),
});

defineClassMethods(baseModelType, {
  "parse_obj(*args, **options)": forwardingTo("model_validate"),
  "parse_raw(*args, **options)": forwardingTo("model_validate_json"),
  "construct(*args, **values)": forwardingTo("model_construct"),
  "schema(*args, **options)": forwardingTo("model_json_schema"),
  "update_forward_refs(*args, **options)": forwardingTo("model_rebuild"),
  "from_orm(obj)": (cls, source) =>
    call(getAttribute(cls, "model_validate"), [source], new Map([["from_attributes", true]])),
  "schema_json(*, by_alias?, **options)": (cls, byAlias = true, options) => {
    const schema = callMethod(cls, "model_json_schema", byAlias);
    return call(getAttribute(loader.builtinModule("json"), "dumps"), [schema], options);
  },
});

defineValues(baseModelType, {
  __fields__: new ClassProperty((cls) => getAttribute(cls, "model_fields")),
});
