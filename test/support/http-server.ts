// A plain server on loopback that records what it is sent.
import http from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export interface ReceivedRequest {
  method: string;
  /** With its query. */
  path: string;
  headers: http.IncomingHttpHeaders;
  body: string;
}

export type Handler = (request: ReceivedRequest, response: http.ServerResponse) => unknown;
export interface Page {
  status?: number;
  headers?: http.OutgoingHttpHeaders;
  body?: string | Uint8Array;
}

/** By path, without the query. A string is an HTML page, and any other path is a 404. */
export type Routes = Record<string, string | Page | Handler>;

/** Starts a server that closes when the current test ends. `url` has no trailing slash. */
export async function httpServer(routes: Routes | Handler) {
  const requests: ReceivedRequest[] = [];
  const handle = typeof routes === "function" ? routes : router(routes);
  const server = http.createServer(async (incoming, response) => {
    const body = await buffer(incoming).catch(() => Buffer.alloc(0));
    const { method = "", url: path = "", headers } = incoming;
    const request = { method, path, headers, body: body.toString() };
    requests.push(request);
    await handle(request, response);
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const close = () => {
    server.closeAllConnections();
    return new Promise<void>((closed) => server.close(() => closed()));
  };
  onTestFinished(close);
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, port, requests, server, close };
}

function router(routes: Routes): Handler {
  return (request, response) => {
    const route = routes[request.path.split("?")[0]] ?? { status: 404, body: "Not found" };
    if (typeof route === "function") return route(request, response);
    const page: Page =
      typeof route === "string"
        ? { headers: { "content-type": "text/html; charset=utf-8" }, body: route }
        : route;
    return response.writeHead(page.status ?? 200, page.headers).end(page.body);
  };
}
