// Most functions of `urllib.parse` take str or ASCII bytes, and answer in the same kind.
import { decode, encode } from "../../runtime/codecs";
import {
  asString,
  bytesValue,
  callMethod,
  isTruthy,
  PyBytes,
  strValue,
  typeError,
  type Value,
} from "../../runtime/core";

export interface Operands {
  texts: string[];
  isBytes: boolean;
}

function textOf(value: Value): string {
  if (!isTruthy(value)) return "";
  const data = bytesValue(value);
  if (data !== undefined) return decode(data, "ascii");
  return strValue(value) ?? asString(callMethod(value, "decode"));
}

/** The first value decides the kind. An empty one, or None, goes with either. */
export function operands(...values: Value[]): Operands {
  const isText = (value: Value): boolean => strValue(value) !== undefined;
  if (values.some((value) => isTruthy(value) && isText(value) !== isText(values[0])))
    throw typeError("Cannot mix str and non-str arguments");
  return { texts: values.map(textOf), isBytes: !isText(values[0]) };
}

export function inKind(text: string, isBytes: boolean): Value {
  return isBytes ? new PyBytes(encode(text, "ascii")) : text;
}
