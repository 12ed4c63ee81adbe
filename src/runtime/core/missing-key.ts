// The error for a key that a dict lacks, and what to try instead.
import { didYouMean } from "../../common/spelling";
import type { PyDict } from "./dict";
import { keyError, type PyException } from "./exceptions";
import type { Value } from "./object";
import { repr } from "./text";

const KEYS_IN_HINT = 8;
const LONGEST_KEY_IN_HINT = 40;

export function missingKey(dict: PyDict, key: Value): PyException {
  return keyError(key, () => missingKeyHint(dict, key));
}

function missingKeyHint(dict: PyDict, key: Value): string | undefined {
  if (dict.size === 0) return "The dict is empty.";
  // Only plain keys are shown, since the repr of any other could run the script's own code.
  const keys = [...dict.keys()].filter((each) => typeof each !== "object");
  const twin = keys.find((each) => typeof key !== "object" && String(each) === String(key));
  if (twin !== undefined && twin !== key)
    return `Did you mean ${repr(twin)}? Text and numbers are different keys.`;
  const names = keys.filter((each) => typeof each === "string");
  const suggestion = typeof key === "string" ? didYouMean(key, names) : undefined;
  if (suggestion !== undefined) return suggestion;

  const advice = "For a key that may be absent, use .get(key, default).";
  const shown = keys
    .slice(0, KEYS_IN_HINT)
    .map(repr)
    .filter((text) => text.length <= LONGEST_KEY_IN_HINT);
  if (shown.length === 0) return advice;
  const more = dict.size > shown.length ? ` and ${dict.size - shown.length} more` : "";
  return `The dict has ${shown.join(", ")}${more}. ${advice}`;
}
