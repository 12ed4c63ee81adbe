import type { SettingsServices } from "../../protocol/settings";
import type { RunContext } from "../run-context";
import type { Service } from "../service";
import { loadConfig } from "./load";

export function settingsService(run: RunContext): Service<keyof SettingsServices> {
  return {
    handlers: {
      "settings.read": async () => {
        const { formats, limits } = await loadConfig(run);
        return { formats, limits };
      },
    },
  };
}
