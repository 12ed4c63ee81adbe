// The JSON form of the values that JSON has no type for.
import { isUtf8 } from "node:buffer";
import {
  bytesValue,
  errors,
  exception,
  exceptionType,
  floatValue,
  intValue,
  makeFloat,
  type PyException,
  type PyObject,
  str,
  strValue,
  type Value,
} from "../../runtime/core";
import { isoDate, isoDateTime, isoTime } from "../../stdlib/datetime/iso";
import { PyDate, PyDateTime, PyTime, PyTimeDelta } from "../../stdlib/datetime/values";
import { isDecimal, isPath, isUuid } from "../describe/library-types";
import { TEXT_TYPES } from "../types/text-type";

export const serializationErrorType = exceptionType(
  "pydantic_core.PydanticSerializationError",
  errors.ValueError,
);

export function serializationError(message: string, hint?: string): PyException {
  return exception(serializationErrorType, [message], hint);
}

/** ISO 8601, in which a year counts as 365 days. */
function durationText({ totalMicroseconds: total }: PyTimeDelta): string {
  if (total === 0n) return "PT0S";
  const size = total < 0n ? -total : total;
  const seconds = Number(size / 1_000_000n);
  const days = Math.floor(seconds / 86_400);
  const part = (count: number | string, unit: string): string =>
    Number(count) === 0 ? "" : count + unit;
  const fraction = `.${String(size % 1_000_000n).padStart(6, "0")}`.replace(/\.?0*$/, "");
  const date = part(Math.floor(days / 365), "Y") + part(days % 365, "D");
  const time =
    part(Math.floor(seconds / 3600) % 24, "H") +
    part(Math.floor(seconds / 60) % 60, "M") +
    part((seconds % 60) + fraction, "S");
  return `${total < 0n ? "-" : ""}P${date}${time && `T${time}`}`;
}

export function temporalText(value: Value): string | undefined {
  if (value instanceof PyDateTime) return isoDateTime(value).replace(/\+00:00$/, "Z");
  if (value instanceof PyTime) return isoTime(value).replace(/\+00:00$/, "Z");
  if (value instanceof PyDate) return isoDate(value);
  return value instanceof PyTimeDelta ? durationText(value) : undefined;
}

/** Undefined for a collection, or a value of an unknown type. */
export function jsonScalar(value: PyObject): Value | undefined {
  const float = floatValue(value);
  if (float !== undefined) return makeFloat(float);
  const data = bytesValue(value);
  if (data !== undefined) {
    if (isUtf8(data)) return Buffer.from(data).toString();
    throw serializationError("these bytes are not UTF-8 text", "Encode them with base64 first.");
  }
  const plain = strValue(value) ?? intValue(value) ?? temporalText(value);
  if (plain !== undefined) return plain;
  const isText =
    value.type.mro.some((type) => TEXT_TYPES.has(type)) ||
    isDecimal(value) ||
    isUuid(value) ||
    isPath(value);
  return isText ? str(value) : undefined;
}
