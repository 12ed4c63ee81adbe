// What differs from one provider to the next.
import { describe, expect, test } from "vitest";
import { ollamaAddress } from "../../src/host/models/endpoint";
import type { JsonSchema, Message } from "../../src/protocol/models";
import { SIGNATURE } from "../support/model-dialects";
import { OLLAMA_CONTEXT, TEST_KEY } from "../support/model-server";
import { call, provider, STOCK, user } from "./model-support";
import { testHost } from "./support";

const CLAUDE = "anthropic:claude-haiku-4-5";
const GEMINI = "gemini:gemini-2.5-flash";
const object = (properties: object, required = Object.keys(properties)) => ({
  type: "object",
  properties,
  required,
});

describe("a schema for Chat Completions", () => {
  async function ask(responseSchema: JsonSchema, reply = "{}") {
    const { server, answer } = await provider([reply]);
    const { text } = await answer("models.complete", { ...call(), responseSchema });
    return { text, format: server.requests[0].body.response_format };
  }

  test("is closed, without bounds, and with its defaults in words", async () => {
    const pet = object({ minimum: { type: "integer", minimum: 0, default: 4 } }, []);
    const { format } = await ask({ $ref: "#/$defs/Pet", $defs: { Pet: pet } });
    const closed = {
      ...object({ minimum: { type: "integer", description: "Default: 4" } }),
      additionalProperties: false,
    };
    expect(format.json_schema.strict).toBe(true);
    expect(format.json_schema.schema).toEqual({ ...closed, $defs: { Pet: closed } });
  });

  test.each([
    [object({ counts: { type: "object", additionalProperties: { type: "integer" } } })],
    [object({ anything: {} })],
    [object({ madeByAFactory: { type: "string" } }, [])],
  ])("that cannot be closed gives way to JSON mode: %j", async (schema) => {
    expect((await ask(schema)).format).toEqual({ type: "json_object" });
  });

  test.each([
    ['{ "value": [12345678901234567890, 1.0] }', "[12345678901234567890, 1.0]"],
    ["[1]", "[1]"],
    ['{"value": [1], "more": [2]}', '{"value": [1], "more": [2]}'],
  ])("of a list is wrapped, and the reply %s is %s", async (reply, expected) => {
    const { text, format } = await ask({ type: "array", items: { type: "number" } }, reply);
    expect(format.json_schema.schema.required).toEqual(["value"]);
    expect(text).toBe(expected);
  });

  test("of an open list is left to the prompt, since JSON mode makes an object", async () => {
    expect((await ask({ type: "array", items: {} })).format).toBeUndefined();
  });
});

test("Gemini gets a list as it is, no schema beside tools, and JSON mode for a tree", async () => {
  const { server, answer } = await provider([], { always: "[]" });
  const list = {
    ...call({}, GEMINI),
    responseSchema: { type: "array", items: { type: "string" } },
  };
  const node = object({ children: { type: "array", items: { $ref: "#/$defs/Node" } } });
  await answer("models.complete", list);
  await answer("models.complete", { ...list, tools: [STOCK] });
  await answer("models.complete", { ...list, responseSchema: { ...node, $defs: { Node: node } } });
  expect(server.requests.map(({ body }) => body.generationConfig)).toEqual([
    { responseMimeType: "application/json", responseSchema: list.responseSchema },
    {},
    { responseMimeType: "application/json" },
  ]);
});

test.each([
  [GEMINI, SIGNATURE],
  [CLAUDE, SIGNATURE],
  ["openai:m", "Let me look"],
])("%s gets back its own data, and no other model does", async (model, data) => {
  const first = { reasoning: "Let me look", tools: [["stock", {}]] as [string, object][] };
  const { server, answer } = await provider([first, "ok", "ok"]);
  const { toolCalls, providerData } = await answer("models.complete", call({}, model));
  const messages: Message[] = [
    user("Hi"),
    { role: "assistant", content: [], toolCalls, providerData },
    { role: "tool", content: user("4").content, callId: toolCalls[0].id, name: "stock" },
  ];
  await answer("models.complete", call({}, model, messages));
  await answer("models.complete", call({}, `${model}-other`, messages));
  const echoed = server.requests.map(({ body }) => JSON.stringify(body).includes(data));
  expect(echoed).toEqual([false, true, false]);
});

test.each([
  ["", 2],
  ["byllm: {prompt_caching: {enabled: false}}", 0],
])("with %j Anthropic gets %i cache marks, and none on the question", async (config, marks) => {
  const { server, answer } = await provider(["ok"], { config });
  const messages: Message[] = [{ role: "system", content: user("Rules").content }, user("Hi")];
  await answer("models.complete", { ...call({}, CLAUDE, messages), tools: [STOCK] });
  const { body } = server.requests[0];
  expect(JSON.stringify(body).split("cache_control")).toHaveLength(marks + 1);
  expect(JSON.stringify(body.messages)).not.toContain("cache_control");
});

test("provider data that was stored in version 1 is still echoed", async () => {
  const providerData = `{"version":1,"model":"${GEMINI}","metadata":{"google":{"thoughtSignature":"old"}}}`;
  const { server, answer } = await provider(["ok"]);
  const earlier: Message = { role: "assistant", content: user("Yes").content, providerData };
  await answer("models.complete", call({}, GEMINI, [user("Hi"), earlier, user("More")]));
  expect(server.requests[0].body.contents[1].parts[0].thoughtSignature).toBe("old");
});

