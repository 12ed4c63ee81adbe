// Where `lamia eval` takes over the choice of model.
import { TEXT } from "../../formats";
import type { Reading } from "../../formats/format";
import { strType } from "../../runtime/core";
import type { Effect } from "../../runtime/system/effects";
import type { PlannedCall } from "../hooks/wrap";
import type { PaidReply } from "../prompts/chain";

/** `ask` gives one model one attempt, and adds its reply to `paid`. */
export type Compare = (
  ask: (model: string) => Effect<Reading>,
  paid: readonly PaidReply[],
) => Effect<Reading>;

export const comparison: { compare?: Compare } = {};

/** Plain text cannot fail, and asking again would repeat the effects of tools or of a stream. */
export function isComparable({ type, llm: { options } }: PlannedCall): boolean {
  const isText = (type.format ?? TEXT) === TEXT && (type.annotation ?? strType) === strType;
  return !isText && !options.tools?.length && !options.stream;
}
