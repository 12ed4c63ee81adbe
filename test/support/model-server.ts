// A scripted stand-in for a provider that speaks OpenAI's Chat Completions, on loopback.
import type { IncomingHttpHeaders, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { httpServer } from "./http-server";

export const TEST_KEY = "sk-test-0123456789";

export interface ScriptedReply {
  text?: string;
  /** The finish reason, "stop" if absent. */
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
    send(reply, request, response);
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

function send(reply: ScriptedReply, request: ModelRequest, response: ServerResponse) {
  if (reply.hangUp) {
    response.destroy();
    return;
  }
  const body = reply.body ?? (reply.status ? failure(reply) : completion(reply, request));
  response
    .writeHead(reply.status ?? 200, { "content-type": "application/json", ...reply.headers })
    .end(typeof body === "string" ? body : JSON.stringify(body));
}

function failure({ error = "a scripted failure", code, param }: ScriptedReply) {
  return { error: { message: error, code, param } };
}

function completion({ text = "", finish = "stop" }: ScriptedReply, { model }: ModelRequest) {
  return {
    model,
    choices: [{ message: { role: "assistant", content: text }, finish_reason: finish }],
    usage: { prompt_tokens: 12, completion_tokens: 5 },
  };
}
