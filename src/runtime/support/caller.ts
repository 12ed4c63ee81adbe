// Compiled code has no frames. A call that looks like one to `logging` or `warnings` leaves its place here.
import { type Location, locateSite, type PyCode, type Value } from "../core";
import { callWith, type PendingCall } from "./calls";

export interface Caller extends Location {
  code: PyCode;
}

let callerCode: PyCode | undefined;
let callerSite = 0;
const known = new WeakMap<PyCode, Caller[]>();

export function callFrom(pending: PendingCall, code: PyCode, site: number): Value {
  const [outerCode, outerSite] = [callerCode, callerSite];
  [callerCode, callerSite] = [code, site];
  try {
    return callWith(pending);
  } finally {
    [callerCode, callerSite] = [outerCode, outerSite];
  }
}

/** Undefined when the function was reached under another name. */
export function currentCaller(): Caller | undefined {
  if (callerCode === undefined) return undefined;
  const sites = known.get(callerCode) ?? [];
  known.set(callerCode, sites);
  sites[callerSite] ??= { code: callerCode, ...locateSite(callerCode.unit, callerSite) };
  return sites[callerSite];
}
