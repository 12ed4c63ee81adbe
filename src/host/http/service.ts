import type { Dispatcher } from "undici";
import { shownAddress } from "../../common/address";
import {
  type HttpRequest,
  type HttpResponse,
  type HttpServices,
  hasEffect,
} from "../../protocol/http";
import { loadConfig } from "../config/load";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import type { Service } from "../service";
import { ACCEPTED_ENCODINGS } from "./body";
import { BrokenConnection } from "./connection-failure";
import { openConnections } from "./dispatcher";
import { exchange } from "./exchange";
import { checkedHeader, firstHop, withDefaults } from "./hop";
import { isTransientStatus, type Setback, withRetries } from "./retry";
import { withDeadline } from "./timers";

export function httpService(run: RunContext): Service<keyof HttpServices> {
  const { dispatcher, close } = openConnections(run);
  return {
    handlers: { "http.request": (payload, signal) => request(payload, run, dispatcher, signal) },
    close,
  };
}

async function request(
  payload: HttpRequest,
  run: RunContext,
  dispatcher: Dispatcher,
  signal: AbortSignal,
): Promise<HttpResponse> {
  const { web, retry, limits } = await loadConfig(run);
  const hop = firstHop(payload);
  hop.headers = withDefaults(hop.headers, [
    checkedHeader(["User-Agent", web.http.userAgent]),
    ["accept", "*/*"],
    ["accept-encoding", ACCEPTED_ENCODINGS],
  ]);
  const seconds = payload.timeoutSeconds ?? web.http.timeout;
  if (!(seconds > 0)) {
    throw new HostError("ValueError", "timeout must be above 0", "Give seconds, as in timeout=30.");
  }
  const { withBrowserCookies = false } = payload;
  const context = { run, dispatcher, maxBodyMb: limits.maxBodyMb, withBrowserCookies };
  const attempt = (): Promise<HttpResponse> =>
    withDeadline(
      seconds,
      signal,
      () => timedOut(hop.url, seconds),
      (signal) => exchange(hop, { ...context, signal }),
    );
  if (!hasEffect(hop)) {
    return withRetries({ settings: retry, signal, note: run.note, setbackOf }, attempt);
  }
  // It may have had its effect even though it failed, so it is sent only once.
  return attempt().catch((thrown: unknown) => {
    if (!(thrown instanceof HostError && thrown.error === "ExternalOperationTransientError")) {
      throw thrown;
    }
    const caution = `First check whether the ${hop.method} took effect: it was not sent again.`;
    throw new HostError(thrown.error, thrown.message, `${thrown.hint} ${caution}`, thrown.reason);
  });
}

function setbackOf(outcome: PromiseSettledResult<HttpResponse>): Setback | undefined {
  if (outcome.status === "rejected") {
    const { reason } = outcome;
    return reason instanceof BrokenConnection ? { reason: reason.message } : undefined;
  }
  const { status, url, headers } = outcome.value;
  if (!isTransientStatus(status)) return undefined;
  const retryAfter = new Map(headers).get("retry-after");
  return { reason: `${shownAddress(url)} answered ${status}`, retryAfter };
}

function timedOut(url: URL, seconds: number): HostError {
  return new HostError(
    "ExternalOperationTransientError",
    `the request to ${shownAddress(url)} timed out after ${seconds} s`,
    "Allow more seconds with timeout=, or with web_config.http_options.timeout in config.yaml.",
  );
}
