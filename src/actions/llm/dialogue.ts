// One call's exchange with its models: ask, run the tools that they call, and ask again.
import type { Format, Reading, Wanted } from "../../formats/format";
import { malformed } from "../../formats/problems";
import { withoutReasoning } from "../../formats/replies/reasoning";
import textFormat from "../../formats/text";
import type {
  CallSettings,
  Completion,
  ContentPart,
  JsonSchema,
  Message,
  Tool,
} from "../../protocol/models";
import { counted, isError, type PyFunction, setOwn, type Value } from "../../runtime/core";
import { ask, type Effect } from "../../runtime/system/effects";
import { validationErrorType } from "../../schema";
import { serializeJson } from "../../stdlib/json";
import { rewriteReply } from "../hooks/run";
import { Chain, type PaidReply } from "../prompts/chain";
import { Compactor } from "./compaction";
import { asModelError, byllmErrors } from "./errors";
import { clipped, messageList, messagesFrom, say, textContent, tokenCounts } from "./messages";
import { chainOf } from "./models/choice";
import type { Deployment } from "./models/deployment";
import type { CallOptions } from "./options";
import { iterationContextType, makeRecord } from "./records";
import type { Stream } from "./stream";
import type { ScriptTool } from "./tools/describe";
import { askVerdict, type Verdict } from "./tools/iteration";
import { resultMessages, SCHEDULING_HINT, Toolbox, type ToolResult } from "./tools/toolbox";

const DEFAULT_MOST_ITERATIONS = 20;
const LONGEST_LAST_RESULT = 500;
const ANY_TEXT: Wanted = { annotation: undefined, strict: false };
const TOOL_USE =
  "Use the tools where they help. When you have what you need, give the final answer.";
const NO_MORE_TOOLS = "No more tools can be used. Give your final answer from what you have found.";

export interface Question {
  content: ContentPart[];
  format: Format;
  wanted: Wanted;
  options: CallOptions;
  tools: ScriptTool[];
  /** The `post_llm` hooks, which rewrite each reply before it is validated. */
  hooks: readonly PyFunction[];
  stream?: Stream;
}

/** Why the tools were put away before the model had answered. */
export type StopReason = "max_iterations" | "aborted" | "aborted_with_summary";

/** The answer, or a reply that calls tools. */
type Step = { answer: Reading } | { reply: Completion };

export class Dialogue {
  /** What the next request holds. Compaction shortens it. */
  messages: Message[];
  /** What this call adds to a conversation: the task, the rounds of tools and the answer. */
  readonly added: Message[];
  private readonly task: Message;
  private readonly chain: Chain;
  private readonly toolbox: Toolbox;
  private readonly schemas: Tool[] | undefined;
  private readonly compactor: Compactor;
  private rounds = 0;
  private stopReason: StopReason | undefined = undefined;

  constructor(
    private readonly question: Question,
    models: readonly Deployment[],
    settings: CallSettings,
    private readonly paid: PaidReply[],
  ) {
    const { content, options, tools } = question;
    const isParallel = tools.length > 0 && (options.parallelize ?? settings.parallelTools.enabled);
    this.toolbox = new Toolbox(
      tools,
      isParallel ? settings.parallelTools.workers : 1,
      isParallel && options.parallel_hint !== false,
    );
    this.schemas = tools.length > 0 ? this.toolbox.schemas() : undefined;
    this.chain = new Chain(models, paid);
    this.compactor = new Compactor(options, settings.compaction, (prompt, model) =>
      this.askAside(prompt, model),
    );

    const system = [
      options.system_prompt ?? settings.systemPrompt ?? (this.schemas && TOOL_USE),
      this.toolbox.hintsAtScheduling && SCHEDULING_HINT,
    ].filter(Boolean);
    this.task = { role: "user", content };
    this.added = [this.task];
    this.messages = [
      ...(system.length > 0 ? [say("system", system.join("\n\n"))] : []),
      ...(options.conversation ? messagesFrom(options.conversation, "conversation") : []),
      this.task,
    ];
  }

  *run(): Effect<Reading> {
    for (;;) {
      const step = yield* this.nextStep();
      if ("answer" in step) return step.answer;
      const last = yield* this.runTools(step.reply);
      this.stopReason = yield* this.reasonToStop(last);
      if (this.stopReason !== undefined && this.question.stream)
        yield* this.question.stream.stepsDone(this.rounds, this.stopReason);
      if (this.stopReason === "aborted") return yield* this.answerWith(last);
      this.messages = yield* this.compactor.afterRound(
        this.messages,
        this.task,
        step.reply,
        this.chain.remaining,
      );
    }
  }

