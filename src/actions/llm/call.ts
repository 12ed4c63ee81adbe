// The one way to a model, for arrows, prompt functions, `.hu` files and `@by` functions alike.
import type { Reading } from "../../formats/format";
import type { Message } from "../../protocol/models";
import {
  call,
  isError,
  type PyException,
  PyFunction,
  PyMethod,
  str,
  toException,
  type Value,
} from "../../runtime/core";
import type { Effect } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";
import { countIfBlocking } from "../concurrency/blocking";
import { CALL_LLM, POST_LLM } from "../hooks/registry";
import { hooksFor } from "../hooks/run";
import type { NextStep, PlannedCall } from "../hooks/wrap";
import type { Action } from "../perform";
import { assemblePrompt } from "../prompts/assemble";
import type { PaidReply } from "../prompts/chain";
import { untypedReply } from "../prompts/untyped-reply";
import { formatFor } from "../sources/documents";
import type { TemplatePart } from "../template";
import { comparison, isComparable } from "./comparison";
import { Dialogue } from "./dialogue";
import { asModelError, configurationError } from "./errors";
import { messageList, say, textIn } from "./messages";
import { chainOf, LlmChoice } from "./models/choice";
import { type Deployment, withOptions } from "./models/deployment";
import type { CallOptions } from "./options";
import { meaningNotes } from "./semantics";
import { callSettings } from "./settings";
import { showValue } from "./show";
import type { Stream } from "./stream";
import { report } from "./telemetry";
import { toolsFor } from "./tools/describe";

/** `incl_info` is read at each call, and a function in it is called then. */
function backgroundOf({ incl_info }: CallOptions): TemplatePart[] {
  return [...(incl_info?.entries() ?? [])].flatMap(([name, given]) => {
    const value = given instanceof PyFunction || given instanceof PyMethod ? call(given) : given;
    return ["\n\nFor context, ", { value: str(name) }, ":\n", { value, isData: true }];
  });
}

function* deploymentsOf({ source, options }: LlmChoice): Effect<Deployment[]> {
  try {
    return (yield* source.deployments()).map((each) => withOptions(each, options));
  } catch (thrown) {
    throw isError(thrown, lamiaErrors.LamiaError) ? asModelError(thrown) : thrown;
  }
}

class ModelCall {
  private readonly startedAt = performance.now();
  private readonly paid: PaidReply[] = [];
  /** The latest exchange. A hook may cause several, or none. */
  private dialogue: Dialogue | undefined = undefined;
  private answer: Reading | undefined = undefined;
  private firstModel: string | undefined = undefined;

  constructor(
    private readonly planned: PlannedCall,
    private readonly hooks: Record<"around" | "after", PyFunction[]>,
    private readonly stream: Stream | undefined,
  ) {}

  *run(save: (reading: Reading) => void): Effect<Value> {
    const { planned, stream } = this;
    let step: NextStep = (each) => this.converse(each);
    if (this.hooks.around.length > 0) {
      const { wrapped }: typeof import("../hooks/wrap") = require("../hooks/wrap");
      step = wrapped(this.hooks.around, step);
      stream?.hold();
    }
    let reading: Reading;
    try {
      reading = yield* step(planned);
      save(reading);
    } catch (thrown) {
      this.report(() => toException(thrown));
      throw thrown;
    }
    const { conversation } = planned.llm.options;
    conversation?.items.push(...messageList(this.turnFor(reading)).items);
    this.report(() => (stream ? "[streaming]" : this.textFor(reading)));
    if (stream)
      yield* stream.end(
        str(reading.value),
        this.paid.map(({ reply }) => reply.usage),
      );
    return planned.type.isUntyped ? untypedReply(str(reading.value)) : reading.value;
  }

  private converse(planned: PlannedCall): Effect<Reading> {
    const { compare } = comparison;
    if (compare === undefined || !isComparable(planned)) return this.askModels(planned);
    const options = { ...planned.llm.options, max_retries: 1 };
    return compare(
      (model) => this.askModels({ ...planned, llm: new LlmChoice(chainOf([model]), options) }),
      this.paid,
    );
  }

  private *askModels({ content, llm, type, caller }: PlannedCall): Effect<Reading> {
    const { options } = llm;
    const question = {
      content,
      options,
      format: formatFor(type, type.file?.path),
      wanted: type,
      tools: toolsFor(options.tools ?? [], caller?.args.get("self")),
      hooks: this.hooks.after,
      stream: this.stream,
    };
    yield* countIfBlocking();
    const settings = yield* callSettings();
    const models = yield* deploymentsOf(llm);
    this.firstModel = models[0].name;
    this.dialogue = new Dialogue(question, models, settings, this.paid);
    this.answer = yield* this.dialogue.run();
    return this.answer;
  }

  /** An answer that a hook gave stands in for the model's. */
  private turnFor(reading: Reading): Message[] {
    if (this.dialogue !== undefined && reading === this.answer) return this.dialogue.added;
    const text = reading.text ?? showValue({ value: reading.value, isData: true }, []);
    return [{ role: "user", content: this.planned.content }, say("assistant", text)];
  }

  private textFor(reading: Reading): string {
    return textIn(this.turnFor(reading).at(-1)?.content ?? []);
  }

  private report(outcome: () => string | PyException): void {
    const { caller, content, llm } = this.planned;
    report(() => ({
      caller,
      content,
      messages: this.dialogue?.messages ?? [{ role: "user", content }],
      paid: this.paid,
      model: this.firstModel ?? llm.source.name,
      startedAt: this.startedAt,
      outcome: outcome(),
    }));
  }
}

/** `save` is part of the call: if it fails, the conversation is left as it was. */
export function* callModel(
  { type, contexts, caller, llm = new LlmChoice() }: Action,
  parts: TemplatePart[],
  save: (reading: Reading) => void,
  stream?: Stream,
): Effect<Value> {
  const { options } = llm;
  if (options.logging && !options.stream) {
    throw configurationError(
      "logging=True gives events, which only a stream has",
      "Add stream=True. To log whole calls, use register_agent_callback.",
    );
  }
  const format = formatFor(type, type.file?.path);
  const instructions = [...meaningNotes(caller, type.annotation), format.describe(type)]
    .filter(Boolean)
    .join("\n\n");
  const content = yield* assemblePrompt(
    [...parts, ...backgroundOf(options)],
    contexts,
    instructions,
  );
  const filter = { type, functionName: caller?.func.name };
  const hooks = { around: hooksFor(CALL_LLM, filter), after: hooksFor(POST_LLM, filter) };
  return yield* new ModelCall({ content, llm, type, caller }, hooks, stream).run(save);
}
