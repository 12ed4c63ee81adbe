// How a value of the script reads to a model.
import {
  dictOf,
  findAttribute,
  NativeFunction,
  nativeFunction,
  ownNames,
  PyObject,
  PyType,
  SlotMember,
  str,
  strValue,
  type Value,
} from "../../runtime/core";
import { withoutSecrets } from "../../runtime/system/secrets";
import { Dumper } from "../../schema/dump/dumper";
import { serializeJson } from "../../stdlib/json";
import { isStructured, partText, type Substitution } from "../template";
import { Media, mention } from "./media";

/** The public attributes of an instance of a script's class. Undefined for anything else. */
function attributesIn(value: Value): [string, Value][] | undefined {
  if (!(value instanceof PyObject) || value.type.nativeLayout !== PyObject) return undefined;
  if (value.type.isNative || value instanceof PyType) return undefined;
  const slots = value.type.mro.flatMap((cls) =>
    [...cls.dict].flatMap(([name, member]) => (member instanceof SlotMember ? [name] : [])),
  );
  const attributes = [...ownNames(value), ...slots].flatMap((name): [string, Value][] => {
    const found = name.startsWith("_") ? undefined : findAttribute(value, name);
    return found === undefined ? [] : [[name, found]];
  });
  const hasOwnText = !(value.type.lookup("__str__") instanceof NativeFunction);
  return attributes.length === 0 && hasOwnText ? undefined : attributes;
}

/** Pictures in the value, however deep, are mentioned in the text and added to `attachments`. */
export function showValue(part: Substitution, attachments: Media[]): string {
  const { value, isData } = part;
  if (value instanceof Media) return mention(value, attachments);
  if (typeof value === "string" || !(isData || isStructured(value))) return partText(part);

  // Objects often point back at their owners.
  const seen = new Set<Value>();
  const fallback = nativeFunction("show(value)", (each) => {
    if (each instanceof Media) return mention(each, attachments);
    const attributes = attributesIn(each);
    if (attributes === undefined) return str(each);
    if (seen.has(each)) return "(shown above)";
    seen.add(each);
    return dictOf(attributes);
  });
  const data = new Dumper({ isJson: true, fallback }).dump(value);
  // An object that holds a model often holds its key too.
  return withoutSecrets(strValue(data) ?? serializeJson(data, { ensureAscii: false }));
}
