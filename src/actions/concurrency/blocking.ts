import { detour, type Effect } from "../../runtime/system/effects";

/** How many model calls have held the whole script up, so that `parallel` can tell if its own did. */
export const blockingCalls = { count: 0 };

export function countIfBlocking(): Effect<void> {
  // biome-ignore lint/correctness/useYield: it only asks how the effect is driven.
  return detour(function* (isBlocking) {
    if (isBlocking) blockingCalls.count++;
  });
}
