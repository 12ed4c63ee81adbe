import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { connect, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * Two connected ends. `spawn` cannot give one pipe to both stdout and stderr, and two pipes would
 * lose the order in which the child wrote to them.
 */
export async function socketPair(): Promise<[reader: Socket, writer: Socket]> {
  const folder = await mkdtemp(join(tmpdir(), "lamia-"));
  const address =
    process.platform === "win32" ? `\\\\.\\pipe\\lamia-${randomUUID()}` : join(folder, "pipe");
  const server = createServer();
  try {
    await once(server.listen(address), "listening");
    const writer = connect(address);
    const [[reader]] = await Promise.all([once(server, "connection"), once(writer, "connect")]);
    return [reader, writer];
  } finally {
    server.close();
    await rm(folder, { recursive: true, force: true });
  }
}
