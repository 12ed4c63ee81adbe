// How each provider's protocol words a scripted reply.
import type { ScriptedReply } from "./model-server";

export interface Dialect {
  whole(reply: ScriptedReply): object;
  streamType: string;
  /** What opens a stream, each piece of text, and what closes it. */
  stream(reply: ScriptedReply): { head: string[]; words: string[]; tail: string[] };
  failure(reply: ScriptedReply): object;
  /** A failure inside a stream. */
  event(body: object): string;
}

export const SIGNATURE = "c2lnbmF0dXJl";

/** "RAW:123" is written as a bare number, which may be too long for JavaScript. */
export const toJson = (value: unknown) => JSON.stringify(value).replace(/"RAW:([-.\d]+)"/g, "$1");

const wordsOf = ({ text = "" }: ScriptedReply) => text.match(/\S+\s*|\s+/g) ?? [];
const usageOf = ({ usage }: ScriptedReply) => ({ input: 12, output: 5, cached: 0, ...usage });
const messageOf = ({ error = "a scripted failure" }: ScriptedReply) => error;
const asText = (args: unknown) => (typeof args === "string" ? args : toJson(args));
const halves = (text: string) => [text.slice(0, text.length / 2), text.slice(text.length / 2)];
const event = (body: object) => `data: ${toJson(body)}\n\n`;
const line = (body: object) => `${toJson(body)}\n`;

/** Scripts give the finish reason in OpenAI's words. */
function finishOf({ finish, tools }: ScriptedReply, names: Record<string, string> = {}) {
  const reason = finish ?? (tools ? "tool_calls" : "stop");
  return names[reason] ?? reason;
}

function chatParts(reply: ScriptedReply) {
  const { input, output, cached } = usageOf(reply);
  return {
    calls: reply.tools?.map(([name, args], index) => ({
      index,
      id: `call_${index}`,
      type: "function",
      function: { name, arguments: asText(args) },
    })),
    usage: {
      prompt_tokens: input,
      completion_tokens: output,
      prompt_tokens_details: { cached_tokens: cached },
    },
  };
}

const chatCompletions: Dialect = {
  whole(reply) {
    const { calls, usage } = chatParts(reply);
    const message = {
      role: "assistant",
      content: reply.text ?? "",
      reasoning_content: reply.reasoning,
      tool_calls: calls,
    };
    return { choices: [{ index: 0, message, finish_reason: finishOf(reply) }], usage };
  },
  streamType: "text/event-stream",
  stream(reply) {
    const { calls = [], usage } = chatParts(reply);
    const chunk = (delta: object, finish_reason?: string) =>
      event({ choices: [{ index: 0, delta, finish_reason }] });
    const callChunks = calls.flatMap((call) => {
      const [start, end] = halves(call.function.arguments);
      return [
        chunk({ tool_calls: [{ ...call, function: { ...call.function, arguments: start } }] }),
        chunk({ tool_calls: [{ index: call.index, function: { arguments: end } }] }),
      ];
    });
    return {
      head: [chunk({ role: "assistant", content: "" })],
      words: wordsOf(reply).map((content) => chunk({ content })),
      tail: [
        ...callChunks,
        chunk({}, finishOf(reply)),
        event({ choices: [], usage }),
        "data: [DONE]\n\n",
      ],
    };
  },
  failure: (reply) => ({
    error: { message: messageOf(reply), code: reply.code, param: reply.param },
  }),
  event,
};

function anthropicMessage(reply: ScriptedReply) {
  const { input, output, cached } = usageOf(reply);
  const names = { stop: "end_turn", tool_calls: "tool_use", length: "max_tokens" };
  const calls = (reply.tools ?? []).map(([name, args], index) => ({
    type: "tool_use",
    id: `toolu_${index}`,
    name,
    input: args,
  }));
  const thinking = { type: "thinking", thinking: reply.reasoning, signature: SIGNATURE };
  return {
    calls,
    message: {
      type: "message",
      id: "msg_1",
      role: "assistant",
      content: [
        ...(reply.reasoning ? [thinking] : []),
        ...(reply.text ? [{ type: "text", text: reply.text }] : []),
        ...calls,
      ],
      stop_reason: finishOf(reply, { ...names, content_filter: "refusal" }),
      usage: {
        input_tokens: input - cached,
        cache_read_input_tokens: cached,
        output_tokens: output,
      },
    },
  };
}

