import type { CallSettings } from "../../protocol/models";
import { ask, type Effect } from "../../runtime/system/effects";

let settings: CallSettings | undefined;

export function* callSettings(): Effect<CallSettings> {
  settings ??= yield* ask("models.settings", null);
  return settings;
}
