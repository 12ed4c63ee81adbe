// The `fetch` that the providers' libraries are given.
import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import type { Dispatcher } from "undici";
import type { Connection } from "../../protocol/models";
import { HostError } from "../failure";
import { type Connections, openConnections, type Trust } from "../http/dispatcher";
import type { RunContext } from "../run-context";
import { Rejection } from "./adapter";
import { markNumbers, restoreNumbers, withMarkedNumbers } from "./exact-numbers";
import { holdsError, parseOrKeep, rejectionOf } from "./reported-error";
import { wholeResponse } from "./whole-response";

type CaBundle = Connection["caBundle"];

const NOT_A_STREAM = /^(application\/json|text\/html)/i;

export class Transport {
  private readonly pools = new Map<CaBundle, Connections>();

  constructor(private readonly run: RunContext) {}

  /** `query` is added to every address, since the libraries append their paths to the base. */
  fetchFor(query: URLSearchParams, caBundle?: CaBundle): typeof fetch {
    const pool = this.pools.get(caBundle) ?? openConnections(this.run, this.trust(caBundle));
    this.pools.set(caBundle, pool);
    return (address, init = {}) => {
      const url = new URL(String(address));
      for (const [name, value] of query) url.searchParams.append(name, value);
      return send(pool.dispatcher, url, init);
    };
  }

  async close(): Promise<void> {
    await Promise.all([...this.pools.values()].map((pool) => pool.close()));
  }

  private trust(caBundle: CaBundle): Trust {
    if (caBundle === undefined) return {};
    if (caBundle === false) {
      this.run.note("ca_bundle is False, so others on the network could read the key and prompts");
      return { rejectUnauthorized: false };
    }
    try {
      return { ca: readFileSync(caBundle) };
    } catch (error) {
      throw new HostError(
        "ConfigurationError",
        `the ca_bundle ${caBundle} could not be read (${(error as NodeJS.ErrnoException).code})`,
        "Give the path of a certificate file in PEM format, or leave ca_bundle out.",
      );
    }
  }
}

/**
 * undici's `request` is much cheaper than its `fetch`, and follows no redirect: a prompt goes only
 * where the user said.
 */
async function send(dispatcher: Dispatcher, url: URL, init: RequestInit): Promise<Response> {
  const sent = init.body as string | undefined;
  const hasTools = sent?.includes('"tools":');
  const { statusCode, headers, body } = await dispatcher.request({
    origin: url.origin,
    path: url.pathname + url.search,
    method: init.method ?? "GET",
    headers: withoutEmptyKey(init.headers as Record<string, string>),
    body: sent && restoreNumbers(sent),
    signal: init.signal,
  });
  if (statusCode < 300 && !NOT_A_STREAM.test(String(headers["content-type"]))) {
    const stream = hasTools ? Readable.from(withMarkedNumbers(body)) : body;
    return new Response(Readable.toWeb(stream) as ReadableStream);
  }
  const text = await body.text();
  const parsed = parseOrKeep(text);
  if (statusCode >= 300 || holdsError(parsed)) {
    throw rejectionOf(parsed, statusCode, headers["retry-after"]?.toString());
  }
  if (typeof parsed === "string") throw new Rejection("unreadable");
  return wholeResponse(hasTools ? markNumbers(text) : text);
}

/** A library that is given no key looks in `process.env`, so it is given an empty one instead. */
function withoutEmptyKey(headers: Record<string, string> = {}): Record<string, string> {
  return Object.fromEntries(
    Object.entries(headers).filter(([, value]) => !/^(Bearer)?\s*$/.test(value)),
  );
}
