// What a time's `tzinfo` says about it.
import { callMethod, strValue, typeError, typeName, type Value } from "../../runtime/core";
import { zeroPadded } from "../time/calendar";
import { checkedOffset, PyDateTime, PyTimeDelta, PyTimezone, type TimeOfDay } from "./values";

/** A `time` has no date for the zone to go by, so the zone is given None. */
function askZone(time: TimeOfDay, method: string): Value {
  if (time.tzinfo === null) return null;
  return callMethod(time.tzinfo, method, time instanceof PyDateTime ? time : null);
}

export function zoneDelta(time: TimeOfDay, method: "utcoffset" | "dst"): PyTimeDelta | null {
  if (time.tzinfo instanceof PyTimezone && method === "utcoffset") return time.tzinfo.offset;
  const delta = askZone(time, method);
  if (delta === null) return null;
  if (!(delta instanceof PyTimeDelta))
    throw typeError(`tzinfo.${method}() must return None or timedelta, not '${typeName(delta)}'`);
  checkedOffset(delta);
  return delta;
}

/** In microseconds, or undefined for a naive time. */
export function utcOffset(time: TimeOfDay): number | undefined {
  const delta = zoneDelta(time, "utcoffset");
  return delta === null ? undefined : checkedOffset(delta);
}

export function zoneName(time: TimeOfDay): string | null {
  const name = askZone(time, "tzname");
  const text = name === null ? null : strValue(name);
  if (text !== undefined) return text;
  throw typeError(`tzinfo.tzname() must return None or a string, not '${typeName(name)}'`);
}

/** As in "+05:30". Seconds and microseconds appear only if there are any. */
export function offsetText(offset: number | undefined, separator: string): string {
  if (offset === undefined) return "";
  const microseconds = Math.abs(offset) % 1e6;
  const seconds = Math.floor(Math.abs(offset) / 1e6);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  if (seconds % 60 !== 0 || microseconds !== 0) parts.push(seconds % 60);
  const fraction = microseconds === 0 ? "" : `.${zeroPadded(microseconds, 6)}`;
  return (
    (offset < 0 ? "-" : "+") + parts.map((part) => zeroPadded(part)).join(separator) + fraction
  );
}

/**
 * How far the zone of `a` is ahead of that of `b`, in microseconds, or undefined if just one of
 * them is naive. Times that share a `tzinfo` are compared as their clocks show them.
 */
export function offsetBetween(a: TimeOfDay, b: TimeOfDay): number | undefined {
  if (a.tzinfo === b.tzinfo) return 0;
  const [left, right] = [utcOffset(a), utcOffset(b)];
  if (left === undefined || right === undefined) return left === right ? 0 : undefined;
  return left - right;
}

export const NAIVE_HINT =
  "One has a time zone and the other has none. Use datetime.now(timezone.utc), or give a zone with .replace(tzinfo=timezone.utc).";
