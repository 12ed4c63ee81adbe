// Runs the tool calls of one reply. Whatever goes wrong with one is told to the model.
import type { Message, Tool, ToolCall } from "../../../protocol/models";
import { errors, isError, type Steps, str, typeName, type Value } from "../../../runtime/core";
import { awaitEffect, type Effect } from "../../../runtime/system/effects";
import { withoutSecrets } from "../../../runtime/system/secrets";
import { invoke, onLoop } from "../../concurrency/invoke";
import { Batch } from "../../concurrency/together";
import { attach, type Media } from "../media";
import { say, textContent } from "../messages";
import { showValue } from "../show";
import type { Stream } from "../stream";
import { parseArguments, type ScriptTool } from "./describe";

export const SCHEDULING_HINT =
  "Calls to tools marked [PARALLEL-SAFE] run at the same time if you make them in one reply, so do that whenever you already know their arguments. Call a tool marked [SEQUENTIAL], or one that needs another's result, in a reply of its own.";

export interface ToolResult {
  call: ToolCall;
  text: string;
  isError: boolean;
  /** Pictures in the result, which a tool message cannot hold. */
  pictures: Message["content"];
}

export class Toolbox {
  constructor(
    private readonly tools: readonly ScriptTool[],
    /** How many calls may run at once. */
    private readonly workers: number,
    readonly hintsAtScheduling: boolean,
  ) {}

  schemas(): Tool[] {
    return this.tools.map((tool) => {
      const schema = tool.schema();
      const tag = tool.mustRunAlone ? "[SEQUENTIAL]" : "[PARALLEL-SAFE]";
      return this.hintsAtScheduling
        ? { ...schema, description: `${tag} ${schema.description}` }
        : schema;
    });
  }

  *run(calls: readonly ToolCall[], iteration: number, stream?: Stream): Effect<ToolResult[]> {
    const isSequential =
      this.workers === 1 ||
      calls.length === 1 ||
      calls.some(({ name }) => this.find(name)?.mustRunAlone);
    const results: ToolResult[] = [];
    for (const group of isSequential ? calls.map((call) => [call]) : [calls]) {
      if (stream) for (const call of group) yield* stream.toolCall(call, iteration);
      const ended = isSequential ? [yield* this.runOne(group[0])] : yield* this.runTogether(group);
      if (stream) for (const result of ended) yield* stream.toolResult(result, iteration);
      results.push(...ended);
    }
    return results;
  }

  private find(wanted: string): ScriptTool | undefined {
    return this.tools.find(({ name }) => name === wanted);
  }

  private *runTogether(calls: readonly ToolCall[]): Effect<ToolResult[]> {
    const results: ToolResult[] = [];
    const keep = function* (running: Effect<ToolResult>, index: number): Effect<Value> {
      results[index] = yield* running;
      return null;
    };
    const jobs = calls.map(
      (call, index) => (): Steps => awaitEffect(keep(this.runOne(call), index)),
    );
    const batch = new Batch(jobs, this.workers, () => true);
    yield* onLoop("<tools>", batch.run());
    if (batch.failure) throw batch.failure;
    return results;
  }

  private *runOne(call: ToolCall): Effect<ToolResult> {
    const failed = (text: string): ToolResult => ({
      call,
      text: withoutSecrets(text),
      isError: true,
      pictures: [],
    });
    const tool = this.find(call.name);
    if (tool === undefined) {
      const names = this.tools.map(({ name }) => name).join(", ");
      return failed(
        `UnknownToolError: there is no tool called ${call.name}. The tools are ${names}.`,
      );
    }
    let hasRun = false;
    try {
      const { callee, args, names } = tool.callFor(parseArguments(call.arguments));
      const value = yield* invoke(callee, args, names);
      hasRun = true;
      const attachments: Media[] = [];
      const text = value === null ? "None" : showValue({ value, isData: true }, attachments);
      return { call, text, isError: false, pictures: yield* attach(attachments) };
    } catch (thrown) {
      // Ctrl-C, sys.exit() and a spent budget are not the model's to work around.
      if (!isError(thrown, errors.Exception)) throw thrown;
      // Told only that it failed, a model would run it again.
      const lead = hasRun ? "The tool ran, but its result cannot be shown. " : "";
      return failed(`${lead}${typeName(thrown)}: ${str(thrown)}`);
    }
  }
}

export function resultMessages(results: readonly ToolResult[]): Message[] {
  const answers = results.map(
    ({ call, text, isError }): Message => ({
      role: "tool",
      content: textContent(text || "(empty)"),
      callId: call.id,
      name: call.name,
      isError,
    }),
  );
  const pictures = results.flatMap(({ call, pictures }) =>
    pictures.length === 0 ? [] : [...say("user", `From ${call.name}:`).content, ...pictures],
  );
  return pictures.length === 0 ? answers : [...answers, { role: "user", content: pictures }];
}
