import type { CallSettings } from "../../protocol/models";
import { HostError } from "../failure";
import { NO, YES } from "./spellings";

/** The settings with byLLM's environment variables over them. */
export function withOverrides(settings: CallSettings, env: Record<string, string>): CallSettings {
  const read = (name: string, shape: RegExp, wanted: string): string | undefined => {
    const value = env[name]?.trim() || undefined;
    if (value === undefined || shape.test(value)) return value;
    const hint = "Correct it in the environment or in .env, or remove it.";
    throw new HostError("ConfigurationError", `the variable ${name} must be ${wanted}`, hint);
  };
  const flag = new RegExp(`${YES.source}|${NO.source}`, "i");
  const parallel = read("BYLLM_PARALLEL_TOOL_CALLING", flag, "true or false");
  const workers = read("BYLLM_TOOL_WORKERS", /^[1-9]\d*$/, "a whole number, 1 or more");
  return {
    ...settings,
    defaultModel: env.BYLLM_DEFAULT_MODEL?.trim() || settings.defaultModel,
    parallelTools: {
      enabled: parallel ? YES.test(parallel) : settings.parallelTools.enabled,
      workers: workers ? Number(workers) : settings.parallelTools.workers,
    },
  };
}
