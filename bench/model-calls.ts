// What lamia adds to a call of a model, against a server on loopback. Build first.
import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { Agent, request } from "undici";

const THIS_FILE = fileURLToPath(import.meta.url);
const COMMAND = resolve(THIS_FILE, "../../dist/lamia.js");
const MODEL = "gpt-4o-mini";
const WARM_UP_CALLS = 200;
const REPLY = JSON.stringify({
  choices: [{ index: 0, message: { role: "assistant", content: "ok" }, finish_reason: "stop" }],
  usage: { prompt_tokens: 12, completion_tokens: 1 },
});

/** CPU time counts both of lamia's threads, and says more than the clock on a busy machine. */
interface Timing {
  ms: number;
  cpuMs: number;
}

export interface CallFigures {
  firstCallMs: number;
  firstCallCpuMs: number;
  bareMs: number;
  scriptMs: number;
  /** The target is 2 at most. */
  addedMs: number;
  addedCpuMs: number;
}

export interface BatchFigures {
  seconds: number;
  cpuSeconds: number;
  /** The target is 1.25 at most. */
  timesIdeal: number;
}

const PRELUDE = `
import time

def ask(n):
    "Label item {n}"

def timed(work):
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    print((time.perf_counter() - wall) * 1000, (time.process_time() - cpu) * 1000)
`;

export function measureCall(calls: number = 2000): Promise<CallFigures> {
  return withServer(0, async (url) => {
    const bare = await timeBareRequests(url, calls);
    const [first, , later] = await timeScript(
      url,
      [1, WARM_UP_CALLS, calls]
        .map((n) => `timed(lambda: [ask(n) for n in range(${n})])`)
        .join("\n"),
    );
    return {
      firstCallMs: first.ms,
      firstCallCpuMs: first.cpuMs,
      bareMs: bare.ms / calls,
      scriptMs: later.ms / calls,
      addedMs: (later.ms - bare.ms) / calls,
      addedCpuMs: (later.cpuMs - bare.cpuMs) / calls,
    };
  });
}

/** From a cold start, so the time includes loading the provider's library. */
export function measureBatch(
  calls: number = 1000,
  replyMs: number = 200,
  limit: number = 50,
): Promise<BatchFigures> {
  const script = `
import asyncio

async def batch():
    places = asyncio.Semaphore(${limit})
    async def one(n):
        async with places:
            return await ask(n)
    assert await asyncio.gather(*(one(n) for n in range(${calls}))) == ["ok"] * ${calls}

timed(lambda: asyncio.run(batch()))
`;
  return withServer(replyMs, async (url) => {
    const [{ ms, cpuMs }] = await timeScript(url, script);
    const ideal = Math.ceil(calls / limit) * replyMs;
    return { seconds: ms / 1000, cpuSeconds: cpuMs / 1000, timesIdeal: ms / ideal };
  });
}

async function timeBareRequests(url: string, calls: number): Promise<Timing> {
  const dispatcher = new Agent();
  const send = async (count: number): Promise<void> => {
    for (let n = 0; n < count; n++) {
      const messages = [{ role: "user", content: `Label item ${n}` }];
      const body = JSON.stringify({ model: MODEL, messages });
      const response = await request(`${url}/chat/completions`, {
        method: "POST",
        body,
        dispatcher,
      });
      await response.body.json();
    }
  };
  await send(WARM_UP_CALLS);
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  await send(calls);
  const { user, system } = process.cpuUsage(cpu);
  const ms = performance.now() - start;
  await dispatcher.close();
  return { ms, cpuMs: (user + system) / 1000 };
}

/** One timing for each use of `timed` in the script. */
async function timeScript(url: string, script: string): Promise<Timing[]> {
  const folder = fs.mkdtempSync(join(tmpdir(), "lamia-bench-"));
  try {
    fs.writeFileSync(join(folder, "main.lm"), PRELUDE + script);
    const lamia = spawn(process.execPath, [COMMAND, "run", "--quiet", "main.lm"], {
      cwd: folder,
      env: { HOME: folder, OPENAI_BASE_URL: url, OPENAI_API_KEY: "bench-key" },
      stdio: ["ignore", "pipe", "inherit"],
    });
    const [output, [status]] = await Promise.all([text(lamia.stdout), once(lamia, "close")]);
    if (status !== 0) throw new Error(`the script ended with status ${status}`);
    const lines = output.trim().split("\n");
    return lines.map((line) => line.split(" ").map(Number)).map(([ms, cpuMs]) => ({ ms, cpuMs }));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** The server has a process of its own, so that its work counts for neither side. */
async function withServer<Result>(
  replyMs: number,
  measure: (url: string) => Promise<Result>,
): Promise<Result> {
  const server = fork(THIS_FILE, ["--serve", String(replyMs)], { execArgv: ["--import", "tsx"] });
  try {
    const [port] = await once(server, "message");
    return await measure(`http://127.0.0.1:${port}/v1`);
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

async function report(): Promise<void> {
  const figures = { ...(await measureCall()), ...(await measureBatch()) };
  const rounded = Object.entries(figures).map(([name, value]) => [name, Number(value.toFixed(2))]);
  console.table(Object.fromEntries(rounded));
}

if (process.argv[1] === THIS_FILE) {
  if (process.argv[2] === "--serve") serve(Number(process.argv[3]));
  else void report();
}
