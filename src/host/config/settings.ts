// The layout of config.yaml: which names exist, and what each may hold.
import {
  ALWAYS_ALLOWED_DEPTH,
  type Conventions,
  DATE_ORDERS,
  DECIMAL_SEPARATORS,
} from "../../protocol/settings";
import type { RunContext } from "../run-context";
import type { Config, RetrySettings } from "./config";
import type { ConfigFile } from "./config-file";
import { DEFAULTS } from "./defaults";
import { readModelSettings } from "./model-settings";
import { COUNT, COUNT_FROM_ZERO, FROM_ONE, FROM_ZERO, POSITIVE } from "./number-rules";
import { type NumberRule, Setting } from "./setting";

const DEPTH: NumberRule = {
  wanted: `a whole number, ${ALWAYS_ALLOWED_DEPTH} or more`,
  accepts: (value) => Number.isInteger(value) && value >= ALWAYS_ALLOWED_DEPTH,
};

/** Settings that people write at the top level, where they would pass for names of their own. */
const HOMES = new Map([
  ["api_key", "a provider's name, under providers"],
  ["base_url", "a provider's name, under providers"],
  ["temperature", "an entry of model_chain"],
  ["max_tokens", "an entry of model_chain"],
  ["max_retries", "an entry of model_chain"],
  ["headless", "browser_options, under web_config"],
  ["max_calls", "limits"],
  ["max_cost", "limits"],
  ["date_order", "formats"],
  ["decimal_separator", "formats"],
]);

export function readSettings(file: ConfigFile, run: RunContext): Config {
  const root = new Setting(file, run);
  const config: Config = {
    file: file.name,
    ...readModelSettings(root, run),
    retry: readRetry(root.get("retry_config")),
    web: readWeb(root.get("web_config")),
    formats: readFormats(root.get("formats")),
    ...readLimits(root.get("limits")),
  };
  root.noteUnknownNames();
  noteStrays(root, run);
  return config;
}

function noteStrays(root: Setting, run: RunContext): void {
  for (const [name, setting] of root.entries()) {
    const home = HOMES.get(name);
    if (home) run.note(`${setting.place}: ${name} has no effect here. Indent it under ${home}.`);
  }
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

function readLimits(group: Setting): Pick<Config, "limits" | "budget"> {
  const { limits } = DEFAULTS;
  return {
    limits: {
      maxBodyMb: group.get("max_body_mb").number(POSITIVE) ?? limits.maxBodyMb,
      maxDepth: group.get("max_depth").number(DEPTH) ?? limits.maxDepth,
    },
    budget: {
      maxCalls: group.get("max_calls").number(COUNT_FROM_ZERO),
      maxCost: group.get("max_cost").number(FROM_ZERO),
    },
  };
}
