// Where a provider is and which key opens it, from the table, the settings and the environment.
import type { Config } from "../config/config";
import { DEFAULT_MODEL_TIMEOUT } from "../config/defaults";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import type { Adapter } from "./adapter";
import { KNOWN_PROVIDERS, openAiCompatible } from "./providers";

export interface Endpoint {
  provider: string;
  baseUrl: URL;
  apiKey?: string;
  /** Where the key came from or should go, as errors name it. */
  keySource: string;
  timeout: number;
  adapter: () => Promise<Adapter>;
}

type Environment = RunContext["env"];

export const WHERE_KEYS_GO =
  "a file named .env in the folder where you run lamia, or ~/.lamia/.env for all your scripts";

export function findEndpoint(provider: string, config: Config, run: RunContext): Endpoint {
  const known = KNOWN_PROVIDERS.get(provider);
  const settings = config.providers.get(provider);
  const adapter = known?.adapter ?? (settings?.baseUrl ? openAiCompatible : undefined);
  if (!adapter) throw notSupported(provider);
  const { apiKey, keySource } = findKey(provider, config, run.env);
  if (apiKey) {
    run.secrets.add(apiKey);
    if (!/^[\x21-\x7e]+$/.test(apiKey)) {
      throw new HostError(
        "ConfigurationError",
        `the key in ${keySource} holds a space or another character that no key has`,
        "Copy the key again from your provider, with nothing before or after it.",
      );
    }
  } else if (settings?.unsetKeyVariable || known?.keyVariables.length) {
    throw new HostError(
      "MissingAPIKeysError",
      `${provider} needs an API key, and ${keySource} is not set`,
      `Put the line ${keySource}=your-key in ${WHERE_KEYS_GO}.`,
    );
  }
  const baseUrl = findBaseUrl(provider, config, run.env);
  const timeout = settings?.timeout ?? DEFAULT_MODEL_TIMEOUT;
  return { provider, baseUrl, apiKey, keySource, timeout, adapter };
}

export function findKey(
  provider: string,
  config: Config,
  env: Environment,
): Pick<Endpoint, "apiKey" | "keySource"> {
  const { apiKey, unsetKeyVariable } = config.providers.get(provider) ?? {};
  // Another key must not stand in for the one that the settings name.
  if (unsetKeyVariable) return { keySource: unsetKeyVariable };
  const setting = `providers.${provider}.api_key in ${config.file}`;
  if (apiKey) return { apiKey, keySource: setting };
  const variables = KNOWN_PROVIDERS.get(provider)?.keyVariables ?? [];
  const variable = variables.find((name) => env[name]?.trim());
  if (variable) return { apiKey: env[variable].trim(), keySource: variable };
  return { keySource: variables[0] ?? setting };
}

function findBaseUrl(provider: string, config: Config, env: Environment): URL {
  const known = KNOWN_PROVIDERS.get(provider);
  const configured = config.providers.get(provider)?.baseUrl;
  const variable = known?.baseUrlVariable;
  const address = configured ?? ((variable && env[variable]?.trim()) || known?.baseUrl) ?? "";
  const url = /^https?:\/\//i.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  if (url && !url.username && !url.password) return url;
  const source = configured ? `providers.${provider}.base_url in ${config.file}` : variable;
  throw new HostError(
    "ConfigurationError",
    `${source} must be an address that starts with http:// or https://, with no login in it`,
    "For example: http://127.0.0.1:8080/v1. A key goes in api_key.",
  );
}

function notSupported(provider: string): HostError {
  return new HostError(
    "ConfigurationError",
    `${provider}'s own API is not supported yet`,
    [
      "Reach it through its OpenAI-compatible address, by adding this to config.yaml:",
      "providers:",
      `  ${provider}:`,
      `    base_url: "${KNOWN_PROVIDERS.get(provider)?.baseUrl}"`,
    ].join("\n"),
  );
}
