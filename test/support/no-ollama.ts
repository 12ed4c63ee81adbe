// Without a key lamia looks for Ollama, and a test must never find the machine's own.
import net, { type AddressInfo } from "node:net";

const server = net.createServer((socket) => socket.destroy()).unref();
await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));

export const NO_OLLAMA = { OLLAMA_HOST: `127.0.0.1:${(server.address() as AddressInfo).port}` };
