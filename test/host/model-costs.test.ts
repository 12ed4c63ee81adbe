import { calcPrice } from "@pydantic/genai-prices";
import { describe, expect, test, vi } from "vitest";
import { Tally } from "../../src/host/models/tally";
import { modelServer, OLLAMA_CONTEXT, type Reply } from "../support/model-server";
import { project } from "../support/project";
import { call, provider } from "./model-support";

test.each([
  ["openai", "gpt-4o", "openai", 1000],
  ["anthropic", "claude-sonnet-4-5", "anthropic", 1000],
  ["anthropic", "claude-sonnet-4-5", "anthropic", 300_000],
  ["gemini", "gemini-2.5-flash", "google", 1000],
])("%s:%s costs what the price library says", async (name, model, providerId, input) => {
  const { answer } = await provider([{ usage: { input, output: 50, cached: 400 } }]);
  const usage = { input_tokens: input, output_tokens: 50, cache_read_tokens: 400 };
  const expected = calcPrice(usage, model, { providerId })?.total_price;
  expect(expected).toBeGreaterThan(0);
  const { cost } = await answer("models.complete", call({}, `${name}:${model}`));
  expect(cost).toBeCloseTo(expected as number, 10);
});

test.each([
  ["openai:unheard-of", "{}", null],
  ["openai:gpt-4o", "{openai: {base_url: URL}}", null],
  ["office:gpt-4o", "{office: {base_url: URL}}", null],
  ["office:m", "{office: {base_url: URL, prices: {input: 1, output: 2}}}", 22e-6],
  ["openai:M.1", "{openai: {prices: {M.1: {input: 0, output: 1}}}}", 5e-6],
  ["ollama:tiny", "{}", 0],
  ["ollama:big:cloud", "{}", null],
])("%s with %s costs %s", async (model, providers, cost) => {
  const { answer } = await provider(["ok"], { config: `providers: ${providers}` });
  expect((await answer("models.complete", call({}, model))).cost).toBe(cost);
});

test("a reply that counts no tokens is of unknown cost", async () => {
  const choices = [{ index: 0, message: { content: "ok" }, finish_reason: "stop" }];
  const { answer } = await provider([{ body: { choices, usage: {} } }]);
  const completion = await answer("models.complete", call({}, "openai:gpt-4o"));
  expect(completion).toMatchObject({ cost: null, usage: { input: null } });
});

test("a model is described without a key", async () => {
  const { answer } = await provider([], { env: { OPENAI_API_KEY: "" } });
  const described = (model: string) => answer("models.describe", { model });
  expect(await described("gpt-4o")).toMatchObject({
    contextWindow: 128_000,
    prices: { input: expect.any(Number) },
  });
  expect(await described("openai:m")).toEqual({
    model: "openai:m",
    contextWindow: null,
    prices: null,
  });
  expect((await described("ollama:tiny")).contextWindow).toBe(OLLAMA_CONTEXT);
});

test.each([
  [[0], "1 model call, 1,200 tokens in (200 cached) and 5 out, free"],
  [[0.0000012], "about $0.0000012"],
  [[1, 11.345678], "about $12.35"],
  [[0, null], "cost unknown"],
  [[0.5, null], "about $0.50 plus 1 call of unknown cost"],
])("the costs %j are summed up as %s", (costs, words) => {
  const tally = new Tally();
  for (const cost of costs)
    tally.add({ input: 1200, output: 5, cacheRead: 200, cacheWrite: 0 }, cost);
  expect(tally.summary()).toContain(words);
});

describe("the closing line", () => {
  async function start(script: string, replies: Reply[], ...flags: string[]) {
    const server = await modelServer(replies);
    return { server, ...project({ "main.lm": script }, server.env).start([...flags, "main.lm"]) };
  }

  test("comes last, after an error", async () => {
    const { stderr } = await (await start('"Hi" -> TEXT\n1 / 0', ["ok"])).finished;
    expect(stderr).toMatch(
      /ZeroDivision.*\nlamia: 1 model call, 12 tokens in and 5 out, about \$0\.0+[1-9]\d\n$/s,
    );
  });

  test("counts the call that Ctrl-C stopped", async () => {
    const { server, child, finished } = await start('"Hi" -> TEXT', [{ delay: 60_000 }]);
    await vi.waitFor(() => expect(server.requests).toHaveLength(1), 30_000);
    child.kill("SIGINT");
    const { status, stderr } = await finished;
    expect(status).toBe(130);
    expect(stderr).toMatch(/lamia: 1 model call, tokens unknown, cost unknown\n$/);
  });

  test("is dropped by --quiet", async () => {
    const { finished } = await start('print("Hi" -> TEXT)', ["ok"], "--quiet");
    expect(await finished).toEqual({ status: 0, stdout: "ok\n", stderr: "" });
  });

  test("is absent when no model took a call", async () => {
    const { failure, host, notes } = await provider([{ status: 401 }]);
    await failure("models.complete", call());
    await host.close();
    expect(notes).toEqual([]);
  });
});
