// `Hook(call_llm)`: a function that stands around a whole model call, and is given the next step.
import { createHash } from "node:crypto";
import type { Reading } from "../../formats/format";
import type { ContentPart } from "../../protocol/models";
import {
  Callable,
  defineMethods,
  defineProperties,
  dictOf,
  isError,
  type KeywordNames,
  nativeType,
  PyCoroutine,
  type PyFunction,
  PyObject,
  repr,
  splitArguments,
  typeError,
  type Value,
} from "../../runtime/core";
import { awaitEffect, block, type Effect } from "../../runtime/system/effects";
import { validationErrorType } from "../../schema";
import { invoke } from "../concurrency/invoke";
import { jsonText } from "../json-text";
import { textContent, textIn } from "../llm/messages";
import type { LlmChoice } from "../llm/models/choice";
import { fromModelsArgument } from "../llm/models/classes";
import { ANYTHING, readOptions, TEXT } from "../llm/options";
import { toolName } from "../llm/tools/describe";
import { type Caller, readContent } from "../perform";
import type { ResultType } from "../result-type";
import { whileInHook } from "./run";

/** A model call that is about to be made. */
export interface PlannedCall {
  content: ContentPart[];
  llm: LlmChoice;
  type: ResultType;
  caller: Caller | undefined;
}

export type NextStep = (call: PlannedCall) => Effect<Reading>;

class CallView extends PyObject {
  constructor(readonly planned: PlannedCall) {
    super();
  }
}

function modelName({ llm: { source } }: PlannedCall): string {
  return source.name ?? block(source.deployments())[0].name;
}

/** The same for two calls that would send the same request, also in another run. */
function keyOf(planned: PlannedCall): string {
  const { tools = [], conversation = null, ...others } = planned.llm.options;
  const plain = Object.entries(others).filter(([, value]) => !(value instanceof PyObject));
  const hash = createHash("sha256").update(
    JSON.stringify([
      modelName(planned),
      repr(planned.type),
      plain,
      tools.map(toolName),
      jsonText(conversation),
    ]),
  );
  for (const part of planned.content) hash.update(part.type === "text" ? part.text : part.data);
  return hash.digest("hex");
}

const callViewType = nativeType("lamia.ModelCall", CallView, { final: true });
defineProperties(callViewType, {
  name: ({ planned }) => planned.caller?.func.name ?? "<action>",
  function: ({ planned }) => planned.caller?.func ?? null,
  arguments: ({ planned }) => dictOf(planned.caller?.args ?? []),
  model_name: ({ planned }) => modelName(planned),
  prompt: ({ planned }) => textIn(planned.content),
  key: ({ planned }) => keyOf(planned),
});
defineMethods(callViewType, {
  "__repr__()": ({ planned }) => `<model call ${planned.caller?.func.name ?? "of an arrow"}>`,
});

const CHANGES = { prompt: TEXT, models: ANYTHING };

/** Like an action, it blocks when it is called and lets other tasks run when it is awaited. */
class Proceed extends Callable {
  /** What it has given, so that a result that the hook passes on is not validated again. */
  readonly readings: Reading[] = [];

  constructor(
    private readonly planned: PlannedCall,
    private readonly next: NextStep,
  ) {
    super();
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    return block(this.run(this.changed(args, names)));
  }

  override defer(args: readonly Value[], names?: KeywordNames): Value {
    const steps = awaitEffect(this.run(this.changed(args, names)));
    return new PyCoroutine(steps, { name: "proceed", qualname: "proceed" });
  }

  private changed(args: readonly Value[], names?: KeywordNames): PlannedCall {
    const [positional, keywords] = splitArguments(args, names);
    if (positional.length > 0)
      throw typeError(
        "proceed() takes only named changes",
        "Write proceed(), or give it prompt= or models=.",
      );
    const { prompt, models } = readOptions("proceed()", CHANGES, keywords);
    const { content, llm } = this.planned;
    return {
      ...this.planned,
      content:
        prompt === undefined
          ? content
          : [...textContent(prompt), ...content.filter(({ type }) => type === "image")],
      llm: models === undefined ? llm : llm.under(fromModelsArgument(models)),
    };
  }

  private *run(planned: PlannedCall): Effect<Value> {
    const reading = yield* whileInHook(false, this.next(planned));
    this.readings.push(reading);
    return reading.value;
  }
}

nativeType("lamia.Proceed", Proceed, { final: true });

function* runHook(hook: PyFunction, planned: PlannedCall, next: NextStep): Effect<Reading> {
  const proceed = new Proceed(planned, next);
  const value = yield* whileInHook(true, invoke(hook, [new CallView(planned), proceed]));
  const passedOn = proceed.readings.findLast((reading) => reading.value === value);
  if (passedOn !== undefined) return passedOn;
  if (value === null && (proceed.readings.length > 0 || planned.type.annotation === undefined))
    throw typeError(`the hook ${hook.name}() returned nothing`, "End it with: return proceed()");
  try {
    return yield* readContent(value, planned.type);
  } catch (thrown) {
    if (isError(thrown, validationErrorType))
      thrown.hint = `The hook ${hook.name}() returned this. It must give a value of the call's type.`;
    throw thrown;
  }
}

/** The first hook is outermost. */
export function wrapped(hooks: readonly PyFunction[], innermost: NextStep): NextStep {
  return hooks.reduceRight<NextStep>(
    (next, hook) => (planned) => runHook(hook, planned, next),
    innermost,
  );
}
