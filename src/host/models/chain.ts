import type { ChainLink } from "../../protocol/models";
import type { ChainEntry, Config } from "../config/config";
import { DEFAULT_ATTEMPTS } from "../config/defaults";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import { findKey, WHERE_KEYS_GO } from "./endpoint";
import { providerNames, resolveName } from "./names";
import { KNOWN_PROVIDERS } from "./providers";

type Entry = Omit<ChainEntry, "place"> & { place?: string };

/** Keys are not checked here: a fallback that lacks one must not stop the models before it. */
export function resolveChain(names: string[] | null, config: Config, run: RunContext): ChainLink[] {
  return entriesFor(names, config, run).map(({ name, attempts, options, place }) => {
    const { provider, modelId } = resolveName(name, config, place);
    const inherited = config.providers.get(provider)?.options;
    return { model: `${provider}:${modelId}`, attempts, options: { ...inherited, ...options } };
  });
}

function entriesFor(names: string[] | null, config: Config, run: RunContext): Entry[] {
  if (names?.length === 0) {
    throw new HostError(
      "ValueError",
      "models= is an empty list, so there is no model to ask",
      'Name at least one, as in models=["openai:gpt-4o-mini"], or leave models= out.',
    );
  }
  if (names) return names.map((name) => ({ name, attempts: 1, options: {} }));
  if (config.chain.length > 0) return config.chain;
  return [{ name: firstReadyProvider(config, run), attempts: DEFAULT_ATTEMPTS, options: {} }];
}

function firstReadyProvider(config: Config, run: RunContext): string {
  const ready = providerNames(config).filter((provider) => isReady(provider, config, run));
  const canBeReached = (provider: string): unknown =>
    KNOWN_PROVIDERS.get(provider)?.adapter ?? config.providers.get(provider)?.baseUrl;
  // One that is not supported is still the best choice left: its error says how to reach it.
  const provider = ready.find(canBeReached) ?? ready.at(0);
  if (provider) return provider;
  const variables = providerNames(config)
    .filter((name) => canBeReached(name) && needsKey(name, config))
    .map((name) => findKey(name, config, run.env).keySource);
  throw new HostError(
    "MissingAPIKeysError",
    `this script asks a model, but none of these keys is set: ${variables.join(", ")}`,
    `Put a line such as ${variables[0]}=your-key in ${WHERE_KEYS_GO}. ` +
      "For a server of your own, give it a base_url and a default_model under providers in config.yaml.",
  );
}

function isReady(provider: string, config: Config, run: RunContext): boolean {
  if (needsKey(provider, config)) return findKey(provider, config, run.env).apiKey !== undefined;
  return config.providers.get(provider)?.baseUrl !== undefined;
}

function needsKey(provider: string, config: Config): boolean {
  const variables = KNOWN_PROVIDERS.get(provider)?.keyVariables ?? [];
  return variables.length > 0 || config.providers.get(provider)?.unsetKeyVariable !== undefined;
}
