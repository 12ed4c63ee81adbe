// Whether the models of the chain could be asked. None is.
import { shownAddress } from "../../common/address";
import type { Config } from "../../host/config/config";
import { loadConfig } from "../../host/config/load";
import { HostError } from "../../host/failure";
import { resolveChain } from "../../host/models/chain";
import { ModelClient } from "../../host/models/client";
import { adapterFor, checkKey, type Endpoint, findEndpoint } from "../../host/models/endpoint";
import { resolveName } from "../../host/models/names";
import type { RunContext } from "../../host/run-context";
import { type Finding, problemOf } from "./finding";

export async function examineModels(run: RunContext): Promise<Finding[]> {
  const config = await loadConfig(run).catch(() => undefined);
  if (config === undefined)
    return [{ level: "note", text: "not checked, until the settings can be read" }];
  const client = new ModelClient(run);
  try {
    const chain = await resolveChain({ names: null }, config, run, () =>
      client.findLocalModel(config),
    );
    return await Promise.all(
      chain.map(({ model }) => examineModel(model, config, run, client).catch(problemOf)),
    );
  } catch (thrown) {
    if (!(thrown instanceof HostError && thrown.error === "MissingAPIKeysError")) throw thrown;
    const text = "no key is set, so only scripts that ask no model can run";
    return [{ level: "problem", text, remedy: thrown.hint }];
  } finally {
    await client.close();
  }
}

async function examineModel(
  model: string,
  config: Config,
  run: RunContext,
  client: ModelClient,
): Promise<Finding> {
  const endpoint = findEndpoint(resolveName(model, config, { hasAddress: false }), {}, config, run);
  checkKey(endpoint, run);
  if (adapterFor(endpoint) === "ollama")
    return examineOllama(endpoint, await client.ollamaModels(endpoint));
  const key = endpoint.apiKey ? `the key in ${endpoint.keySource}` : "no key";
  return { level: "ok", text: `${model} at ${endpoint.baseUrl.host}, with ${key}` };
}

function examineOllama({ modelId, baseUrl }: Endpoint, installed: string[] | undefined): Finding {
  if (installed === undefined) {
    return {
      level: "problem",
      text: `Ollama does not answer at ${shownAddress(baseUrl)}`,
      remedy: "Install it from https://ollama.com and start it, or run: ollama serve",
    };
  }
  const spellings = [modelId, `${modelId}:latest`].map((name) => name.toLowerCase());
  if (installed.some((name) => spellings.includes(name.toLowerCase())))
    return { level: "ok", text: `ollama:${modelId} at ${baseUrl.host}` };
  return {
    level: "problem",
    text: `Ollama does not have the model ${modelId}`,
    remedy: `Run: ollama pull ${modelId}`,
  };
}