  /** Results stay in `messages` through corrections and fallbacks, so no tool has to run again. */
  private *nextStep(): Effect<Step> {
    const { format, wanted, hooks, stream } = this.question;
    const hasTools = this.schemas !== undefined && this.stopReason === undefined;
    let mayCall = hasTools;
    return yield* this.chain.ask({
      query: (isCorrection) => {
        // Only the wording of the answer is wrong. A model that started over would repeat the tools.
        mayCall = hasTools && !(isCorrection && this.rounds > 0);
        return {
          messages: this.stopReason
            ? [...this.messages, say("user", NO_MORE_TOOLS)]
            : this.messages,
          tools: this.schemas,
          toolChoice: this.schemas && !mayCall ? "none" : undefined,
          // Several providers stop calling tools when they are held to a schema.
          responseSchema: mayCall ? undefined : plainSchema(format.replySchema?.(wanted)),
        };
      },
      read: (reply) => this.readStep(reply, mayCall),
      makeRoom: () => this.makeRoom(),
      // Until a reply has ended, its text may turn out to be a remark before a tool call.
      stream: hasTools || hooks.length > 0 ? undefined : stream,
    });
  }

  private *readStep(reply: Completion, mayCall: boolean): Effect<Step> {
    if (mayCall && reply.toolCalls.length > 0) return { reply };
    return { answer: yield* this.readAnswer(reply) };
  }

  private *readAnswer({ text: written, toolCalls, providerData }: Completion): Effect<Reading> {
    const { format, wanted, hooks, stream } = this.question;
    if (toolCalls.length > 0) {
      const problem = `The tool ${toolCalls[0].name} cannot be called now. Give the answer itself`;
      const error = malformed("the reply", "unknown_tool", problem, written);
      throw asModelError(error, byllmErrors.UnknownToolError);
    }
    const text = yield* rewriteReply(written, hooks);
    let reading: Reading;
    try {
      reading = yield* format.read({ origin: "reply", name: "the reply", text }, wanted);
    } catch (thrown) {
      if (this.schemas && isError(thrown, validationErrorType))
        asModelError(thrown, byllmErrors.FinishToolError);
      throw thrown;
    }
    this.add({ role: "assistant", content: textContent(withoutReasoning(text)), providerData });
    if (stream && this.schemas && !this.stopReason) yield* stream.stepsDone(this.rounds);
    return reading;
  }

  /** Gives the last result. */
  private *runTools({ text, toolCalls, providerData }: Completion): Effect<ToolResult> {
    const { stream } = this.question;
    this.rounds++;
    if (stream && text.trim() !== "") yield* stream.thought(text, this.rounds);
    this.add({ role: "assistant", content: textContent(text), toolCalls, providerData });
    const results = yield* this.toolbox.run(toolCalls, this.rounds, stream);
    this.add(...resultMessages(results));
    return results[results.length - 1];
  }

  private add(...messages: Message[]): void {
    this.messages.push(...messages);
    this.added.push(...messages);
  }

  private *reasonToStop(last: ToolResult): Effect<StopReason | undefined> {
    const { on_iteration, max_react_iterations: most = DEFAULT_MOST_ITERATIONS } =
      this.question.options;
    const verdict: Verdict = on_iteration
      ? yield* askVerdict(on_iteration, this.contextAfter(last))
      : "continue";
    if (verdict !== "continue") return verdict === "abort" ? "aborted" : "aborted_with_summary";
    if (this.rounds < most) return undefined;
    yield* ask("terminal.note", {
      text: `the model has had its ${counted(most, "round")} of tools, and must now answer. To allow more, set max_react_iterations.`,
    });
    return "max_iterations";
  }

  private contextAfter({ call, text }: ToolResult): Value {
    const { total_tokens } = tokenCounts(this.paid.map(({ reply }) => reply.usage));
    const result = clipped(text, LONGEST_LAST_RESULT);
    return makeRecord(
      iterationContextType,
      this.rounds + 1,
      call.name,
      result,
      total_tokens,
      messageList(this.messages),
    );
  }

  /** The last result stands for the answer, and is held to the function's type like any other. */
  private *answerWith({ text }: ToolResult): Effect<Reading> {
    const { format, wanted } = this.question;
    try {
      const reading = yield* format.read(
        { origin: "reply", name: "the last tool's result", text },
        wanted,
      );
      this.add(say("assistant", text));
      return reading;
    } catch (thrown) {
      if (!isError(thrown, validationErrorType)) throw thrown;
      setOwn(thrown, "raw_output", text);
      thrown.hint =
        "ABORT returns the last tool's result. To get an answer of this type, use ABORT_WITH_SUMMARY.";
      throw asModelError(thrown);
    }
  }

  private *makeRoom(): Effect<boolean> {
    const shorter = yield* this.compactor.afterRefusal(this.messages, this.task);
    this.messages = shorter ?? this.messages;
    return shorter !== undefined;
  }

  /** A question of our own, which is no part of the exchange. */
  private *askAside(prompt: string, model: string | null): Effect<string> {
    const models = model === null ? this.chain.remaining : yield* chainOf([model]).deployments();
    const { value } = yield* new Chain(models, this.paid).ask({
      query: () => ({ messages: [say("user", prompt)] }),
      read: ({ text }) => textFormat.read({ origin: "reply", name: "the summary", text }, ANY_TEXT),
    });
    return value as string;
  }
}

function plainSchema(schema: Value | undefined): JsonSchema | undefined {
  return schema === undefined ? undefined : JSON.parse(serializeJson(schema));
}
