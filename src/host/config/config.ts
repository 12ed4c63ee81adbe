import type { CallSettings, ModelOptions, Prices } from "../../protocol/models";
import type { Conventions, Limits } from "../../protocol/settings";

/** The settings of one run: `config.yaml` over `DEFAULTS`. Times are in seconds unless named. */
export interface Config {
  /** The file that was read, as errors name it, if there is one. */
  file?: string;
  /** Empty when the file names no models. */
  chain: ChainEntry[];
  /** By provider name, in lower case. */
  providers: ReadonlyMap<string, ProviderSettings>;
  calls: CallSettings;
  /** Notes each request to a model. */
  verbose: boolean;
  retry: RetrySettings;
  web: {
    browser: { headless: boolean; timeout: number };
    http: { timeout: number; userAgent: string };
    sessions: { enabled: boolean; timeoutHours: number };
  };
  formats: Conventions;
  limits: Limits;
  budget: Budget;
}

/** The most that one run may spend on models. */
export interface Budget {
  maxCalls?: number;
  /** In US dollars. */
  maxCost?: number;
}

export interface ChainEntry {
  /** As the user wrote it. */
  name: string;
  attempts: number;
  options: ModelOptions;
  /** `file:line`, for errors about the name. */
  place: string;
}

export interface ProviderSettings {
  baseUrl?: string;
  apiKey?: string;
  /** The variable that `api_key` names when it is not set. That matters only once it is needed. */
  unsetKeyVariable?: string;
  defaultModel?: string;
  timeout?: number;
  maxConcurrency?: number;
  /** For the models that `modelPrices` does not name. */
  prices?: Prices;
  modelPrices: ReadonlyMap<string, Prices>;
  options: ModelOptions;
}

export interface RetrySettings {
  maxAttempts: number;
  baseDelay: number;
  maxDelay: number;
  exponentialBase: number;
  maxTotalDuration: number;
}
