// The layout of config.yaml: which names exist, and what each may hold.
import type { ModelOptions } from "../../protocol/models";
import {
  ALWAYS_ALLOWED_DEPTH,
  type Conventions,
  DATE_ORDERS,
  DECIMAL_SEPARATORS,
  type Limits,
} from "../../protocol/settings";
import type { RunContext } from "../run-context";
import type { ChainEntry, Config, ProviderSettings, RetrySettings } from "./config";
import type { ConfigFile } from "./config-file";
import { DEFAULT_ATTEMPTS, DEFAULTS } from "./defaults";
import { type NumberRule, Setting } from "./setting";

const COUNT: NumberRule = {
  wanted: "a whole number, 1 or more",
  accepts: (value) => Number.isInteger(value) && value >= 1,
};
const POSITIVE: NumberRule = { wanted: "a number above 0", accepts: (value) => value > 0 };
const FROM_ZERO: NumberRule = { wanted: "a number, 0 or more", accepts: (value) => value >= 0 };
const FROM_ONE: NumberRule = { wanted: "a number, 1 or more", accepts: (value) => value >= 1 };
const FRACTION: NumberRule = {
  wanted: "a number from 0 to 1",
  accepts: (value) => value >= 0 && value <= 1,
};
const DEPTH: NumberRule = {
  wanted: `a whole number, ${ALWAYS_ALLOWED_DEPTH} or more`,
  accepts: (value) => Number.isInteger(value) && value >= ALWAYS_ALLOWED_DEPTH,
};

export function readSettings(file: ConfigFile, run: RunContext): Config {
  const root = new Setting(file, run);
  const providers = root.get("providers").entries();
  const config: Config = {
    file: file.name,
    providers: new Map(
      providers.map(([name, setting]) => [name.toLowerCase(), readProvider(setting, run)]),
    ),
    chain: readChain(root),
    retry: readRetry(root.get("retry_config")),
    web: readWeb(root.get("web_config")),
    formats: readFormats(root.get("formats")),
    limits: readLimits(root.get("limits")),
  };
  root.noteUnknownNames();
  return config;
}

function readChain(root: Setting): ChainEntry[] {
  const long = root.get("model_chain");
  const short = root.get("models");
  if (!long.isEmpty && !short.isEmpty) {
    throw short.mistake("and model_chain both list the models to ask", "Remove one of the two.");
  }
  return (long.isEmpty ? short : long).items().map(readChainEntry);
}

function readChainEntry(entry: Setting): ChainEntry {
  const name = (entry.isGroup ? entry.get("name") : entry).text();
  if (!name) {
    throw entry.mistake(
      "has an entry without a name",
      'Write each entry as - name: "openai:gpt-4o-mini", with no space inside the quotes.',
    );
  }
  const { place } = entry;
  if (!entry.isGroup) return { name, place, attempts: DEFAULT_ATTEMPTS, options: {} };
  const attempts = entry.get("max_retries").number(COUNT) ?? DEFAULT_ATTEMPTS;
  return { name, place, attempts, options: readOptions(entry) };
}

/** Options that are not set are left out, so that spreading these never hides another's value. */
function readOptions(group: Setting): ModelOptions {
  const options: ModelOptions = {
    temperature: group.get("temperature").number(FROM_ZERO),
    maxTokens: group.get("max_tokens").number(COUNT),
    topP: group.get("top_p").number(FRACTION),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function readProvider(group: Setting, run: RunContext): ProviderSettings {
  const key = group.get("api_key");
  const unsetKeyVariable = key.unsetVariable();
  const apiKey = unsetKeyVariable ? undefined : key.text();
  if (apiKey) run.secrets.add(apiKey);
  return {
    baseUrl: readAddress(group.get("base_url")),
    apiKey,
    unsetKeyVariable,
    defaultModel: group.get("default_model").text(),
    timeout: group.get("timeout").number(POSITIVE),
    options: readOptions(group),
  };
}

function readAddress(setting: Setting): string | undefined {
  const address = setting.text();
  if (address === undefined || (/^https?:\/\//i.test(address) && URL.canParse(address))) {
    return address;
  }
  throw setting.mistake(
    "must be an address that starts with http:// or https://",
    'For example, write base_url: "http://127.0.0.1:8080/v1".',
  );
}

function readRetry(group: Setting): RetrySettings {
  const { retry } = DEFAULTS;
  return {
    maxAttempts: group.get("max_attempts").number(COUNT) ?? retry.maxAttempts,
    baseDelay: group.get("base_delay").number(FROM_ZERO) ?? retry.baseDelay,
    maxDelay: group.get("max_delay").number(FROM_ZERO) ?? retry.maxDelay,
    exponentialBase: group.get("exponential_base").number(FROM_ONE) ?? retry.exponentialBase,
    maxTotalDuration: group.get("max_total_duration").number(FROM_ZERO) ?? retry.maxTotalDuration,
  };
}

function readWeb(group: Setting): Config["web"] {
  const { web } = DEFAULTS;
  // Accepted with any value: the engine is always Playwright.
  group.get("browser_engine");
  const browser = group.get("browser_options");
  const http = group.get("http_options");
  const sessions = group.get("session_persistence");
  return {
    browser: {
      headless: browser.get("headless").flag() ?? web.browser.headless,
      timeout: browser.get("timeout").number(POSITIVE) ?? web.browser.timeout,
    },
    http: {
      timeout: http.get("timeout").number(POSITIVE) ?? web.http.timeout,
      userAgent: http.get("user_agent").text() ?? web.http.userAgent,
    },
    sessions: {
      enabled: sessions.get("enabled").flag() ?? web.sessions.enabled,
      timeoutHours: sessions.get("session_timeout").number(FROM_ZERO) ?? web.sessions.timeoutHours,
    },
  };
}

function readFormats(group: Setting): Conventions {
  return {
    dateOrder: group.get("date_order").choice(DATE_ORDERS),
    decimalSeparator: group.get("decimal_separator").choice(DECIMAL_SEPARATORS),
    encoding: group.get("encoding").text(),
  };
}

function readLimits(group: Setting): Limits {
  const { limits } = DEFAULTS;
  return {
    maxBodyMb: group.get("max_body_mb").number(POSITIVE) ?? limits.maxBodyMb,
    maxDepth: group.get("max_depth").number(DEPTH) ?? limits.maxDepth,
  };
}