const anthropic: Dialect = {
  whole: (reply) => anthropicMessage(reply).message,
  streamType: "text/event-stream",
  stream(reply) {
    const { calls, message } = anthropicMessage(reply);
    const start = (index: number, content_block: object) =>
      event({ type: "content_block_start", index, content_block });
    const delta = (index: number, delta: object) =>
      event({ type: "content_block_delta", index, delta });
    const stop = (index: number) => event({ type: "content_block_stop", index });
    const { stop_reason, usage } = message;
    return {
      head: [
        event({ type: "message_start", message: { ...message, content: [], stop_reason: null } }),
        start(0, { type: "text", text: "" }),
      ],
      words: wordsOf(reply).map((text) => delta(0, { type: "text_delta", text })),
      tail: [
        stop(0),
        ...calls.flatMap((call, index) => [
          start(index + 1, { ...call, input: {} }),
          ...halves(asText(call.input)).map((partial_json) =>
            delta(index + 1, { type: "input_json_delta", partial_json }),
          ),
          stop(index + 1),
        ]),
        event({ type: "message_delta", delta: { stop_reason }, usage }),
        event({ type: "message_stop" }),
      ],
    };
  },
  failure: (reply) => ({
    type: "error",
    error: { type: reply.code ?? "invalid_request_error", message: messageOf(reply) },
  }),
  event,
};

function geminiResponse(reply: ScriptedReply) {
  const { input, output, cached } = usageOf(reply);
  const names = { stop: "STOP", tool_calls: "STOP", length: "MAX_TOKENS" };
  const calls = (reply.tools ?? []).map(([name, args]) => ({
    functionCall: { name, args },
    thoughtSignature: SIGNATURE,
  }));
  const content = { role: "model", parts: [{ text: reply.text ?? "" }, ...calls] };
  return {
    candidates: [
      { content, finishReason: finishOf(reply, { ...names, content_filter: "SAFETY" }) },
    ],
    usageMetadata: {
      promptTokenCount: input,
      candidatesTokenCount: output,
      cachedContentTokenCount: cached,
    },
  };
}

const gemini: Dialect = {
  whole: geminiResponse,
  streamType: "text/event-stream",
  stream: (reply) => ({
    head: [],
    words: wordsOf(reply).map((text) =>
      event({ candidates: [{ content: { parts: [{ text }] } }] }),
    ),
    tail: [event(geminiResponse({ ...reply, text: "" }))],
  }),
  failure: (reply) => ({
    error: { code: reply.status, message: messageOf(reply), details: [{ reason: reply.code }] },
  }),
  event,
};

function ollamaResponse(reply: ScriptedReply) {
  const { input, output } = usageOf(reply);
  const tool_calls = reply.tools?.map(([name, args]) => ({ function: { name, arguments: args } }));
  return {
    message: { role: "assistant", content: reply.text ?? "", tool_calls },
    done: true,
    done_reason: finishOf(reply, { tool_calls: "stop" }),
    prompt_eval_count: input,
    eval_count: output,
  };
}

const ollama: Dialect = {
  whole: ollamaResponse,
  streamType: "application/x-ndjson",
  stream: (reply) => ({
    head: [],
    words: wordsOf(reply).map((content) => line({ message: { content }, done: false })),
    tail: [line(ollamaResponse({ ...reply, text: "" }))],
  }),
  failure: (reply) => ({ error: messageOf(reply) }),
  event: line,
};

export function dialectOf(path: string): Dialect {
  if (path.startsWith("/v1/messages")) return anthropic;
  if (/generateContent/i.test(path)) return gemini;
  return path === "/api/chat" ? ollama : chatCompletions;
}
