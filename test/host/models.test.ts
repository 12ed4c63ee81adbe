import { describe, expect, test, vi } from "vitest";
import type { Message } from "../../src/protocol/models";
import { type Reply, type ScriptedReply, TEST_KEY } from "../support/model-server";
import { call, provider, user } from "./model-support";
import { testHost } from "./support";

describe("the chain", () => {
  const chain = (config: string, env = {}, names: string[] | null = null) =>
    testHost({ "config.yaml": config }, env).answer("models.chain", { names });
  const OFFICE = 'providers: {office: {base_url: "http://127.0.0.1:1", default_model: own}}';

  test.each([
    ["OpenAI: gpt-4o", "openai:gpt-4o"],
    ["openai/gpt-4o", "openai:gpt-4o"],
    ["openai", "openai:gpt-4o-mini"],
    ["o3-mini", "openai:o3-mini"],
    ["claude-sonnet-4-5", "anthropic:claude-sonnet-4-5"],
    ["openrouter/meta/llama:free", "openrouter:meta/llama:free"],
    ["ollama:tiny:latest", "ollama:tiny:latest"],
    ["office", "office:own"],
  ])("%s is %s", async (name, model) => {
    expect(await chain(OFFICE, {}, [name])).toEqual([{ model, attempts: 1, options: {} }]);
  });

  test("an entry's options go over its provider's", async () => {
    const config = `model_chain: [{name: openai, temperature: 0, max_retries: 2}]
providers: {openai: {default_model: m, temperature: 1, max_tokens: 9}}`;
    const options = { temperature: 0, maxTokens: 9 };
    expect(await chain(config)).toEqual([{ model: "openai:m", attempts: 2, options }]);
  });

  test("without one, the first usable provider is taken", async () => {
    const env = { TOGETHER_API_KEY: "a", DEEPSEEK_API_KEY: "b" };
    expect(await chain("", env)).toMatchObject([{ model: "deepseek:deepseek-chat", attempts: 3 }]);
    expect(await chain(OFFICE, env)).toMatchObject([{ model: "office:own" }]);
  });

  test.each([
    [
      "",
      null,
      /^MissingAPIKeysError.*OPENAI_API_KEY, ANTHROPIC_API_KEY.*\n.*\.env.*Ollama.*base_url/,
    ],
    ["\nmodels: [opnai:m]", null, /config.yaml:2: .*\nDid you mean "openai:m"/],
    ["", ["llama3:8b"], /known provider\nWrite provider:model/],
    ["", ["constructor"], /known provider/],
    ["", ["ollama"], /does not say which model/],
    ["", ["local:gemma-4-e4b"], /not supported\nInstall Ollama/],
    ["", [], /empty list/],
  ])("explains %j with models=%j", async (config, names, words) => {
    const { failure } = testHost({ "config.yaml": config });
    expect(await failure("models.chain", { names })).toMatch(words);
  });
});

describe("a request", () => {
  test("holds only what was set", async () => {
    const { server, answer } = await provider(["Hello"]);
    const completion = await answer("models.complete", call({ temperature: 0 }));
    expect(completion).toMatchObject({
      text: "Hello",
      cutOff: false,
      usage: { input: 12, output: 5 },
    });
    const [{ path, headers, body }] = server.requests;
    expect([path, headers.authorization]).toEqual(["/v1/chat/completions", `Bearer ${TEST_KEY}`]);
    expect(body).toEqual({
      model: "m",
      temperature: 0,
      messages: [{ role: "user", content: "Hi" }],
    });
  });

  test("carries roles, images and well-formed text", async () => {
    const { server, answer } = await provider([{ text: "Par", finish: "length" }]);
    const image = { type: "image", mediaType: "image/png", data: Uint8Array.of(1, 2, 3) } as const;
    const messages: Message[] = [
      { ...user("Be brief \ud83d"), role: "system" },
      { ...user("Yes"), role: "assistant" },
      { role: "user", content: [...user("\ude00 See").content, image] },
    ];
    expect((await answer("models.complete", call({}, "openai:m", messages))).cutOff).toBe(true);
    const [{ prompt, body }] = server.requests;
    expect(prompt).toBe("Be brief \ufffd\nYes\n\ufffd See");
    expect(body.messages[2].content[1].image_url.url).toBe("data:image/png;base64,AQID");
  });

  test("to the user's own server carries no other provider's key", async () => {
    const config = 'providers: {office: {base_url: "URL/chat/completions?v=2"}}';
    const { server, answer } = await provider(["ok"], { config });
    await answer("models.complete", call({}, "office:m"));
    expect(server.requests[0].path).toBe("/v1/chat/completions?v=2");
    expect(server.requests[0].headers.authorization).toBeUndefined();
  });

  test("runs beside others", async () => {
    const { server, answer } = await provider([], { always: { text: "ok", delay: 60_000 } });
    for (const _ of [1, 2, 3]) answer("models.complete", call()).catch(() => {});
    await vi.waitFor(() => expect(server.peakConcurrency).toBe(3), 10_000);
  });
});