test("an option that a library leaves out is noted once", async () => {
  const { answer, notes } = await provider([], { always: "ok" });
  for (const _ of [1, 2]) await answer("models.complete", call({ presencePenalty: 1 }, CLAUDE));
  expect(notes).toEqual([expect.stringContaining("does not accept this presence_penalty")]);
});

test("a server that rejects stream_options is streamed without them", async () => {
  const { server, readAll } = await provider([
    { status: 422, error: "stream_options: extra" },
    "ok",
  ]);
  expect((await readAll(call())).texts).toEqual(["ok"]);
  expect(server.requests.map(({ body }) => "stream_options" in body)).toEqual([true, false]);
});

test("Gemini's own ways to report a bad key and a delay are understood", async () => {
  const error = { code: 429, message: "quota", details: [{}, { retryDelay: "900s" }] };
  const replies = [
    { status: 400, code: "API_KEY_INVALID" },
    { status: 429, body: { error } },
  ];
  const { failure, notes } = await provider(replies);
  expect(await failure("models.complete", call({}, GEMINI))).toContain("GEMINI_API_KEY");
  expect(await failure("models.complete", call({}, GEMINI))).toContain("RateLimitError");
  expect(notes).toEqual([expect.stringContaining("waiting 900 s would pass")]);
});

test("a script's address takes any name, and the user's key only at its own origin", async () => {
  const { server, answer, notes } = await provider(["ok"]);
  const connection = { baseUrl: `${server.url}/other`, verbose: true };
  await answer("models.complete", { ...call({}, "meta/llama"), connection });
  const [{ path, model, headers }] = server.requests;
  expect([path, model]).toEqual(["/v1/other/chat/completions", "meta/llama"]);
  expect(headers.authorization).toContain(TEST_KEY);
  expect(notes.join("")).toMatch(/asking openai:meta\/llama.*\n.*answered.*"input":12/);
});

describe("Ollama", () => {
  const words = (count: number) => call({}, "ollama:tiny", [user("word ".repeat(count))]);

  test("is asked for room, which never shrinks, and is not sent what it cannot hold", async () => {
    const { server, answer, serve } = await provider([], { always: "ok" });
    for (const count of [5, 9000, 5, 30_000]) await answer("models.complete", words(count));
    const outcome = await serve("models.complete", words(40_000));
    expect(outcome).toMatchObject({ failure: { reason: "context-window" } });
    const sizes = server.requests.map(({ body }) => body.options.num_ctx);
    expect(sizes).toEqual([undefined, 16_384, 16_384, OLLAMA_CONTEXT]);
  });

  test("is not believed when the prompt filled its context", async () => {
    const { failure } = await provider([{ usage: { input: OLLAMA_CONTEXT, output: 1 } }]);
    expect(await failure("models.complete", words(30_000))).toContain("prompt this long");
  });

  test("is the last default, with a model that chats and stays on the machine", async () => {
    const { OLLAMA_HOST } = (await provider([])).server.everyEnv;
    const { answer, notes } = testHost({}, { OLLAMA_HOST });
    expect(await answer("models.chain", { names: null })).toMatchObject([{ model: "ollama:tiny" }]);
    expect(notes).toEqual([expect.stringContaining("Ollama's tiny is used")]);
  });

  test.each([
    ["0.0.0.0", "http://127.0.0.1:11434"],
    [":9", "http://127.0.0.1:9"],
    ["http://localhost:9/x", "http://127.0.0.1:9/x"],
    ["[::1]", "http://[::1]:11434"],
    ["https://box.example", "https://box.example"],
  ])("OLLAMA_HOST=%s is %s", (written, address) => {
    expect(ollamaAddress(written)).toBe(address);
  });
});

describe("byLLM's settings", () => {
  const config = `byllm:
  system_prompt: Be brief.
  model: {default_model: gpt-4o, proxy: true}
  call_params: {temperature: 0.7, max_tokens: 0, stop: "\\n"}
  litellm: {drop_params: true}
  fallback: {strategy: least-busy}
  parallel: {enabled: true}
  compaction: {ctx_window: 900}`;

  test("come from the file, with the variables over them", async () => {
    const env = { BYLLM_PARALLEL_TOOL_CALLING: "false", BYLLM_DEFAULT_MODEL: "groq" };
    const [plain, overridden] = [{}, env].map((each) => testHost({ "config.yaml": config }, each));
    expect(await plain.answer("models.chain", { names: null })).toEqual([
      { model: "openai:gpt-4o", attempts: 3, options: { temperature: 0.7, stop: ["\n"] } },
    ]);
    expect((await overridden.answer("models.chain", { names: null }))[0].model).toMatch(/^groq:/);
    expect(await overridden.answer("models.settings", null)).toMatchObject({
      defaultModel: "groq",
      systemPrompt: "Be brief.",
      pool: { strategy: "least-busy" },
      parallelTools: { enabled: false },
      compaction: { contextWindow: 900 },
    });
    expect(plain.notes).toEqual([]);
  });

  test.each([
    [`${config}\nmodels: [groq]`, {}, /both say which to ask/],
    ["byllm: {model: {api_key: private}}", {}, /api_key must be given for one provider\nMove it/],
    ["providers: {groq: {prices: {input: 1}}}", {}, /needs both input and output/],
    ["", { BYLLM_TOOL_WORKERS: "many" }, /BYLLM_TOOL_WORKERS must be a whole number/],
  ])("are checked (%#)", async (text, env, words) => {
    const { failure } = testHost({ "config.yaml": text }, env);
    expect(await failure("models.settings", null)).toMatch(words);
  });
});
