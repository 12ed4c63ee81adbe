import { withoutIssuedKeys } from "../../common/issued-key";
import type { Config } from "../config/config";
import { isNearMiss } from "../config/near-miss";
import { HostError } from "../failure";
import { KNOWN_PROVIDERS } from "./providers";

export interface ModelName {
  provider: string;
  modelId: string;
}

interface Origin {
  /** Where the user set the name, if not in the script. */
  place?: string;
  /** The script gave an address, where any name may be a model's. */
  hasAddress: boolean;
}

/** Reads `provider:model`, `provider/model`, a bare provider or a well-known bare model. */
export function resolveName(
  written: string,
  config: Config,
  { place, hasAddress }: Origin,
): ModelName {
  const mistake = (problem: string, hint: string): HostError =>
    new HostError(
      "ConfigurationError",
      place ? `${place}: ${problem}` : problem,
      hint,
      "unknown-model",
    );
  const name = written.trim();
  // Only the first separator counts: "tiny:latest" and "meta/llama" are both model names.
  const [, prefix, rest] = /^([^:/]*)[:/]?(.*)$/s.exec(name) ?? [];
  const provider = prefix.trim().toLowerCase();
  const providers = providerNames(config);
  if (providers.includes(provider)) {
    const modelId = rest.trim() || defaultModel(provider, config);
    if (modelId) return { provider, modelId };
    throw mistake(
      `"${name}" does not say which model to use`,
      `Write "${provider}:MODEL", or set providers.${provider}.default_model in config.yaml.`,
    );
  }
  for (const [owner, { ownModels }] of KNOWN_PROVIDERS) {
    if (!rest && ownModels?.test(name)) return { provider: owner, modelId: name };
  }
  if (provider === "local") {
    throw mistake(
      `"${name}" would run a model inside lamia, which is not supported`,
      'Install Ollama, fetch a model with "ollama pull gemma3:4b", and write "ollama:gemma3:4b".',
    );
  }
  if (hasAddress && name) return { provider: "openai", modelId: name };
  // The first letter must match, or the model "llama3:8b" would be taken for "ollama:8b".
  const meant = providers.find((known) => known[0] === provider[0] && isNearMiss(provider, known));
  throw mistake(
    `the model name "${withoutIssuedKeys(name)}" does not start with a known provider`,
    meant
      ? `Did you mean "${rest ? `${meant}:${rest}` : meant}"?`
      : `Write provider:model, with one of ${providers.join(", ")}. ` +
          "For any other, give it a base_url under providers in config.yaml.",
  );
}

export function defaultModel(provider: string, config: Config): string | undefined {
  return (
    config.providers.get(provider)?.defaultModel ?? KNOWN_PROVIDERS.get(provider)?.defaultModel
  );
}

/** Those in the settings come first, in the user's order. */
export function providerNames(config: Config): string[] {
  const configured = [...config.providers]
    .filter(([name, { baseUrl }]) => baseUrl || KNOWN_PROVIDERS.has(name))
    .map(([name]) => name);
  return [...new Set([...configured, ...KNOWN_PROVIDERS.keys()])];
}
