// What the host makes of models' names. Asking it again for every call would take a fifth of the call.
import type { Payload } from "../../../protocol/messages";
import type { ChainLink } from "../../../protocol/models";
import { variableChanges } from "../../../runtime/system/channel";
import { ask, type Effect } from "../../../runtime/system/effects";

/** An answer holds until the script changes an environment variable, such as a provider's key. */
const known = new Map<string, { links: ChainLink[]; changes: number }>();

export function* linksOf(wanted: Payload<"models.chain">): Effect<ChainLink[]> {
  const key = JSON.stringify(wanted);
  const changes = variableChanges.count;
  const kept = known.get(key);
  if (kept?.changes === changes) return kept.links;
  const links = yield* ask("models.chain", wanted);
  known.set(key, { links, changes });
  return links;
}