describe("a failure", () => {
  const choice = (message: object, finish_reason: string | null = "stop") => ({
    body: { choices: [{ message, finish_reason }] },
  });

  test.each<[ScriptedReply, RegExp]>([
    [{ status: 401, error: `Bad key ${TEST_KEY}` }, /not accept the API key.*\n.*OPENAI_API_KEY/],
    [{ status: 401, error: "Bad key sk-test-****6789" }, /Bad key \*\*\*\n/],
    [{ status: 400, error: `${"x ".repeat(196)}${TEST_KEY}` }, /reported an error/],
    [{ status: 404, body: "<html>nginx</html>" }, /was not found \(HTTP 404\)\n/],
    [{ status: 429, code: "insufficient_quota" }, /credit or quota is spent/],
    [{ status: 400, error: "max_tokens is over the context length" }, /prompt this long/],
    [{ status: 429, error: "Request too large for m" }, /prompt this long/],
    [{ status: 400, error: "top_p is wrong" }, /top_p is wrong/],
    [{ status: 422, body: { detail: "no such field" } }, /no such field/],
    [{ status: 307, headers: { location: "/elsewhere" } }, /another address/],
    [{ body: { error: { message: "upstream failed" } } }, /upstream failed/],
    [{ body: { choices: [] } }, /sent no reply/],
    [{ body: {} }, /sent no reply/],
    [{ body: "<html>Sign in</html>" }, /sent no reply\n.*\/v1/],
    [choice({ content: null, refusal: "I cannot" }), /refused to answer: I cannot/],
    [choice({ content: null, refusal: "I cannot" }, null), /refused to answer: I cannot/],
    [choice({ content: "" }, "content_filter"), /refused to answer/],
    [choice({ content: "Half" }, "error"), /broke off/],
  ])("is final at once for %j", async (reply, words) => {
    const { server, failure } = await provider([reply]);
    const shown = await failure("models.complete", call({ maxTokens: 5 }));
    expect(shown).toMatch(/^ExternalOperationPermanentError: openai:m /);
    expect(shown).toMatch(words);
    expect(shown).not.toContain("sk-");
    expect(server.requests).toHaveLength(1);
  });

  test("of the network is retried, after Retry-After", async () => {
    const throttled = { status: 429, headers: { "retry-after": "0.2" } };
    const { answer, notes } = await provider([{ hangUp: true }, throttled, "ok"]);
    expect((await answer("models.complete", call())).text).toBe("ok");
    expect(notes[1]).toBe("lamia: openai:m answered 429; trying again in 0.2 s\n");
  });

  test.each([
    [{ status: 429 }, "RateLimit"],
    [{ status: 503 }, "Transient"],
    [{ hangUp: true }, "Transient"],
  ])("that lasts (%j) is a %s error", async (always, name) => {
    const { server, failure } = await provider([], { always });
    expect(await failure("models.complete", call())).toContain(`ExternalOperation${name}Error`);
    expect(server.requests).toHaveLength(3);
  });

  test("halfway through a reply is retried", async () => {
    const half = { body: '{"choices"', headers: { "content-length": "99", connection: "close" } };
    const { answer } = await provider([half, "whole"]);
    expect((await answer("models.complete", call())).text).toBe("whole");
  });

  test("by timeout is not paid for twice", async () => {
    const config = "providers: {openai: {timeout: 0.1}}";
    const { failure, notes } = await provider([{ delay: 60_000 }, "again"], { config });
    expect(await failure("models.complete", call())).toMatch(/after 0.1 s\n.*openai.timeout/);
    expect(notes).toEqual([]);
  });

  test.each([
    ["groq:m", "{groq: {base_url: URL}}", /^MissingAPIKeysError.*GROQ_API_KEY.*\n.*\.env/],
    ["openai:m", `{openai: {api_key: "\${WORK_KEY}"}}`, /^MissingAPIKeysError.*WORK_KEY/],
    ["openai:m", "{openai: {api_key: my private key}}", /^ConfigurationError.*holds a space/],
  ])("of setup for %s with %s sends nothing", async (model, providers, words) => {
    const { server, failure } = await provider([], { config: `providers: ${providers}` });
    expect(await failure("models.complete", call({}, model))).toMatch(words);
    expect(server.requests).toEqual([]);
  });
});

test("options that a model rejects are dropped or renamed, with one note each", async () => {
  const always: Reply = ({ body }) => {
    if ("temperature" in body) return { status: 400, error: "Unsupported", param: "temperature" };
    if (!("max_tokens" in body)) return "ok";
    return { status: 400, error: "'max_tokens' is not supported. Use 'max_completion_tokens'." };
  };
  const { server, answer, notes } = await provider([], { always });
  const ask = () => answer("models.complete", call({ temperature: 0.2, maxTokens: 9, topP: 1 }));
  await Promise.all([ask(), ask()]);
  const before = server.requests.length;
  await ask();
  expect(server.requests.slice(before).map(({ body }) => body)).toEqual([
    { model: "m", top_p: 1, max_completion_tokens: 9, messages: expect.anything() },
  ]);
  expect(notes).toEqual([
    expect.stringContaining("does not accept this temperature"),
    expect.stringContaining("max_completion_tokens"),
  ]);
});
