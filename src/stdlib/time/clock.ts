// The current time, and timestamps as arguments.
import { asInteger, floatValue, overflowError, type Value, valueError } from "../../runtime/core";

let origin = performance.timeOrigin;

/** Microseconds since 1970. `Date.now()` is too coarse, and the fine clock stops in a suspend. */
export function currentMicroseconds(): number {
  const coarse = Date.now();
  const elapsed = performance.now();
  if (Math.abs(origin + elapsed - coarse) > 100) origin = coarse - elapsed;
  return Math.round((origin + elapsed) * 1000);
}

/** A number of seconds: an int or a float, and nothing that merely converts to one. */
export function asSeconds(value: Value): number {
  const seconds = floatValue(value) ?? Number(asInteger(value));
  if (Number.isNaN(seconds)) throw valueError("Invalid value NaN (not a number)");
  if (Math.abs(seconds) >= 2 ** 63)
    throw overflowError("timestamp out of range for platform time_t");
  return seconds;
}
