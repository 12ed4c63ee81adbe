// The module `pydantic.fields`.
import { nativeModule } from "../../runtime/core";
import { fieldFunction, privateAttrFunction } from "../declare/field";
import { fieldInfoType, UNDEFINED } from "../declare/field-info";

export default nativeModule("pydantic.fields", {
  Field: fieldFunction,
  FieldInfo: fieldInfoType,
  PrivateAttr: privateAttrFunction,
  PydanticUndefined: UNDEFINED,
});
