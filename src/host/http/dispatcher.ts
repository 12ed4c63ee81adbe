import { setMaxListeners } from "node:events";
import type { ConnectionOptions } from "node:tls";
import { type Dispatcher, EnvHttpProxyAgent } from "undici";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";

export interface Connections {
  dispatcher: Dispatcher;
  close(): Promise<void>;
}

/** Which TLS certificates to accept, in place of the usual ones. */
export type Trust = Pick<ConnectionOptions, "ca" | "rejectUnauthorized">;

/** A pool of connections that uses the run's proxies. */
export function openConnections(run: RunContext, trust: Trust = {}): Connections {
  // undici leaves a socket that is still connecting, and that would keep the process alive.
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const dispatcher = createDispatcher(run, closing.signal, trust);
  return { dispatcher, close: () => dispatcher.destroy().finally(() => closing.abort()) };
}

function createDispatcher(run: RunContext, signal: AbortSignal, trust: Trust): Dispatcher {
  // Empty strings stop undici from looking in `process.env`, which is not this run's.
  return new EnvHttpProxyAgent({
    httpProxy: proxyAddress(run, "HTTP_PROXY"),
    httpsProxy: proxyAddress(run, "HTTPS_PROXY"),
    noProxy: run.env.no_proxy || run.env.NO_PROXY || "",
    // Most proxies allow a tunnel only to port 443.
    proxyTunnel: false,
    connect: { signal, ...trust },
    requestTls: trust,
    // `withDeadline` keeps the user's timeout, which may be longer than undici's own.
    connectTimeout: 0,
    headersTimeout: 0,
    bodyTimeout: 0,
    // Some sites send more than Node's 16 KB in cookies and policies.
    maxHeaderSize: 256 * 1024,
  });
}

export function hasProxy(run: RunContext): boolean {
  return ["HTTP_PROXY", "HTTPS_PROXY"].some((name) => variable(run, name));
}

function variable(run: RunContext, name: string): string {
  return (run.env[name.toLowerCase()] || run.env[name] || "").trim();
}

function proxyAddress(run: RunContext, name: string): string {
  const written = variable(run, name);
  if (!written) return "";
  const address = written.includes("://") ? written : `http://${written}`;
  if (!/^https?:/i.test(address) || !URL.canParse(address)) {
    throw new HostError(
      "ConfigurationError",
      `the variable ${name} does not hold the address of an HTTP proxy`,
      `Write it as ${name}=http://HOST:PORT, or remove it.`,
    );
  }
  run.secrets.add(new URL(address).password);
  return address;
}
