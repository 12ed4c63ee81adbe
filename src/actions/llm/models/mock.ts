// `MockLLM`: a model that gives the replies of a list, in order.
import type { Completion, ToolCall } from "../../../protocol/models";
import {
  counted,
  getAttribute,
  type Keywords,
  PyDict,
  PyException,
  PyList,
  PyTuple,
  str,
  strValue,
  typeOf,
  type Value,
} from "../../../runtime/core";
import type { Effect } from "../../../runtime/system/effects";
import { toJsonable } from "../../../schema";
import { jsonText } from "../../json-text";
import { configurationError } from "../errors";
import { usageFrom } from "../messages";
import { ANYTHING, FLAG, listOf, MODEL_OPTIONS, readOptions } from "../options";
import { mockToolCallType } from "../records";
import { toolName } from "../tools/describe";
import type { ModelSource } from "./choice";
import { type Deployment, type Query, withOptions } from "./deployment";

const OPTIONS = { ...MODEL_OPTIONS, outputs: listOf("a list of replies", ANYTHING), verbose: FLAG };

/** byLLM ends a call with this tool, so its tests have it among their outputs. */
const FINISH_TOOL = "finish_tool";

function isToolCall(output: Value): boolean {
  return typeOf(output) === mockToolCallType;
}

/** What a model would have written to give this value. */
function replyFor(output: Value): string {
  const data = toJsonable(output, { byAlias: true });
  return strValue(data) ?? jsonText(data);
}

function contentOf(
  output: Value,
  serial: number,
  { tools = [] }: Query,
): Pick<Completion, "text" | "toolCalls"> {
  const calls = output instanceof PyList && output.items.length > 0 ? output.items : [output];
  if (!calls.every(isToolCall)) return { text: replyFor(output), toolCalls: [] };
  const toolCalls = calls.map((each, index): ToolCall => {
    const tool = getAttribute(each, "tool");
    return {
      id: `mock_${serial}_${index}`,
      name: strValue(tool) ?? toolName(tool),
      arguments: jsonText(getAttribute(each, "args") ?? new PyDict()),
    };
  });
  const args = getAttribute(calls[0], "args");
  const finishes =
    toolCalls[0].name === FINISH_TOOL && !tools.some(({ name }) => name === FINISH_TOOL);
  return finishes && args instanceof PyDict
    ? { text: replyFor(args.get("final_output") ?? null), toolCalls: [] }
    : { text: "", toolCalls };
}

/** `(reply, {"prompt_tokens": 850})` says what the reply used. */
function splitUsage(entry: Value): [output: Value, usage: Value] {
  const [output, usage] = entry instanceof PyTuple && entry.items.length === 2 ? entry.items : [];
  const isUsage =
    usage instanceof PyDict && [...usage.keys()].every((key) => str(key).includes("tokens"));
  return isUsage ? [output, usage] : [entry, null];
}

export function mockModel(name: string, settings: Keywords): ModelSource {
  const { outputs = [], ...options } = readOptions("MockLLM", OPTIONS, settings);
  let used = 0;
  const deployment: Deployment = {
    name,
    identity: outputs,
    // A test's bad reply must fail, and not use up the reply that was meant for the next call.
    attempts: 1,
    options: {},
    // biome-ignore lint/correctness/useYield: a mock needs nothing from the host.
    *complete(query): Effect<Completion> {
      if (used === outputs.length) {
        throw configurationError(
          `MockLLM has ${counted(outputs.length, "output")}, and was asked for another`,
          "Add one to its outputs for each reply that the script needs.",
        );
      }
      const [output, usage] = splitUsage(outputs[used++]);
      if (output instanceof PyException) throw output;
      return { ...contentOf(output, used, query), cutOff: false, usage: usageFrom(usage), cost: 0 };
    },
  };
  return {
    name,
    // biome-ignore lint/correctness/useYield: a mock needs nothing from the host.
    *deployments(): Effect<Deployment[]> {
      return [withOptions(deployment, options)];
    },
  };
}
