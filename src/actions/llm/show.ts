// How a value of the script reads to a model.
import {
  callMethod,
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
  typeError,
  typeName,
  type Value,
} from "../../runtime/core";
import { withoutSecrets } from "../../runtime/system/secrets";
import { isDataFrame, plainValueOf } from "../../schema";
import { Dumper } from "../../schema/dump/dumper";
import { serializeJson } from "../../stdlib/json";
import { isStructured, partText, type Substitution } from "../template";
import { Media, mention } from "./media";

/** The text of an object that has none of its own, of a method, an open file or a response. */
const ONLY_A_LABEL = /^<(?:.* at 0x[\da-f]+|(?:bound method |_io\.|Response \[).*)>$/i;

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
  const hasOwnText = ["__str__", "__repr__"].some(
    (name) => !(value.type.lookup(name) instanceof NativeFunction),
  );
  return attributes.length === 0 && hasOwnText ? undefined : attributes;
}

/** Its `str()` leaves out the middle of a long table. */
function frameText(frame: Value): string {
  return str(callMethod(frame, "to_csv"));
}

/** A model that got `<generator object at 0x7f...>` would be paid to make something up. */
function meaningfulText(part: Substitution): string {
  const text = partText(part);
  const { value } = part;
  if (strValue(value) !== undefined || !ONLY_A_LABEL.test(text)) return text;
  throw typeError(
    `a placeholder holds a ${typeName(value)} object, which a model cannot read`,
    adviceOn(value),
  );
}

function adviceOn(value: Value): string {
  const { type } = value as PyObject;
  if (type.lookup("__await__") !== undefined) return "Put 'await' before the call that gave it.";
  if (type.name === "Response") return "Send its text, as in {response.text}.";
  if (type.lookup("read") !== undefined) return "Send the file by its name, as in {@notes.txt}.";
  if (type.lookup("__call__") !== undefined) return "Call it first, with (), and use its result.";
  if (type.lookup("__iter__") !== undefined)
    return "Make a list of it first, with list(...), and put that into the prompt.";
  return "Name the parts to send, as in {item.name}, or make its class a BaseModel or a dataclass.";
}

/** Pictures in the value, however deep, are mentioned in the text and added to `attachments`. */
export function showValue(part: Substitution, attachments: Media[]): string {
  const { value, isData } = part;
  if (value instanceof Media) return mention(value, attachments);
  if (typeof value === "string") return value;
  if (isDataFrame(value)) return frameText(value);
  const plain = plainValueOf(value) ?? value;
  if (!isData && !isStructured(plain)) return meaningfulText(part);

  // Objects often point back at their owners.
  const seen = new Set<Value>();
  const fallback = nativeFunction("show(value)", (each) => {
    if (each instanceof Media) return mention(each, attachments);
    if (isDataFrame(each)) return frameText(each);
    const attributes = attributesIn(each);
    if (attributes === undefined) return str(each);
    if (seen.has(each)) return "(shown above)";
    seen.add(each);
    return dictOf(attributes);
  });
  const data = new Dumper({ isJson: true, isLoose: true, fallback }).dump(plain);
  // An object that holds a model often holds its key too.
  return withoutSecrets(strValue(data) ?? serializeJson(data, { ensureAscii: false }));
}
