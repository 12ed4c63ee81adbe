// What still stands between a folder and its first model call. It uses no network.
import { join } from "node:path";
import { loadEnvironment } from "../../host/config/environment";
import { loadConfig } from "../../host/config/load";
import { HostError } from "../../host/failure";
import { resolveChain } from "../../host/models/chain";
import { findEndpoint } from "../../host/models/endpoint";
import { resolveName } from "../../host/models/names";
import { KNOWN_PROVIDERS } from "../../host/models/providers";
import { openHost, type RunSettings } from "../hosting";
import { FIRST_SCRIPT } from "./starter-files";

export { KNOWN_PROVIDERS };

export type Obstacle =
  | { kind: "key"; variable: string }
  | { kind: "any key" }
  | { kind: "ollama"; modelId: string }
  | { kind: "settings" };

/** Whether the shell or a `.env` file already has one of these variables. */
export function hasKey(variables: string[], folder: string, shell: NodeJS.ProcessEnv): boolean {
  const env = loadEnvironment(shell, folder);
  return variables.some((name) => env[name]?.trim());
}

export async function findObstacle(settings: RunSettings): Promise<Obstacle | undefined> {
  const { run } = openHost(settings, join(settings.workingFolder, FIRST_SCRIPT));
  try {
    const config = await loadConfig(run);
    const [{ model }] = await resolveChain({ names: null }, config, run, async () => undefined);
    const name = resolveName(model, config, { hasAddress: false });
    if (name.provider === "ollama") return { kind: "ollama", modelId: name.modelId };
    const { needsKey, apiKey, keySource } = findEndpoint(name, {}, config, run);
    return needsKey && !apiKey ? { kind: "key", variable: keySource } : undefined;
  } catch (thrown) {
    if (!(thrown instanceof HostError)) throw thrown;
    return { kind: thrown.error === "MissingAPIKeysError" ? "any key" : "settings" };
  }
}
