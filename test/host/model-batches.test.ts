import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Gate } from "../../src/host/models/gate";
import { call, provider } from "./model-support";

const NEVER = new AbortController().signal;
const times = <T>(count: number, make: () => T) => Array.from({ length: count }, make);

test("fifty calls fly at once unless the settings say otherwise", async () => {
  const { server, serve } = await provider([], { always: { delay: 60_000 } });
  times(50, () => serve("models.complete", call()));
  await vi.waitFor(() => expect(server.peakConcurrency).toBe(50), 30_000);
});

test("a limit holds, and a cancelled call gives up its place, in flight or waiting", async () => {
  const config = "providers: {openai: {max_concurrency: 1}}";
  const always = { text: "ok", delay: 5 };
  const { server, serve, host } = await provider([{ delay: 60_000 }], { config, always });
  const controller = new AbortController();
  const cancelled = times(2, () => serve("models.complete", call(), controller.signal));
  const others = times(4, () => serve("models.complete", call()));
  await vi.waitFor(() => expect(server.requests).toHaveLength(1), 30_000);
  controller.abort();
  const outcomes = await Promise.all([...cancelled, ...others]);
  expect(outcomes.map(({ ok }) => ok)).toEqual([false, false, true, true, true, true]);
  // The server still holds the first.
  expect([server.peakConcurrency, server.requests.length, host.run.tally.calls]).toEqual([2, 5, 5]);
});

test("a batch that is too fast slows down, and loses no call", async () => {
  let busy = 0;
  const always = () => {
    if (busy >= 2) return { status: 429 };
    busy++;
    setTimeout(() => busy--, 10);
    return { text: "ok", delay: 10 };
  };
  const { server, serve } = await provider([], { always });
  const outcomes = await Promise.all(times(40, () => serve("models.complete", call())));
  expect(outcomes.filter(({ ok }) => !ok)).toEqual([]);
  expect(server.requests.length).toBeGreaterThan(40);
});

test("one 429 holds back calls that have not been sent yet", async () => {
  const { server, serve, notes } = await provider([
    { status: 429, headers: { "retry-after": "200" } },
  ]);
  const controller = new AbortController();
  const first = serve("models.complete", call(), controller.signal);
  await vi.waitFor(() => expect(notes).toHaveLength(1), 30_000);
  const second = serve("models.complete", call(), controller.signal);
  server.reply("from another provider");
  expect((await serve("models.complete", call({}, "ollama:tiny"))).ok).toBe(true);
  controller.abort();
  await Promise.all([first, second]);
  expect(server.requests.map(({ model }) => model)).toEqual(["m", "tiny"]);
});

test("a gate never passes its limit, and lets everyone through in the end", async () => {
  const plans = fc.array(fc.constantFrom("answered", "failed", "throttled"), { maxLength: 20 });
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 6 }), plans, async (limit, plan) => {
    const gate = new Gate(limit);
    let inside = 0;
    const visit = async (outcome: string) => {
      const pass = await gate.enter(NEVER, false);
      expect(++inside).toBeLessThanOrEqual(limit);
      await new Promise(setImmediate);
      if (outcome === "throttled") gate.slowDown(pass, 0);
      inside--;
      gate.leave(outcome === "answered");
    };
    await Promise.all(plan.map(visit));
  });
  await fc.assert(property, { seed: 7, numRuns: 40 });
});
