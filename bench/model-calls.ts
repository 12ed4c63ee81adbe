// What lamia adds to a call of a model, journal included, against a server on loopback.
import { Agent, request } from "undici";
import { inFolder, LAMIA, measure, median, type Row, ratioRow } from "./measure";
import { type ModelServer, withServer } from "./model-server";

const ROUNDS = 3;
const WARM_UP_CALLS = 200;
const CALLS = 2000;
const BATCH = { calls: 1000, replyMs: 200, limit: 50 };

const PRELUDE = `
import asyncio, time

def ask(n):
    "Label item {n}"

def timed(work):
    start = time.perf_counter()
    work()
    print((time.perf_counter() - start) * 1000)
`;
const ONE_BY_ONE = `
assert all(ask(n) == "ok" for n in range(${WARM_UP_CALLS}))
timed(lambda: [ask(n) for n in range(${CALLS})])
`;
/** From a cold start, so the time includes loading the provider's library. */
const MANY_AT_ONCE = `
async def batch():
    places = asyncio.Semaphore(${BATCH.limit})
    async def one(n):
        async with places:
            return await ask(n)
    assert await asyncio.gather(*(one(n) for n in range(${BATCH.calls}))) == ["ok"] * ${BATCH.calls}

timed(lambda: asyncio.run(batch()))
`;

async function timeBareRequests({ url }: ModelServer): Promise<number> {
  const dispatcher = new Agent();
  const send = async (count: number): Promise<void> => {
    for (let n = 0; n < count; n++) {
      const messages = [{ role: "user", content: `Label item ${n}` }];
      const body = JSON.stringify({ model: "gpt-4o-mini", messages });
      const response = await request(`${url}/chat/completions`, {
        method: "POST",
        body,
        dispatcher,
      });
      await response.body.json();
    }
  };
  await send(WARM_UP_CALLS);
  const start = performance.now();
  await send(CALLS);
  const ms = performance.now() - start;
  await dispatcher.close();
  return ms;
}

function timeScript({ env }: ModelServer, script: string): Promise<number> {
  return inFolder({ "main.lm": PRELUDE + script }, async (folder) =>
    Number((await measure([...LAMIA, "main.lm"], folder, env)).output),
  );
}

async function medianOf(
  replyMs: number,
  time: (server: ModelServer) => Promise<number>,
): Promise<number> {
  return withServer(replyMs, async (server) => {
    const times: number[] = [];
    while (times.length < ROUNDS) times.push(await time(server));
    return median(times);
  });
}

export async function measureModelCalls(): Promise<Row[]> {
  const peer = (await medianOf(0, timeBareRequests)) / CALLS;
  const ours = (await medianOf(0, (server) => timeScript(server, ONE_BY_ONE))) / CALLS;
  const batch = await medianOf(BATCH.replyMs, (server) => timeScript(server, MANY_AT_ONCE));
  const ideal = Math.ceil(BATCH.calls / BATCH.limit) * BATCH.replyMs;
  return [
    { work: "a model call: ms added", unit: "ms", ours, peer, figure: ours - peer, atMost: 2 },
    ratioRow("1,000 calls, beside the ideal", "s", batch / 1000, ideal / 1000, 1.25),
  ];
}
