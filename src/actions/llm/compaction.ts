// Shortens a long exchange before it outgrows the model's context window.
import type { CallSettings, Completion, Message } from "../../protocol/models";
import { exception, isError, type PyException, PyList, typeName } from "../../runtime/core";
import { ask, type Effect } from "../../runtime/system/effects";
import { reasonOf } from "../../runtime/system/failures";
import { invoke } from "../concurrency/invoke";
import { byllmErrors, configurationError } from "./errors";
import { messageList, messagesFrom, say, textIn } from "./messages";
import type { Deployment } from "./models/deployment";
import type { CallOptions } from "./options";

const SUMMARY_TAG = "[Compacted context summary]";
const SUMMARY_REQUEST =
  "Below is part of an assistant's work. Summarise it so that the work can go on without it. Keep every fact, number and name that was found, and say which tools have been run with which arguments, so that none is run again.";
/** Below this many characters, length cannot be why a summary was refused. */
const SHORTEST_TO_SPLIT = 4000;

export function isTooLong(error: PyException): boolean {
  return (
    reasonOf(error) === "context-window" || isError(error, byllmErrors.ContextWindowExceededError)
  );
}

function transcriptOf(messages: readonly Message[]): string {
  const lines = messages.flatMap((message) => [
    `${message.role === "tool" ? `result of ${message.name}` : message.role}: ${textIn(message.content)}`,
    ...((message.role === "assistant" && message.toolCalls) || []).map(
      (call) => `called ${call.name}(${call.arguments})`,
    ),
  ]);
  return lines.join("\n");
}

export class Compactor {
  private window: number | undefined = undefined;
  private hasJustCompacted = false;

  constructor(
    private readonly options: CallOptions,
    private readonly settings: CallSettings["compaction"],
    /** Asks for text. `model` is null for the model that is in use. */
    private readonly askFor: (prompt: string, model: string | null) => Effect<string>,
  ) {}

  private get isEnabled(): boolean {
    return this.options.compaction_enabled ?? this.settings.enabled;
  }

  /** The messages to go on with after `reply`. `task` is never summarised. */
  *afterRound(
    messages: Message[],
    task: Message,
    reply: Completion,
    models: readonly Deployment[],
  ): Effect<Message[]> {
    const used = reply.usage.input;
    if (!this.isEnabled || used === null) return messages;
    this.window ??= yield* this.smallestWindow(models);
    const wasCompacted = this.hasJustCompacted;
    this.hasJustCompacted = false;
    if (used < this.window * (this.options.threshold_ratio ?? this.settings.thresholdRatio))
      return messages;
    if (wasCompacted) {
      throw exception(
        byllmErrors.CompactionNotEffectiveError,
        [`even after compaction the prompt takes ${used} of the model's ${this.window} tokens`],
        "Have the tools return less, lower keep_recent_iterations, or use a model with a larger context window.",
      );
    }
    const shorter = yield* this.compact(messages, task, 0);
    this.hasJustCompacted = shorter !== undefined;
    return shorter ?? messages;
  }

  /** For a request that the provider refused as too long. Undefined if nothing can be done. */
  *afterRefusal(messages: Message[], task: Message): Effect<Message[] | undefined> {
    return this.isEnabled ? yield* this.compact(messages, task, 1) : undefined;
  }

  /** Any of the models may have to take over. One of unknown size sets no limit. */
  private *smallestWindow(models: readonly Deployment[]): Effect<number> {
    const windows: number[] = [];
    for (const { contextWindow, describe } of models) {
      const stated = contextWindow ?? this.settings.contextWindow;
      windows.push(stated ?? (describe && (yield* describe()).contextWindow) ?? Infinity);
    }
    return Math.min(...windows);
  }

  /** At least `fewestRounds` rounds of tools are summarised, even if they are recent. */
  private *compact(
    messages: Message[],
    task: Message,
    fewestRounds: number,
  ): Effect<Message[] | undefined> {
    const keep = this.options.keep_recent_iterations ?? this.settings.keepRecentIterations;
    if (this.options.on_compaction !== undefined) {
      const result = yield* invoke(this.options.on_compaction, [messageList(messages), keep]);
      if (result instanceof PyList)
        return messagesFrom(result, "the list that on_compaction returned");
      throw configurationError(
        `on_compaction returned ${typeName(result)}`,
        "Return the shorter list of messages.",
      );
    }
    const taskAt = messages.indexOf(task);
    const rounds = messages.flatMap((message, at) =>
      at > taskAt && message.role === "assistant" ? [at] : [],
    );
    const recentAt = rounds[Math.max(rounds.length - keep, fewestRounds)] ?? messages.length;
    const older = messages
      .slice(0, recentAt)
      .filter((each) => each !== task && each.role !== "system");
    if (older.length === 0) return undefined;

    yield* ask("terminal.note", {
      text: "the exchange with the model is long; summarising its earlier part",
    });
    const summary = say("user", `${SUMMARY_TAG}\n${yield* this.summarise(transcriptOf(older))}`);
    return [
      ...messages.filter(({ role }) => role === "system"),
      ...(taskAt === messages.length - 1 ? [summary, task] : [task, summary]),
      ...messages.slice(recentAt),
    ];
  }

  /** What was too long to go on with may be too long to summarise in one piece. */
  private *summarise(transcript: string): Effect<string> {
    try {
      return yield* this.askFor(
        `${SUMMARY_REQUEST}\n\n${transcript}`,
        this.options.compaction_model || this.settings.model,
      );
    } catch (thrown) {
      const canSplit =
        isError(thrown, byllmErrors.ContextWindowExceededError) &&
        transcript.length > SHORTEST_TO_SPLIT;
      if (!canSplit) throw thrown;
      const middle = transcript.length >> 1;
      return `${yield* this.summarise(transcript.slice(0, middle))}\n${yield* this.summarise(transcript.slice(middle))}`;
    }
  }
}
