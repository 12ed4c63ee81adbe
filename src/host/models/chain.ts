import type { Payload } from "../../protocol/messages";
import type { ChainLink } from "../../protocol/models";
import type { ChainEntry, Config } from "../config/config";
import { DEFAULT_ATTEMPTS } from "../config/defaults";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import { findKey, needsKey, WHERE_KEYS_GO } from "./endpoint";
import { overlookedKey } from "./key-advice";
import { defaultModel, providerNames, resolveName } from "./names";

type Entry = Omit<ChainEntry, "place"> & { place?: string };
type Environment = RunContext["env"];

/** Keys are not checked here: a fallback that lacks one must not stop the models before it. */
export async function resolveChain(
  { names, baseUrl }: Payload<"models.chain">,
  config: Config,
  run: RunContext,
  findLocalModel: () => Promise<string | undefined>,
): Promise<ChainLink[]> {
  const entries = names ? entriesOf(names) : await usualEntries(config, run, findLocalModel);
  return entries.map(({ name, attempts, options, place }) => {
    const { provider, modelId } = resolveName(name, config, {
      place,
      hasAddress: Boolean(baseUrl),
    });
    const inherited = { ...config.calls.callParams, ...config.providers.get(provider)?.options };
    return { model: `${provider}:${modelId}`, attempts, options: { ...inherited, ...options } };
  });
}

function entriesOf(names: string[]): Entry[] {
  if (names.length > 0) return names.map((name) => ({ name, attempts: 1, options: {} }));
  throw new HostError(
    "ValueError",
    "models= is an empty list, so there is no model to ask",
    'Name at least one, as in models=["openai:gpt-4o-mini"], or leave models= out.',
  );
}

async function usualEntries(
  config: Config,
  run: RunContext,
  findLocalModel: () => Promise<string | undefined>,
): Promise<Entry[]> {
  const only = (name: string, place?: string): Entry[] => [
    { name, place, attempts: DEFAULT_ATTEMPTS, options: {} },
  ];
  const override = run.env.BYLLM_DEFAULT_MODEL?.trim();
  if (override) return only(override, "BYLLM_DEFAULT_MODEL");
  if (config.chain.length > 0) return config.chain;
  const ready = providerNames(config).find((provider) => isReady(provider, config, run.env));
  const name = ready ?? (await findLocalModel());
  if (name) return only(name);
  throw noModel(config, run);
}

function isReady(provider: string, config: Config, env: Environment): boolean {
  if (provider === "ollama") return defaultModel(provider, config) !== undefined;
  if (needsKey(provider, config)) return findKey(provider, config, env).apiKey !== undefined;
  return config.providers.get(provider)?.baseUrl !== undefined;
}

function noModel(config: Config, run: RunContext): HostError {
  const variables = providerNames(config)
    .filter((name) => needsKey(name, config))
    .map((name) => findKey(name, config, run.env).keySource);
  return new HostError(
    "MissingAPIKeysError",
    `this script asks a model, but none of these keys is set: ${variables.join(", ")}`,
    overlookedKey(variables, run) +
      `Put a line such as ${variables[0]}=your-key in ${WHERE_KEYS_GO}. ` +
      "For a free model on this computer, start Ollama and run: ollama pull llama3.2. " +
      "For a server of your own, give it a base_url and a default_model under providers in config.yaml.",
    "authentication",
  );
}
