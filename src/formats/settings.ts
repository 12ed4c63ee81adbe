// The `formats` and `limits` of config.yaml. The host is asked once, when one of them first matters.
import { ALWAYS_ALLOWED_DEPTH, type ScriptSettings } from "../protocol/settings";
import { request } from "../runtime/system/effects";

let known: ScriptSettings | undefined;

export function settings(): ScriptSettings {
  known ??= request("settings.read", null);
  return known;
}

/** Whether data with this many levels is past the limit. */
export function isTooDeep(levels: number): boolean {
  return levels > ALWAYS_ALLOWED_DEPTH && levels > settings().limits.maxDepth;
}

/** Completes "it is ...". */
export function tooDeepText(): string {
  return `nested more than ${settings().limits.maxDepth} levels deep (limits.max_depth in config.yaml)`;
}
