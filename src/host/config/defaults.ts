import type { Config } from "./config";

/** How often a model of the configured chain is asked before the next one. */
export const DEFAULT_ATTEMPTS = 3;

/** Seconds to wait for a model's reply. Reasoning models and local ones can take minutes. */
export const DEFAULT_MODEL_TIMEOUT = 600;

/** Calls in flight at one provider. */
export const DEFAULT_CONCURRENCY = 64;

export const DEFAULTS: Config = {
  chain: [],
  providers: new Map(),
  calls: {
    defaultModel: null,
    systemPrompt: null,
    callParams: {},
    pool: { strategy: "fallback", numRetries: 1, timeout: 60 },
    parallelTools: { enabled: false, workers: 32 },
    promptCaching: true,
    compaction: {
      enabled: true,
      thresholdRatio: 0.8,
      keepRecentIterations: 3,
      contextWindow: null,
      model: null,
    },
  },
  verbose: false,
  retry: { maxAttempts: 3, baseDelay: 1, maxDelay: 60, exponentialBase: 2, maxTotalDuration: 300 },
  web: {
    browser: { headless: true, timeout: 10 },
    http: { timeout: 30, userAgent: "Lamia/1.0" },
    sessions: { enabled: true, timeoutHours: 24 },
  },
  formats: {},
  limits: { maxBodyMb: 200, maxDepth: 1000 },
  budget: {},
};
