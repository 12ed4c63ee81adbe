import {
  type ChatRequest,
  type ChatResponse,
  Ollama,
  type Message as OllamaMessage,
} from "ollama/browser";
import type { Message } from "../../../protocol/models";
import { type Adapter, type ModelCall, Rejection, type Reply, type Target } from "../adapter";
import { restoreNumbers } from "../exact-numbers";
import { fieldsOf } from "../reported-error";
import { argumentsOf, textOf } from "./content";
import { ContextSize, tooLong } from "./ollama-context";

type Server = Pick<Target, "baseUrl" | "apiKey" | "fetch">;

export function ollamaAdapter(target: Target): Adapter {
  let window: number | null | undefined;
  const contextWindow = async (signal: AbortSignal): Promise<number | null> => {
    if (window === undefined) window = await askContextWindow(target, signal);
    return window;
  };
  const contextSize = new ContextSize(contextWindow);
  return {
    json: { anyRoot: true, optionalProperties: true, plainMode: true, besideTools: false },
    contextWindow,
    async ask(call): Promise<Reply> {
      const size = await contextSize.fit(call);
      const request = toRequest(call, target.modelId, size);
      const reply = toReply(await chat(clientFor(target, call.signal), request, call.onText), call);
      // A version that does not know `truncate` cuts the prompt to just this size.
      if (size && (reply.usage.input ?? 0) >= size) throw tooLong(size);
      return reply;
    },
  };
}

/** Those that can chat, the newest first. */
export async function installedModels(server: Server, signal: AbortSignal): Promise<string[]> {
  const { models } = await clientFor(server, signal).list();
  return models
    .filter(({ name, details }) => !/embed|bert/i.test(`${name} ${details?.family}`))
    .map(({ name }) => name);
}

/** The library takes no signal for a request, so each has a client of its own. */
function clientFor({ baseUrl, apiKey, fetch }: Server, signal: AbortSignal): Ollama {
  return new Ollama({
    host: baseUrl.replace(/\/(v1|api|api\/chat)$/, ""),
    headers: apiKey ? { Authorization: `Bearer ${apiKey}` } : undefined,
    fetch: (address, init) => fetch(address, { ...init, signal }),
  });
}

async function askContextWindow(target: Target, signal: AbortSignal): Promise<number | null> {
  const shown = await clientFor(target, signal).show({ model: target.modelId });
  const facts = fieldsOf(shown.model_info);
  const length = facts[`${facts["general.architecture"]}.context_length`];
  return typeof length === "number" ? length : null;
}

function toRequest(
  call: ModelCall,
  model: string,
  size?: number,
): ChatRequest & { truncate: false } {
  const { options, json, tools, toolChoice } = call;
  // Ollama has no tool choice, so the most that can be done is to offer only what may be called.
  const offered = tools?.filter(({ name }) =>
    typeof toolChoice === "object" ? toolChoice.name === name : toolChoice !== "none",
  );
  return {
    model,
    messages: call.messages.map(toMessage),
    tools: offered?.map((tool) => ({ type: "function", function: tool })),
    format: json && (json.schema ?? "json"),
    truncate: false,
    options: {
      num_ctx: size,
      num_predict: options.maxTokens,
      temperature: options.temperature,
      top_p: options.topP,
      top_k: options.topK,
      stop: options.stop,
      seed: options.seed,
      frequency_penalty: options.frequencyPenalty,
      presence_penalty: options.presencePenalty,
    },
  };
}

function toMessage(message: Message): OllamaMessage {
  const images = message.content
    .filter((part) => part.type === "image")
    .map(({ data }) => Buffer.from(data).toString("base64"));
  const calls = message.role === "assistant" ? message.toolCalls : undefined;
  return {
    role: message.role,
    content: textOf(message.content),
    images: images.length > 0 ? images : undefined,
    tool_calls: calls?.map((call) => ({
      function: { name: call.name, arguments: argumentsOf(call) },
    })),
    tool_name: message.role === "tool" ? message.name : undefined,
  };
}

async function chat(
  client: Ollama,
  request: ChatRequest,
  onText: ModelCall["onText"],
): Promise<ChatResponse[]> {
  try {
    if (!onText) return [await client.chat({ ...request, stream: false })];
    const parts: ChatResponse[] = [];
    for await (const part of await client.chat({ ...request, stream: true })) {
      parts.push(part);
      onText(part.message?.content ?? "");
    }
    return parts;
  } catch (thrown) {
    if (thrown instanceof SyntaxError) throw new Rejection("unreadable");
    // The library reports what goes wrong inside a stream as a bare `Error`.
    const isBare = thrown instanceof Error && thrown.constructor === Error && !("code" in thrown);
    throw isBare ? new Rejection("unfinished", thrown.message) : thrown;
  }
}

function toReply(parts: ChatResponse[], { messages }: ModelCall): Reply {
  const last = parts.at(-1);
  if (!last?.done || !parts[0].message) throw new Rejection("unreadable");
  return {
    text: parts.map(({ message }) => message?.content ?? "").join(""),
    toolCalls: parts
      .flatMap(({ message }) => message?.tool_calls ?? [])
      .map(({ function: call }, index) => ({
        id: `call_${messages.length}_${index}`,
        name: call.name,
        arguments: restoreNumbers(JSON.stringify(call.arguments ?? {})),
      })),
    cutOff: last.done_reason === "length",
    refused: false,
    usage: {
      input: last.prompt_eval_count ?? null,
      output: last.eval_count ?? null,
      cacheRead: null,
      cacheWrite: null,
    },
  };
}
