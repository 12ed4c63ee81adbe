// A scripted stand-in for a provider that speaks OpenAI's Chat Completions, on loopback.
import type { IncomingHttpHeaders, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { httpServer } from "./http-server";

export const TEST_KEY = "sk-test-0123456789";

export interface ScriptedReply {
  text?: string;
  /** Tool calls. Arguments that are a string are sent as they are. */
  tools?: [name: string, args: unknown][];
  /** 12 in and 5 out if absent. `cached` is a part of `input`. */
  usage?: { input: number; output: number; cached?: number };
  /** A stream is sent a word at a time. This breaks its connection after that many. */
  breakAfter?: number;
  /** A stream waits for this after its first word. */
  hold?: Promise<unknown>;
  /** The finish reason, "stop" or "tool_calls" if absent. */
  finish?: string;
  /** Milliseconds to wait before answering. */
  delay?: number;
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
    const body = JSON.parse(json);
    const request = { path, headers, body, model: body.model, prompt: promptOf(body.messages) };
    requests.push(request);
    const next = queue.shift() ?? always ?? UNSCRIPTED;
    const chosen = typeof next === "function" ? next(request) : next;
    const reply = typeof chosen === "string" ? { text: chosen } : chosen;
    load.peak = Math.max(load.peak, ++load.now);
    await sleep(reply.delay ?? 0, null, { ref: false });
    load.now--;
    await send(reply, request, response);
  });
  return {
    /** The `base_url` of this provider. */
    url: `${url}/v1`,
    env: { OPENAI_BASE_URL: `${url}/v1`, OPENAI_API_KEY: TEST_KEY },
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

async function send(reply: ScriptedReply, request: ModelRequest, response: ServerResponse) {
  if (reply.hangUp) {
    response.destroy();
  } else if (request.body.stream && !reply.status && !reply.body) {
    await stream(reply, request, response);
  } else {
    const body = reply.body ?? (reply.status ? failure(reply) : completion(reply, request));
    response
      .writeHead(reply.status ?? 200, { "content-type": "application/json", ...reply.headers })
      .end(typeof body === "string" ? body : JSON.stringify(body));
  }
}

function failure({ error = "a scripted failure", code, param }: ScriptedReply) {
  return { error: { message: error, code, param } };
}

function completion({ text = "", tools, finish, usage }: ScriptedReply, { model }: ModelRequest) {
  const tool_calls = tools?.map(([name, args], index) => ({
    index,
    id: `call_${index}`,
    type: "function",
    function: { name, arguments: typeof args === "string" ? args : JSON.stringify(args) },
  }));
  const finish_reason = finish ?? (tools ? "tool_calls" : "stop");
  return {
    model,
    choices: [
      { index: 0, message: { role: "assistant", content: text, tool_calls }, finish_reason },
    ],
    usage: { prompt_tokens: usage?.input ?? 12, completion_tokens: usage?.output ?? 5 },
  };
}

async function stream(reply: ScriptedReply, request: ModelRequest, response: ServerResponse) {
  const { choices, usage } = completion(reply, request);
  const [{ message, finish_reason }] = choices;
  const write = (chunk: object) =>
    new Promise((sent) => response.write(`data: ${JSON.stringify(chunk)}\n\n`, sent));
  response.writeHead(200, { "content-type": "text/event-stream" });
  for (const [index, content] of (message.content.match(/\S+\s*|\s+/g) ?? []).entries()) {
    if (index === reply.breakAfter) return void response.destroy();
    await write({ choices: [{ index: 0, delta: { content } }] });
    await reply.hold;
  }
  const delta = { tool_calls: message.tool_calls };
  await write({ choices: [{ index: 0, delta, finish_reason }], usage });
  response.end("data: [DONE]\n\n");
}
