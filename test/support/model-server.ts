// A scripted stand-in for the providers, on loopback. The path of a request decides its protocol.
import type { IncomingHttpHeaders, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { httpServer } from "./http-server";
import { dialectOf, toJson } from "./model-dialects";

export const TEST_KEY = "sk-test-0123456789";

export interface ScriptedReply {
  text?: string;
  /** Tool calls. Arguments that are a string are sent as they are. */
  tools?: [name: string, args: unknown][];
  /** 12 in and 5 out if absent. `cached` is a part of `input`. */
  usage?: { input: number; output: number; cached?: number };
  /** A stream is sent a word at a time. This breaks its connection after that many. */
  breakAfter?: number;
  /** Once a stream has sent its words, it ends cleanly but early, or with this failure. */
  endWith?: "nothing" | ScriptedReply;
  /** What the model thought first. */
  reasoning?: string;
  /** A stream waits for this after its first word. */
  hold?: Promise<unknown>;
  /** The finish reason, "stop" or "tool_calls" if absent. */
  finish?: string;
  /** Milliseconds to wait before answering. */
  delay?: number;
  /** The answer waits for this. */
  until?: Promise<unknown>;
  /** A failure, described by `error`, `code` and `param`. */
  status?: number;
  error?: string;
  code?: string;
  param?: string;
  headers?: Record<string, string>;
  /** Sent in place of the usual body: a string as it is, anything else as JSON. */
  body?: unknown;
  /** Closes the connection without answering. */
  hangUp?: boolean;
}

export interface ModelRequest {
  path: string;
  headers: IncomingHttpHeaders;
  model: string;
  /** The text of every message, one after another. */
  prompt: string;
  /** The parsed JSON. */
  body: any;
}

export type Reply = string | ScriptedReply | ((request: ModelRequest) => string | ScriptedReply);

/** What Ollama says of itself. */
export const OLLAMA_CONTEXT = 32_768;
const OLLAMA_FACTS: Record<string, object> = {
  "/api/tags": { models: [{ name: "nomic-embed-text" }, { name: "big:cloud" }, { name: "tiny" }] },
  "/api/show": {
    model_info: { "general.architecture": "llama", "llama.context_length": OLLAMA_CONTEXT },
  },
};

const UNSCRIPTED: Reply = { status: 400, error: "the test scripted no reply for this request" };

/**
 * Answers with `replies` in order, then with `always`. Closes when the current test ends.
 * Give `env` to the command to point its `openai` provider here.
 */
export async function modelServer(replies: Reply[] = [], { always }: { always?: Reply } = {}) {
  const queue = [...replies];
  const requests: ModelRequest[] = [];
  const load = { now: 0, peak: 0 };
  const { url } = await httpServer(async ({ path, headers, body: json }, response) => {
    if (path in OLLAMA_FACTS) return sendJson(response, OLLAMA_FACTS[path]);
    const body = JSON.parse(json);
    const request = {
      path,
      headers,
      body,
      model: body.model,
      prompt: promptOf(body.messages ?? []),
    };
    requests.push(request);
    const next = queue.shift() ?? always ?? UNSCRIPTED;
    const chosen = typeof next === "function" ? next(request) : next;
    const reply = typeof chosen === "string" ? { text: chosen } : chosen;
    load.peak = Math.max(load.peak, ++load.now);
    await sleep(reply.delay ?? 0, null, { ref: false });
    await reply.until;
    load.now--;
    await send(reply, request, response);
  });
  return {
    /** The `base_url` of this provider. */
    url: `${url}/v1`,
    env: { OPENAI_BASE_URL: `${url}/v1`, OPENAI_API_KEY: TEST_KEY },
    /** Points the providers that have a protocol of their own here too. */
    everyEnv: {
      OPENAI_BASE_URL: `${url}/v1`,
      OPENAI_API_KEY: TEST_KEY,
      ANTHROPIC_BASE_URL: url,
      ANTHROPIC_API_KEY: TEST_KEY,
      GOOGLE_GEMINI_BASE_URL: url,
      GEMINI_API_KEY: TEST_KEY,
      OLLAMA_HOST: url,
    },
    requests,
    /** Adds replies to the end of the queue. */
    reply: (...more: Reply[]) => void queue.push(...more),
    /** The most requests that were waiting for their reply at once. */
    get peakConcurrency() {
      return load.peak;
    },
  };
}

export type ModelServer = Awaited<ReturnType<typeof modelServer>>;

function promptOf(messages: { content: string | { text?: string }[] }[]) {
  return messages
    .flatMap(({ content }) => (Array.isArray(content) ? content.map(({ text }) => text) : content))
    .filter((text) => typeof text === "string")
    .join("\n");
}

async function send(reply: ScriptedReply, { path, body }: ModelRequest, response: ServerResponse) {
  const dialect = dialectOf(path);
  if (reply.hangUp) return void response.destroy();
  if (reply.body || reply.status) {
    return sendJson(response, reply.body ?? dialect.failure(reply), reply);
  }
  if (!body.stream && !path.includes(":stream")) {
    return sendJson(response, dialect.whole(reply), reply);
  }

  const { head, words, tail } = dialect.stream(reply);
  const write = (text: string) => new Promise((sent) => response.write(text, sent));
  response.writeHead(200, { "content-type": dialect.streamType });
  await write(head.join(""));
  for (const [index, word] of words.entries()) {
    if (index === reply.breakAfter) {
      // A client drops what it has not yet read when the connection breaks.
      await (reply.hold ?? sleep(100));
      return void response.destroy();
    }
    await write(word);
    await reply.hold;
  }
  const { endWith } = reply;
  if (endWith === "nothing") response.end();
  else response.end(endWith ? dialect.event(dialect.failure(endWith)) : tail.join(""));
}

function sendJson(
  response: ServerResponse,
  body: unknown,
  { status, headers }: ScriptedReply = {},
) {
  response
    .writeHead(status ?? 200, { "content-type": "application/json", ...headers })
    .end(typeof body === "string" ? body : toJson(body));
}
