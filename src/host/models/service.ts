import type { ModelServices } from "../../protocol/models";
import { withOverrides } from "../config/call-overrides";
import { loadConfig } from "../config/load";
import type { RunContext } from "../run-context";
import type { Service } from "../service";
import { resolveChain } from "./chain";
import { ModelClient } from "./client";
import { Streams } from "./streams";

export function modelsService(run: RunContext): Service<keyof ModelServices> {
  const client = new ModelClient(run);
  const streams = new Streams();
  return {
    handlers: {
      "models.chain": async (payload) => {
        const config = await loadConfig(run);
        return resolveChain(payload, config, run, () => client.findLocalModel(config));
      },
      "models.complete": (request, signal, onText) => client.complete(request, signal, onText),
      "models.open": async (request, signal) => ({
        stream: await streams.open(
          (stop, onText) => run.request("models.complete", request, stop, onText),
          signal,
        ),
      }),
      "models.read": ({ stream }, signal) => streams.read(stream, signal),
      "models.close": ({ stream }) => {
        streams.close(stream);
        return null;
      },
      "models.describe": ({ model, connection = {} }, signal) =>
        client.describe(model, connection, signal),
      "models.prepare": async () => null,
      "models.settings": async () => withOverrides((await loadConfig(run)).calls, run.env),
    },
    async close(): Promise<void> {
      streams.closeAll();
      await client.close();
    },
  };
}
