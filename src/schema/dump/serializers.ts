// Serializers that a script wrote, and what they are told.
import {
  call,
  defineMethods,
  defineProperties,
  nativeFunction,
  nativeType,
  PyObject,
  type Value,
} from "../../runtime/core";
import { requiredArguments } from "../declare/signatures";
import type { Serializer } from "../shape";
import type { Dumper, DumpOptions } from "./dumper";
import type { Selection } from "./selection";

class SerializationInfo extends PyObject {
  constructor(
    readonly options: DumpOptions,
    readonly fieldName: string | null,
  ) {
    super();
  }
}

export const serializationInfoType = nativeType(
  "pydantic_core.SerializationInfo",
  SerializationInfo,
);
defineProperties(serializationInfoType, {
  field_name: (self) => self.fieldName,
  mode: ({ options }) => (options.isJson ? "json" : "python"),
  context: ({ options }) => options.context ?? null,
  by_alias: ({ options }) => options.byAlias ?? null,
  exclude_unset: ({ options }) => options.excludeUnset ?? false,
  exclude_defaults: ({ options }) => options.excludeDefaults ?? false,
  exclude_none: ({ options }) => options.excludeNone ?? false,
});
defineMethods(serializationInfoType, {
  "mode_is_json()": ({ options }) => options.isJson ?? false,
});

/** `standard` dumps a value as if there were no serializer. */
export function applySerializer(
  dumper: Dumper,
  { func, wraps, whenUsed, takesOwner }: Serializer,
  value: Value,
  selection: Selection,
  standard: (value: Value) => Value,
): Value {
  const { options, place } = dumper;
  const isSkipped =
    (whenUsed.startsWith("json") && !options.isJson) ||
    (whenUsed.endsWith("none") && value === null);
  if (isSkipped) return standard(value);

  const args = takesOwner ? [place.owner, value] : [value];
  if (wraps) args.push(nativeFunction("handler(value, /)", standard));
  if (requiredArguments(func) === args.length + 1)
    args.push(new SerializationInfo(options, place.fieldName));
  return dumper.dump(call(func, args), undefined, wraps ? undefined : selection);
}
