// The parts of config.yaml that say which models to ask, and how.
import {
  type CallSettings,
  type ModelOptions,
  POOL_STRATEGIES,
  type Prices,
} from "../../protocol/models";
import type { RunContext } from "../run-context";
import type { ChainEntry, Config, ProviderSettings } from "./config";
import { DEFAULT_ATTEMPTS, DEFAULTS } from "./defaults";
import { ANY_NUMBER, COUNT, COUNT_FROM_ZERO, FRACTION, FROM_ZERO, POSITIVE } from "./number-rules";
import type { Setting } from "./setting";

export function readModelSettings(
  root: Setting,
  run: RunContext,
): Pick<Config, "providers" | "chain" | "calls" | "verbose"> {
  const providers = root.get("providers").entries();
  const byllm = root.get("byllm");
  const model = byllm.get("model");
  for (const name of ["api_key", "base_url"]) {
    if (!model.get(name).text()) continue;
    throw model
      .get(name)
      .mistake(
        "must be given for one provider",
        `Move it, as in providers: { openai: { ${name}: "..." } }.`,
      );
  }
  // Accepted with any value: they choose between libraries that are not used here.
  model.get("proxy");
  byllm.get("litellm").entries();
  return {
    providers: new Map(
      providers.map(([name, setting]) => [name.toLowerCase(), readProvider(setting, run)]),
    ),
    chain: readChain(root, model.get("default_model")),
    calls: readCalls(byllm),
    verbose: model.get("verbose").flag() ?? DEFAULTS.verbose,
  };
}

/** In byLLM's settings, 0 and "" mean that there is no value. */
function readCalls(byllm: Setting): CallSettings {
  const { calls } = DEFAULTS;
  const pool = byllm.get("fallback");
  const parallel = byllm.get("parallel");
  const compaction = byllm.get("compaction");
  return {
    defaultModel: byllm.get("model").get("default_model").text() || null,
    systemPrompt: byllm.get("system_prompt").text() || null,
    callParams: readOptions(byllm.get("call_params"), COUNT_FROM_ZERO),
    pool: {
      strategy: pool.get("strategy").choice(POOL_STRATEGIES) ?? calls.pool.strategy,
      numRetries: pool.get("num_retries").number(COUNT_FROM_ZERO) ?? calls.pool.numRetries,
      timeout: pool.get("timeout").number(POSITIVE) ?? calls.pool.timeout,
    },
    parallelTools: {
      enabled: parallel.get("enabled").flag() ?? calls.parallelTools.enabled,
      workers: parallel.get("workers").number(COUNT) ?? calls.parallelTools.workers,
    },
    promptCaching: byllm.get("prompt_caching").get("enabled").flag() ?? calls.promptCaching,
    compaction: {
      enabled: compaction.get("enabled").flag() ?? calls.compaction.enabled,
      thresholdRatio:
        compaction.get("threshold_ratio").number(FRACTION) ?? calls.compaction.thresholdRatio,
      keepRecentIterations:
        compaction.get("keep_recent_iterations").number(COUNT_FROM_ZERO) ??
        calls.compaction.keepRecentIterations,
      contextWindow: compaction.get("ctx_window").number(COUNT_FROM_ZERO) || null,
      model: compaction.get("compaction_model").text() || null,
    },
  };
}

function readChain(root: Setting, single: Setting): ChainEntry[] {
  const long = root.get("model_chain");
  const short = root.get("models");
  if (!long.isEmpty && !short.isEmpty) {
    throw short.mistake("and model_chain both list the models to ask", "Remove one of the two.");
  }
  const listed = long.isEmpty ? short : long;
  if (!single.text()) return listed.items().map(readChainEntry);
  if (listed.isEmpty) return [readChainEntry(single)];
  throw single.mistake("and the list of models both say which to ask", "Remove one of the two.");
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
function readOptions(group: Setting, lengthRule = COUNT): ModelOptions {
  const stop = group.get("stop").items();
  const options: ModelOptions = {
    temperature: group.get("temperature").number(FROM_ZERO),
    maxTokens: group.get("max_tokens").number(lengthRule) || undefined,
    topP: group.get("top_p").number(FRACTION),
    topK: group.get("top_k").number(COUNT),
    stop: stop.length > 0 ? stop.map((item) => item.exactText()) : undefined,
    seed: group.get("seed").number(COUNT_FROM_ZERO),
    frequencyPenalty: group.get("frequency_penalty").number(ANY_NUMBER),
    presencePenalty: group.get("presence_penalty").number(ANY_NUMBER),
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
    maxConcurrency: group.get("max_concurrency").number(COUNT),
    ...readPriceList(group.get("prices")),
    options: readOptions(group),
  };
}

/** Either one price for every model, or a group of prices for each by name. */
function readPriceList(group: Setting): Pick<ProviderSettings, "prices" | "modelPrices"> {
  const entries = group.entries();
  if (!entries.every(([, entry]) => entry.isGroup)) {
    return { prices: readPrices(group), modelPrices: new Map() };
  }
  return { modelPrices: new Map(entries.map(([model, entry]) => [model, readPrices(entry)])) };
}

function readPrices(group: Setting): Prices {
  const input = group.get("input").number(FROM_ZERO);
  const output = group.get("output").number(FROM_ZERO);
  if (input === undefined || output === undefined) {
    throw group.mistake(
      "needs both input and output",
      "Give dollars for a million tokens, as in { input: 0.15, output: 0.6 }.",
    );
  }
  const cacheRead = group.get("cache_read").number(FROM_ZERO);
  return { input, output, cacheRead, cacheWrite: group.get("cache_write").number(FROM_ZERO) };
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
