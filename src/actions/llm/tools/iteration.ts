// `on_iteration`: the script's say between two rounds of tools.
import { repr, strType, strValue, type Value } from "../../../runtime/core";
import type { Effect } from "../../../runtime/system/effects";
import { defineEnum, enumType } from "../../../stdlib/enum";
import { invoke } from "../../concurrency/invoke";
import { configurationError } from "../errors";

const VERDICTS = ["continue", "abort", "abort_with_summary"] as const;

export type Verdict = (typeof VERDICTS)[number];

export const iterationActionType = defineEnum(
  "lamia.IterationAction",
  [strType, enumType],
  VERDICTS.map((verdict) => [verdict.toUpperCase(), verdict]),
);

export function* askVerdict(callback: Value, context: Value): Effect<Verdict> {
  const answer = yield* invoke(callback, [context]);
  const verdict = VERDICTS.find((each) => each === strValue(answer ?? "continue"));
  if (verdict !== undefined) return verdict;
  throw configurationError(
    `on_iteration returned ${repr(answer)}`,
    "Return IterationAction.CONTINUE, IterationAction.ABORT or IterationAction.ABORT_WITH_SUMMARY.",
  );
}
