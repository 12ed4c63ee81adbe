import { INPUT_TYPES, type InputType } from "../../protocol/browser";
import { nativeModule, strType, type Value } from "../../runtime/core";
import { defineEnum, enumType, memberFor } from "../../stdlib/enum";

const inputTypeEnum = defineEnum(
  "lamia.InputType",
  [strType, enumType],
  INPUT_TYPES.map((type) => [type.toUpperCase().replace("-", "_"), type]),
);

export function inputTypeMember(type: InputType): Value {
  return memberFor(inputTypeEnum, type);
}

export default nativeModule("lamia.web", { InputType: inputTypeEnum });
