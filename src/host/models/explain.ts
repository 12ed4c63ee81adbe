// Turns a provider's rejection into an error that says what to do.
import { shownAddress } from "../../common/address";
import type { FailureName, FailureReason } from "../../protocol/messages";
import { HostError } from "../failure";
import { BrokenConnection } from "../http/connection-failure";
import { isTransientStatus } from "../http/retry";
import type { Secrets } from "../secrets";
import type { Rejection } from "./adapter";
import type { Endpoint } from "./endpoint";

const LONGEST_QUOTE = 400;
const PERMANENT = "ExternalOperationPermanentError";
const TRANSIENT = "ExternalOperationTransientError";

type Explanation = [error: FailureName, problem: string, hint: string, reason?: FailureReason];

export function isWorthRetrying(rejection: Rejection): boolean {
  const isHopeless = isOutOfCredit(rejection) || isPromptTooLong(rejection);
  return isTransientStatus(rejection.details.status) && !isHopeless;
}

/** OpenAI answers 429 to a request that is larger than a whole minute's allowance. */
export function isPromptTooLong({ message, details }: Rejection): boolean {
  const sign =
    /context.(length|window|limit|size)|prompt is too long|request too large|input token count.*exceeds/i;
  return details.status === 413 || sign.test(`${details.code} ${message}`);
}

/** Not any mention of a quota: Gemini words its per-minute limit that way. */
function isOutOfCredit({ message, details }: Rejection): boolean {
  const sign = /insufficient.(quota|credit|balance|funds)|credit balance|billing.hard.limit/i;
  return details.status === 402 || sign.test(`${details.code} ${message}`);
}

export function explain(rejection: Rejection, endpoint: Endpoint, secrets: Secrets): HostError {
  const [error, problem, hint, reason] = diagnose(rejection, endpoint);
  const { status } = rejection.details;
  const words = quote(rejection.message, endpoint, secrets);
  const message = `${endpoint.provider}:${endpoint.modelId} ${problem}${status >= 300 ? ` (HTTP ${status})` : ""}`;
  return new HostError(error, words ? `${message}: ${words}` : message, hint, reason);
}

export function timedOut({ provider, modelId }: Endpoint, seconds: number): HostError {
  return new HostError(
    TRANSIENT,
    `${provider}:${modelId} timed out after ${seconds} s`,
    `Allow more seconds with timeout=, or with providers.${provider}.timeout in config.yaml.`,
    "timeout",
  );
}

export function withOllamaAdvice(thrown: unknown, { provider }: Endpoint): unknown {
  if (provider !== "ollama" || !(thrown instanceof BrokenConnection)) return thrown;
  const advice = 'Ollama is started by its app, or with "ollama serve".';
  return new BrokenConnection(thrown.message, `${thrown.hint} ${advice}`);
}

function diagnose(rejection: Rejection, endpoint: Endpoint): Explanation {
  const { status, code } = rejection.details;
  const { provider, modelId, keySource } = endpoint;
  const address = shownAddress(endpoint.baseUrl);
  const checkAddress = `Check that ${address} is the provider's API address. Most end in /v1.`;
  const orFallBack = "or add another model to model_chain in config.yaml.";
  if (rejection.kind === "refusal" || code === "content_filter") {
    return [PERMANENT, "refused to answer", `Reword the prompt, ${orFallBack}`, "refusal"];
  }
  if (rejection.kind === "unreadable") return [PERMANENT, "sent no reply", checkAddress];
  if (rejection.kind === "unfinished") {
    return [TRANSIENT, "stopped before the end of its reply", `Try again, ${orFallBack}`];
  }
  if (isOutOfCredit(rejection)) {
    const hint = `Add credit to your ${provider} account, ${orFallBack}`;
    return [
      PERMANENT,
      "cannot be used, because the account's credit or quota is spent",
      hint,
      "quota",
    ];
  }
  if (status === 401 || status === 403 || /invalid_api_key|API_KEY_INVALID/.test(code ?? "")) {
    const problem = endpoint.apiKey ? "did not accept the API key" : "needs an API key";
    const hint =
      endpoint.owner === "script" && !endpoint.apiKey
        ? "Give api_key= beside base_url: your own keys are not sent to an address from a script."
        : `Check that ${keySource} holds a key that may use this model.`;
    return [PERMANENT, problem, hint, "authentication"];
  }
  if (status === 404 || code === "model_not_found") {
    const hint =
      provider === "ollama"
        ? `Fetch it with "ollama pull ${modelId}", or see what you have with "ollama list".`
        : `Check the model's name against ${provider}'s list. ${checkAddress}`;
    return [PERMANENT, "was not found", hint, "unknown-model"];
  }
  if (isPromptTooLong(rejection)) {
    const hint = "Send less text at once, lower max_tokens, or use a model that takes more.";
    return [PERMANENT, "cannot take a prompt this long", hint, "context-window"];
  }
  if (status === 429) {
    const hint = `Wait a minute, or in config.yaml lower providers.${provider}.max_concurrency or raise retry_config.max_attempts.`;
    return ["ExternalOperationRateLimitError", "is getting too many requests", hint, "rate-limit"];
  }
  if (isTransientStatus(status)) {
    const hint = `Try again later, ${orFallBack}`;
    return [TRANSIENT, "is not available just now", hint];
  }
  if (status >= 300 && status < 400) return [PERMANENT, "is at another address", checkAddress];
  return [PERMANENT, "reported an error", `Check the model's name and options, ${orFallBack}`];
}

/** The key goes before the text is shortened, or half of it could stay. */
function quote(words: string, { apiKey }: Endpoint, secrets: Secrets): string {
  // Word by word as well, for keys too short for `Secrets` and for ones echoed half masked.
  const isKey = (word: string): boolean =>
    apiKey !== undefined && (word === apiKey || word.startsWith(apiKey.slice(0, 8).padEnd(8)));
  const line = secrets
    .redact(words)
    .replace(/[\w*-]+/g, (word) => (isKey(word) ? "***" : word))
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE).toWellFormed()}...` : line;
}
