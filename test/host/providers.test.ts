// The one suite that every adapter passes, against a server that speaks its protocol.
import { describe, expect, test, vi } from "vitest";
import type { Message, ModelRequest } from "../../src/protocol/models";
import { type ScriptedReply, TEST_KEY } from "../support/model-server";
import { call, provider, STOCK, user } from "./model-support";

const OFFICE = `providers: {office: {base_url: URL, api_key: ${TEST_KEY}}}`;
const PET = { type: "object", properties: { petName: { type: "string" } }, required: ["petName"] };

describe.each([
  { model: "openai:gpt-4o", path: "/v1/chat/completions", keyHeader: "authorization" },
  { model: "office:m", path: "/v1/chat/completions", keyHeader: "authorization" },
  { model: "anthropic:claude-haiku-4-5", path: "/v1/messages", keyHeader: "x-api-key" },
  {
    model: "gemini:gemini-2.5-flash",
    path: "/v1beta/models/gemini-2.5-flash:generateContent",
    keyHeader: "x-goog-api-key",
  },
  { model: "ollama:tiny", path: "/api/chat", keyHeader: undefined },
])("$model", ({ model, path, keyHeader }) => {
  const isOllama = model.startsWith("ollama");
  const start = (replies: (string | ScriptedReply)[], always?: ScriptedReply) =>
    provider(replies, { config: OFFICE, always });
  const request = (more: Partial<ModelRequest> = {}) => ({ ...call({}, model), ...more });
  const sent = ({ requests }: { requests: { body: unknown }[] }) =>
    JSON.stringify(requests.at(-1)?.body);

  test("answers with text and usage, and is sent no option that is not set", async () => {
    const usage = { input: 100, output: 7, cached: 40 };
    const { server, answer, notes } = await start([{ text: "Hello", usage }]);
    expect(await answer("models.complete", request())).toMatchObject({
      text: "Hello",
      toolCalls: [],
      cutOff: false,
      usage: { input: 100, output: 7, cacheRead: isOllama ? null : 40 },
    });
    expect(server.requests[0].path).toBe(path);
    if (keyHeader) expect(server.requests[0].headers[keyHeader]).toContain(TEST_KEY);
    expect(sent(server)).not.toMatch(/temperature|top_?[pk]|seed|penalty|tool|format/i);
    expect(notes).toEqual([]);
  });

  test("is sent options, roles, images and well-formed text", async () => {
    const { server, answer } = await start(["ok"]);
    const image = { type: "image", mediaType: "image/png", data: Uint8Array.of(1, 2, 3) } as const;
    const messages: Message[] = [
      { role: "system", content: user("Be brief \ud83d").content },
      { role: "user", content: [...user("See").content, image] },
      { role: "system", content: user("A late rule").content },
    ];
    const options = { temperature: 0.25, maxTokens: 77, stop: ["END"], timeout: 4321 };
    await answer("models.complete", request({ messages, options }));
    for (const part of ["Be brief \ufffd", "AQID", "A late rule", ":0.25", ":77", '["END"]']) {
      expect(sent(server)).toContain(part);
    }
    expect(sent(server)).not.toContain("4321");
  });

  test.each([false, true])("calls tools and hears their results (stream: %s)", async (isStream) => {
    const tools: ScriptedReply["tools"] = [
      ["stock", { item: "nut" }],
      ["stock", { item: "gold" }],
    ];
    const { server, answer, readAll } = await start([{ tools }, "Four"]);
    const asked = request({ tools: [STOCK] });
    const { toolCalls, providerData } = isStream
      ? (await readAll(asked)).completion
      : await answer("models.complete", asked);
    expect(sent(server)).toContain(STOCK.description);
    expect(toolCalls).toMatchObject([
      { name: "stock", arguments: '{"item":"nut"}' },
      { name: "stock", arguments: '{"item":"gold"}' },
    ]);
    expect(toolCalls[0].id).not.toBe(toolCalls[1].id);

    const results = ["4004", "KeyError"].map((text, index) => ({
      role: "tool" as const,
      content: user(text).content,
      callId: toolCalls[index].id,
      name: "stock",
      isError: index === 1,
    }));
    const turn: Message = { role: "assistant", content: [], toolCalls, providerData };
    await answer("models.complete", { ...asked, messages: [user("Hi"), turn, ...results] });
    expect(sent(server)).toMatch(/nut.*gold.*4004.*KeyError/);
  });

  test.each([false, true])(
    "keeps every digit of a tool's arguments (stream: %s)",
    async (isStream) => {
      const args = { id: "RAW:12345678901234567890", at: ["RAW:-0.12345678901234567891"] };
      const exact = '{"id":12345678901234567890,"at":[-0.12345678901234567891]}';
      const { server, answer, readAll } = await start([{ tools: [["stock", args]] }, "Four"]);
      const asked = request({ tools: [STOCK] });
      const { toolCalls } = isStream
        ? (await readAll(asked)).completion
        : await answer("models.complete", asked);
      expect(toolCalls[0].arguments).toBe(exact);
      const result = {
        role: "tool" as const,
        content: user("4").content,
        callId: toolCalls[0].id,
        name: "stock",
      };
      const turn: Message = { role: "assistant", content: [], toolCalls };
      await answer("models.complete", { ...asked, messages: [user("Hi"), turn, result] });
      expect(sent(server)).toMatch(/"id\\?":123456789012345\d{5},/);
    },
  );

  test("steps down from a schema when a request is rejected in vague words", async () => {
    const { server, answer } = await start([
      { status: 400, error: "Extra inputs are not permitted" },
      "{}",
    ]);
    await answer("models.complete", request({ responseSchema: PET }));
    expect(sent(server)).not.toContain("petName");
  });

  test("is held to a schema, and steps down for good when it will not be", async () => {
    const { server, answer, notes } = await start([]);
    const asksForJson = /"(response_format|output_config|responseMimeType|format)"/;
    const picky = ({ body }: { body: unknown }) =>
      asksForJson.test(JSON.stringify(body))
        ? { status: 400, error: "response_format is not supported" }
        : "{}";
    server.reply(picky, picky, picky, picky);
    await answer("models.complete", request({ responseSchema: PET }));
    const bodies = server.requests.map(({ body }) => JSON.stringify(body));
    const levels = bodies.map((body) => [asksForJson.test(body), body.includes("petName")]);
    const plainMode = model.startsWith("anthropic") ? [] : [[true, false]];
    expect(levels).toEqual([[true, true], ...plainMode, [false, false]]);
    await answer("models.complete", request({ responseSchema: PET }));
    expect(server.requests).toHaveLength(bodies.length + 1);
    expect(notes).toHaveLength(1);
  });

  test("streams text before the reply is whole", async () => {
    let release = () => {};
    const hold = new Promise<void>((resolve) => (release = resolve));
    const { answer, failure } = await start([{ text: "one two", hold }]);
    const stream = await answer("models.open", request());
    expect(await answer("models.read", stream)).toEqual({ text: "one " });
    release();
    expect(await answer("models.read", stream)).toEqual({ text: "two" });
    expect(await answer("models.read", stream)).toMatchObject({
      completion: { text: "one two", usage: { input: 12, output: 5 } },
    });
    expect(await failure("models.read", stream)).toContain("closed");
  });

  test("retries a stream until it has delivered text, and never after", async () => {
    let release = () => {};
    const hold = new Promise<void>((resolve) => (release = resolve));
    const broken = [{ status: 503 }, { text: "lost", breakAfter: 0 }];
    const { server, answer, failure, host } = await start([
      ...broken,
      { text: "one two", breakAfter: 1, hold },
    ]);
    const stream = await answer("models.open", request());
    release();
    expect(await answer("models.read", stream)).toEqual({ text: "one " });
    expect(await failure("models.read", stream)).toMatch(/TransientError.*connection broke/);
    expect([server.requests.length, host.run.tally.calls]).toEqual([3, 1]);
  });

  test.each([
    ["nothing" as const, /stopped before the end/],
    [{ status: 500, error: "ran out of memory" }, /ran out of memory/],
  ])("never takes a stream that ends with %j for a reply", async (endWith, words) => {
    const { server, readAll } = await start([{ text: "one two", endWith }]);
    const { texts, failure } = await readAll(request());
    expect(texts).toEqual(["one ", "two"]);
    expect(failure?.message).toMatch(words);
    expect(server.requests).toHaveLength(1);
  });

  test("counts a stream that was closed early", async () => {
    const { answer, host } = await start([{ text: "one two", hold: new Promise(() => {}) }]);
    await answer("models.close", await answer("models.open", request()));
    await vi.waitFor(() => expect(host.run.tally.calls).toBe(1), 10_000);
  });

  test("says when a reply was cut off", async () => {
    const { answer, readAll } = await start([], { text: "Par", finish: "length" });
    expect((await answer("models.complete", request())).cutOff).toBe(true);
    expect((await readAll(request())).completion.cutOff).toBe(true);
  });

  test.skipIf(isOllama)("names a refusal, and counts its tokens", async () => {
    const { serve, host } = await start([], { finish: "content_filter" });
    for (const kind of ["models.complete", "models.open"] as const) {
      expect(await serve(kind, request())).toMatchObject({ failure: { reason: "refusal" } });
    }
    expect(host.run.tally.inputTokens).toBe(24);
  });

  test.each<[ScriptedReply, string, string | undefined, number]>([
    [{ status: 401, error: `Bad key ${TEST_KEY}` }, "Permanent", "authentication", 1],
    [{ status: 404 }, "Permanent", "unknown-model", 1],
    [{ status: 429, error: "insufficient_quota" }, "Permanent", "quota", 1],
    [{ status: 400, error: "prompt is too long" }, "Permanent", "context-window", 1],
    [{ status: 429 }, "RateLimit", "rate-limit", 3],
    [{ status: 529 }, "Transient", undefined, 3],
    [{ hangUp: true }, "Transient", undefined, 3],
    [{ body: { error: { message: "upstream failed" } } }, "Permanent", undefined, 1],
    [{ body: {} }, "Permanent", undefined, 1],
    [{ body: "<html>Sign in</html>" }, "Permanent", undefined, 1],
  ])("fails on %j", async (always, name, reason, attempts) => {
    const { server, serve, host } = await start([], always);
    const outcome = await serve("models.complete", request());
    expect(outcome).toMatchObject({ failure: { error: `ExternalOperation${name}Error`, reason } });
    expect(JSON.stringify(outcome)).not.toContain(TEST_KEY);
    expect([server.requests.length, host.run.tally.calls]).toEqual([attempts, 0]);
  });

  test("times out on a stream that falls silent", async () => {
    const { serve, server } = await start([{ delay: 60_000 }, "again"]);
    const outcome = await serve("models.open", request({ options: { timeout: 0.05 } }));
    expect(outcome).toMatchObject({ failure: { reason: "timeout" } });
    expect(server.requests.length).toBeLessThan(2);
  });

  test("sends the user's key to no address that a script gives", async () => {
    const [own, other] = [await start(["ok"]), await start(["ok", "ok"])];
    vi.stubEnv("OPENAI_API_KEY", TEST_KEY);
    vi.stubEnv("ANTHROPIC_API_KEY", TEST_KEY);
    vi.stubEnv("GOOGLE_GENERATIVE_AI_API_KEY", TEST_KEY);
    const baseUrl = other.server.url;
    await own.answer("models.complete", request({ connection: { baseUrl } }));
    await own.answer("models.complete", request({ connection: { baseUrl, apiKey: "script-key" } }));
    vi.unstubAllEnvs();
    const [without, withOwn] = other.server.requests.map(({ headers }) => JSON.stringify(headers));
    expect(without).not.toMatch(/authorization|api-key/);
    expect(withOwn).toContain("script-key");
    expect(own.host.run.secrets.redact("script-key")).toBe("***");
  });
});
