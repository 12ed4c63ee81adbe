// The module `pydantic_core`.
import { functions, nativeModule } from "../../runtime/core";
import { UNDEFINED } from "../declare/field-info";
import { ANY } from "../describe/annotations";
import { serializationErrorType } from "../dump/scalars";
import { validationErrorType } from "../errors";
import { asUtf8 } from "../model/adapter";
import { dumpData, dumpJson } from "../model/options";
import { customErrorType } from "../validate/functions";

export default nativeModule("pydantic_core", {
  PydanticCustomError: customErrorType,
  PydanticSerializationError: serializationErrorType,
  PydanticUndefined: UNDEFINED,
  ValidationError: validationErrorType,
  ...functions({
    "to_json(value, *, by_alias?, **options)": (value, byAlias = true, options) =>
      asUtf8(dumpJson("to_json", value, ANY, options.set("by_alias", byAlias))),
    "to_jsonable_python(value, *, by_alias?, **options)": (value, byAlias = true, options) =>
      dumpData(
        "to_jsonable_python",
        value,
        ANY,
        options.set("by_alias", byAlias).set("mode", "json"),
      ),
  }),
});
