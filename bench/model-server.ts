// A model on loopback that always says "ok". It has a process of its own, so its work counts for no side.
import { fork } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";

const REPLY = JSON.stringify({
  choices: [{ index: 0, message: { role: "assistant", content: "ok" }, finish_reason: "stop" }],
  usage: { prompt_tokens: 12, completion_tokens: 1 },
});

export interface ModelServer {
  url: string;
  /** Points a script here. */
  env: NodeJS.ProcessEnv;
}

export async function withServer<Result>(
  replyMs: number,
  use: (server: ModelServer) => Promise<Result>,
): Promise<Result> {
  const server = fork(__filename, [String(replyMs)], { execArgv: ["--import", "tsx"] });
  try {
    const [port] = await once(server, "message");
    const url = `http://127.0.0.1:${port}/v1`;
    return await use({ url, env: { OPENAI_BASE_URL: url, OPENAI_API_KEY: "bench-key" } });
  } finally {
    server.kill();
  }
}

function serve(replyMs: number): void {
  const server = http.createServer((incoming, response) => {
    const answer = (): void =>
      void response.setHeader("content-type", "application/json").end(REPLY);
    incoming.resume().on("end", () => (replyMs > 0 ? setTimeout(answer, replyMs) : answer()));
  });
  server.listen(0, "127.0.0.1", () => process.send?.((server.address() as AddressInfo).port));
  process.on("disconnect", () => process.exit());
}

if (process.argv[1] === __filename) serve(Number(process.argv[2]));
