// Where a model is and which key opens it, from the table, the settings and the environment.
import type { Connection } from "../../protocol/models";
import type { Config } from "../config/config";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import type { AdapterName } from "./adapters";
import { overlookedKey } from "./key-advice";
import type { ModelName } from "./names";
import { KNOWN_PROVIDERS } from "./providers";

export interface Address {
  baseUrl: URL;
  /** Who chose its origin. The vendor's own variable, such as OPENAI_BASE_URL, counts as the vendor. */
  owner: "vendor" | "settings" | "script";
}

export interface Key {
  apiKey?: string;
  /** Where the key came from or should go, as errors name it. */
  keySource: string;
}

export interface Endpoint extends ModelName, Address, Key {
  /** Whether a request without a key is sure to fail. */
  needsKey: boolean;
}

type Environment = RunContext["env"];

export const WHERE_KEYS_GO =
  "a file named .env in the folder where you run lamia, or ~/.lamia/.env for all your scripts";
const SCRIPT_KEY = "the script's api_key=";
const OLLAMA_PORT = 11434;

export function findEndpoint(
  name: ModelName,
  connection: Connection,
  config: Config,
  run: RunContext,
): Endpoint {
  const address = findAddress(name.provider, config, run.env, connection.baseUrl);
  const given = connection.apiKey?.trim() || undefined;
  // The user's key is for the user's provider, not for wherever a script may point.
  const isOwnKeyUsed = !given && address.owner !== "script";
  const key = isOwnKeyUsed
    ? findKey(name.provider, config, run.env)
    : { apiKey: given, keySource: SCRIPT_KEY };
  if (key.apiKey) run.secrets.add(key.apiKey);
  return { ...name, ...address, ...key, needsKey: isOwnKeyUsed && needsKey(name.provider, config) };
}

export function checkKey(
  { provider, apiKey, keySource, needsKey }: Endpoint,
  run: RunContext,
): void {
  if (apiKey && !/^[\x21-\x7e]+$/.test(apiKey)) {
    throw new HostError(
      "ConfigurationError",
      `the key in ${keySource} holds a space or another character that no key has`,
      "Copy the key again from your provider, with nothing before or after it.",
      "authentication",
    );
  }
  if (!apiKey && needsKey) {
    throw new HostError(
      "MissingAPIKeysError",
      `${provider} needs an API key, and ${keySource} is not set`,
      `${overlookedKey([keySource], run)}Put the line ${keySource}=your-key in ${WHERE_KEYS_GO}.`,
      "authentication",
    );
  }
}

export function needsKey(provider: string, config: Config): boolean {
  const variables = KNOWN_PROVIDERS.get(provider)?.keyVariables ?? [];
  return variables.length > 0 || config.providers.get(provider)?.unsetKeyVariable !== undefined;
}

export function findKey(provider: string, config: Config, env: Environment): Key {
  const { apiKey, unsetKeyVariable } = config.providers.get(provider) ?? {};
  // Another key must not stand in for the one that the settings name.
  if (unsetKeyVariable) return { keySource: unsetKeyVariable };
  const setting = `providers.${provider}.api_key in ${config.file ?? "config.yaml"}`;
  if (apiKey) return { apiKey, keySource: setting };
  const variables = KNOWN_PROVIDERS.get(provider)?.keyVariables ?? [];
  const variable = variables.find((name) => env[name]?.trim());
  if (variable) return { apiKey: env[variable].trim(), keySource: variable };
  return { keySource: variables[0] ?? setting };
}

export function adapterFor({ provider, modelId, baseUrl }: Endpoint): AdapterName {
  const known = KNOWN_PROVIDERS.get(provider);
  if (!known?.adapter || /\/(chat\/completions|v1\w*\/openai)\/*$/.test(baseUrl.pathname)) {
    return "compatible";
  }
  // Other people's servers go by OpenAI's name too, and keep to its protocol less strictly.
  const isImitation =
    provider === "openai" && baseUrl.href !== known.baseUrl && !known.ownModels?.test(modelId);
  return isImitation ? "compatible" : known.adapter;
}

/** People often paste the whole endpoint from their provider's examples. */
export function baseOf({ origin, pathname }: URL): string {
  return origin + pathname.replace(/(\/chat\/completions)?\/*$/, "");
}

function findAddress(provider: string, config: Config, env: Environment, given?: string): Address {
  const own = findOwnAddress(provider, config, env);
  if (!given) return own;
  const baseUrl = parseAddress(given, "the script's base_url");
  return { baseUrl, owner: baseUrl.origin === own.baseUrl.origin ? own.owner : "script" };
}

function findOwnAddress(provider: string, config: Config, env: Environment): Address {
  const known = KNOWN_PROVIDERS.get(provider);
  const configured = config.providers.get(provider)?.baseUrl;
  if (configured || !known) {
    const source = `providers.${provider}.base_url in ${config.file}`;
    const baseUrl = parseAddress(configured ?? "", source);
    const isVendor = known && baseUrl.origin === new URL(known.baseUrl).origin;
    return { baseUrl, owner: isVendor ? "vendor" : "settings" };
  }
  const { baseUrlVariable: variable = "" } = known;
  const written = env[variable]?.trim() || known.baseUrl;
  const address = provider === "ollama" ? ollamaAddress(written) : written;
  return { baseUrl: parseAddress(address, variable), owner: "vendor" };
}

/** OLLAMA_HOST also tells the server where to listen, so it may be as little as "0.0.0.0". */
export function ollamaAddress(written: string): string {
  const [, scheme, host, port, path] =
    /^(\w+:\/\/)?(\[.*\]|[^:/]*)(:\d+)?(.*)$/s.exec(written) ?? [];
  // Ollama listens on IPv4 only, and "localhost" may mean IPv6.
  const isHere = ["", "0.0.0.0", "localhost"].includes(host) && scheme !== "https://";
  const usualPort = scheme ? "" : `:${OLLAMA_PORT}`;
  return `${scheme ?? "http://"}${isHere ? "127.0.0.1" : host}${port ?? usualPort}${path}`;
}

function parseAddress(address: string, source: string): URL {
  const url = /^https?:\/\//i.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  if (url && !url.username && !url.password) return url;
  throw new HostError(
    "ConfigurationError",
    `${source} must be an address that starts with http:// or https://, with no login in it`,
    "For example: http://127.0.0.1:8080/v1. A key goes in api_key.",
  );
}
