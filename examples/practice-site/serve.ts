import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";

export type Handler = (request: Request) => Response | Promise<Response>;

/** Serves on a free port of this machine for as long as the launcher runs. Gives the address. */
export async function serve(handle: Handler): Promise<string> {
  const server = createServer(async (incoming, outgoing) => {
    try {
      const request = new Request(`http://127.0.0.1${incoming.url}`, {
        method: incoming.method,
        headers: incoming.headers as Record<string, string>,
        body: incoming.method === "POST" ? new Uint8Array(await buffer(incoming)) : null,
      });
      const response = await handle(request);
      outgoing.writeHead(response.status, [...response.headers].flat()).end(await response.text());
    } catch {
      outgoing.writeHead(400).end("The request could not be read.");
    }
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
