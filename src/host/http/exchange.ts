import { STATUS_CODES } from "node:http";
import type { Dispatcher } from "undici";
import { shownAddress } from "../../common/address";
import type { HttpResponse } from "../../protocol/http";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import { discard, readBody } from "./body";
import { BrokenConnection, connectionFailure } from "./connection-failure";
import { RedirectCookies } from "./cookies";
import { type Header, type Hop, redirected } from "./hop";

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const MAX_REDIRECTS = 20;

export interface Exchange {
  run: RunContext;
  dispatcher: Dispatcher;
  signal: AbortSignal;
  maxBodyMb: number;
  withBrowserCookies: boolean;
}

/** Sends a request once, and follows its redirects to the answer. */
export async function exchange(first: Hop, context: Exchange): Promise<HttpResponse> {
  const cookies = new RedirectCookies();
  let hop = first;
  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    const headers = await headersWithCookies(hop, cookies, context);
    try {
      const response = await send({ ...hop, headers }, context);
      const [location] = [response.headers.location ?? []].flat();
      if (!location || !REDIRECTS.has(response.statusCode)) {
        return await toResponse(response, hop, context);
      }
      discard(response.body);
      await cookies.remember(hop.url, [response.headers["set-cookie"] ?? []].flat());
      hop = redirected(hop, response.statusCode, location);
    } catch (thrown) {
      const failure = connectionFailure(thrown, hop.url, context.run);
      if (hop === first || failure.reason !== "unreachable") throw failure;
      // The request that was redirected did arrive.
      throw failure instanceof BrokenConnection
        ? new BrokenConnection(failure.message, failure.hint ?? "")
        : new HostError(failure.error, failure.message, failure.hint);
    }
  }
  throw new HostError(
    "ExternalOperationPermanentError",
    `${shownAddress(first.url)} redirects more than ${MAX_REDIRECTS} times`,
    "The page may need a login. Open it with web.navigate() inside a session instead.",
  );
}

async function headersWithCookies(
  { url, headers }: Hop,
  cookies: RedirectCookies,
  { run, signal, withBrowserCookies }: Exchange,
): Promise<Header[]> {
  const sources = headers.filter(([name]) => name === "cookie").map(([, value]) => value);
  if (withBrowserCookies && run.hasStarted("browser")) {
    sources.unshift(await run.request("browser.cookies", { url: url.href }, signal));
  }
  const cookie = await cookies.headerFor(url, sources);
  const others = headers.filter(([name]) => name !== "cookie");
  return cookie ? [...others, ["cookie", cookie]] : others;
}

/** Not `fetch`, which drops some headers, adds a browser's own and refuses some ports. */
function send(
  { method, url, headers, body }: Hop,
  { dispatcher, signal }: Exchange,
): Promise<Dispatcher.ResponseData> {
  const grouped: Record<string, string> = Object.create(null);
  for (const [name, value] of headers) {
    grouped[name] = name in grouped ? `${grouped[name]}, ${value}` : value;
  }
  const path = url.pathname + url.search;
  return dispatcher.request({ origin: url.origin, path, method, headers: grouped, body, signal });
}

async function toResponse(
  response: Dispatcher.ResponseData,
  { method, url }: Hop,
  { maxBodyMb }: Exchange,
): Promise<HttpResponse> {
  // The length that answers a HEAD is that of a body which does not come.
  if (method === "HEAD") await response.body.dump();
  return {
    status: response.statusCode,
    statusText: response.statusText || (STATUS_CODES[response.statusCode] ?? ""),
    url: url.href,
    headers: Object.entries(response.headers).flatMap(([name, values = []]) =>
      [values].flat().map((value): Header => [name, value]),
    ),
    body: method === "HEAD" ? new Uint8Array() : await readBody(response, url, maxBodyMb),
  };
}
