// Turns an exception into the plain data that the host shows.
import type { ErrorReport, ReportedCall } from "../protocol/report";
import {
  errors,
  findAttribute,
  locateSite,
  type PyException,
  PyList,
  qualifiedName,
  str,
} from "./core";
import { withoutSecrets } from "./system/secrets";
import { membersOf } from "./types/exception-group";

/** Where in a source a `SyntaxError` was found. It has no call of its own to show. */
export const syntaxErrorPlaces = new WeakMap<PyException, ReportedCall>();

/** What a failed `assert` compared, under `lamia test`. */
export const comparedValues = new WeakMap<PyException, ErrorReport["compared"]>();

export function reportOf(error: PyException, seen: Set<PyException> = new Set()): ErrorReport {
  seen.add(error);
  const earlier = error.cause ?? (error.suppressContext ? null : error.context);
  const isSyntaxError = error.type.isSubtypeOf(errors.SyntaxError);
  const notes = findAttribute(error, "__notes__");
  const { hint } = error;
  return {
    type: qualifiedName(error.type).replace(/^__main__\./, ""),
    message:
      safely(() => str(isSyntaxError ? (findAttribute(error, "msg") ?? error) : error)) ??
      "<exception str() failed>",
    notes: notes instanceof PyList ? notes.items.map(str).map(withoutSecrets) : [],
    hint: typeof hint === "function" ? safely(hint) : hint,
    compared: comparedValues.get(error),
    calls: callsOf(error),
    earlier:
      earlier === null || seen.has(earlier)
        ? undefined
        : { report: reportOf(earlier, seen), isCause: error.cause !== null },
    members: membersOf(error)?.map((member) => reportOf(member, seen)) ?? [],
    nativeStack: error.nativeStack,
  };
}

function callsOf(error: PyException): ReportedCall[] {
  const calls: ReportedCall[] = [];
  // Runaway recursion passes a few sites a great many times.
  const known = new Map<string, ReportedCall>();
  for (let entry = error.traceback; entry !== null; entry = entry.next) {
    const { unit, info } = entry.code;
    const key = `${unit.path}:${entry.site}:${info.qualname}`;
    const functionName = info.name === "<module>" ? null : info.name;
    const call = known.get(key) ?? {
      path: unit.path,
      functionName,
      ...locateSite(unit, entry.site),
    };
    call.lineText = withoutSecrets(call.lineText);
    known.set(key, call);
    calls.push(call);
  }
  const place = syntaxErrorPlaces.get(error);
  return place === undefined ? calls : [...calls, place];
}

/** Describing an error runs the script's own code, which must not hide the error by failing. */
export function safely(describe: () => string | undefined): string | undefined {
  try {
    const text = describe();
    return text && withoutSecrets(text);
  } catch {
    return undefined;
  }
}
