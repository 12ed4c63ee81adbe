// What an unquoted scalar means in YAML 1.1, as PyYAML reads it.
import {
  asFloat,
  call,
  floatType,
  getAttribute,
  intType,
  makeFloat,
  makeInt,
  repr,
  type Value,
  valueError,
} from "../../runtime/core";
import datetime from "../datetime";
import { TAG_PREFIX } from "./nodes";

const SIXTIES = "(:[0-5]?\\d)+";
const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:(?:[Tt]|[ \t]+)(\d\d?):(\d\d):(\d\d)(?:\.(\d*))?(?:[ \t]*(Z|[-+]\d\d?(?::\d\d)?))?)?$/;

const FORMS = Object.entries({
  null: "|~|null|Null|NULL",
  bool: "yes|Yes|YES|no|No|NO|true|True|TRUE|false|False|FALSE|on|On|ON|off|Off|OFF",
  int: `[-+]?(0b[01_]+|0x[\\da-fA-F_]+|0[0-7_]*|[1-9][\\d_]*(${SIXTIES})?)`,
  float: `([-+]?\\d[\\d_]*\\.|\\.\\d)[\\d_]*([eE][-+]\\d+)?|[-+]?\\d[\\d_]*${SIXTIES}\\.[\\d_]*|[-+]?\\.(inf|Inf|INF)|\\.(nan|NaN|NAN)`,
  // A date without a time must have two digits for its month and day.
  timestamp: `(?=.{10})${TIMESTAMP.source}`,
  merge: "<<",
  value: "=",
}).map(([name, form]) => ({ tag: TAG_PREFIX + name, form: new RegExp(`^(?:${form})$`) }));

export function implicitTag(text: string): string {
  return FORMS.find(({ form }) => form.test(text))?.tag ?? `${TAG_PREFIX}str`;
}

function splitSign(text: string): [isNegative: boolean, digits: string] {
  return [text.startsWith("-"), text.replace(/^[-+]|_/g, "").toLowerCase()];
}

export function readInt(text: string): Value {
  const [isNegative, digits] = splitSign(text);
  if (implicitTag(text) !== `${TAG_PREFIX}int`) return call(intType, [text]);
  const places = digits.replace(/^0(?=\d)/, "0o").split(":");
  const size = places.reduce((total, place) => total * 60n + BigInt(place), 0n);
  return makeInt(isNegative ? -size : size);
}

export function readFloat(text: string): Value {
  const [isNegative, digits] = splitSign(text);
  const places = digits.replace(/^\.(?=inf|nan)/, "").split(":");
  const size = places.reduce((total, place) => total * 60 + asFloat(call(floatType, [place])), 0);
  return makeFloat(isNegative ? -size : size);
}

export function datetimeMember(name: string): Value {
  return getAttribute(datetime, name);
}

function readZone(text: string | undefined): Value {
  if (text === undefined) return null;
  const [hours, minutes = 0] = text.slice(1).split(":").map(Number);
  const seconds = (60 * hours + minutes) * 60;
  const offset = call(datetimeMember("timedelta"), [0, text[0] === "-" ? 0 - seconds : seconds]);
  return call(datetimeMember("timezone"), [offset]);
}

export function readTimestamp(text: string): Value {
  const match = TIMESTAMP.exec(text);
  if (match === null) throw valueError(`invalid timestamp: ${repr(text)}`);
  const fields = match.slice(1, 7).map(Number);
  if (match[4] === undefined) return call(datetimeMember("date"), fields.slice(0, 3));
  const microseconds = Number((match[7] ?? "").slice(0, 6).padEnd(6, "0"));
  return call(datetimeMember("datetime"), [...fields, microseconds, readZone(match[8])]);
}
