import { loadConfig } from "../config/load";
import type { RunContext } from "../run-context";
import type { Service } from "../service";
import { resolveChain } from "./chain";
import { ModelClient } from "./client";

export function modelsService(run: RunContext): Service<"models.chain" | "models.complete"> {
  const client = new ModelClient(run);
  return {
    handlers: {
      "models.chain": async ({ names }) => resolveChain(names, await loadConfig(run), run),
      "models.complete": (payload, signal) => client.complete(payload, signal),
    },
    close: () => client.close(),
  };
}
