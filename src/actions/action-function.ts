import {
  type CodeFlavor,
  DIRECT_ENTRIES,
  type KeywordNames,
  PyCoroutine,
  PyFunction,
  type Value,
} from "../runtime/core";
import { send } from "../runtime/system/channel";
import { block } from "../runtime/system/effects";
import { immediately } from "../stdlib/support/coroutines";
import { contextsFor, type FilesContext, openContexts } from "./files/context";
import type { LlmChoice } from "./llm/models/choice";
import type { Action, Caller } from "./perform";
import { ResultType } from "./result-type";
import { classifyTemplate } from "./sources/classify";
import type { Template } from "./template";
import { toResultType } from "./types";

let performing: typeof import("./perform") | undefined;

/** Most of lamia loads at a first call. For a prompt, the host loads its own part meanwhile. */
function performerOf({ source }: Action): typeof import("./perform") {
  if (performing === undefined && source.kind === "prompt")
    send({ kind: "models.prepare", payload: null });
  performing ??= require("./perform") as typeof import("./perform");
  return performing;
}

/** A function whose return type is acted on. To a script it is a function like any other. */
export abstract class TypedFunction extends PyFunction {
  /** `fileType` gives its `File(...)` from its parameters, which the path may use. */
  constructor(
    readonly original: PyFunction,
    readonly fileType: PyFunction | undefined,
  ) {
    super(
      original.code,
      original.body,
      original.defaults,
      original.keywordDefaults,
      original.annotations,
    );
    for (const entry of DIRECT_ENTRIES) Reflect.deleteProperty(this, entry);
  }

  protected resultType(values: Value[]): ResultType {
    return toResultType(this.fileType ? this.fileType.body(...values) : this.returnAnnotation());
  }

  protected returnAnnotation(): Value | undefined {
    return this.annotations?.get("return");
  }
}

/** A function whose body is a string. Its compiled body only gathers the template's values. */
export class ActionFunction extends TypedFunction {
  definedIn: readonly FilesContext[] = openContexts();

  constructor(
    original: PyFunction,
    fileType: PyFunction | undefined,
    readonly isAsync: boolean,
  ) {
    super(original, fileType);
  }

  override get flavor(): CodeFlavor {
    return this.isAsync ? "coroutine" : "plain";
  }

  override call(args: readonly Value[], names?: KeywordNames): Value {
    const action = this.prepare(args, names);
    if (action.llm?.options.stream) return this.stream(action);
    const { awaitAction, perform } = performerOf(action);
    return this.isAsync
      ? new PyCoroutine(awaitAction(perform(action)), this)
      : block(perform(action));
  }

  override defer(args: readonly Value[], names?: KeywordNames): Value {
    const action = this.prepare(args, names);
    const { awaitAction, perform } = performerOf(action);
    const steps = action.llm?.options.stream
      ? immediately(() => this.stream(action))
      : awaitAction(perform(action));
    return new PyCoroutine(steps, this);
  }

  private stream(action: Action): Value {
    const { startStream }: typeof import("./llm/stream") = require("./llm/stream");
    return startStream(action, this);
  }

  /** The action for one call. `override` is the type of an arrow after the call. */
  prepare(args: readonly Value[], names: KeywordNames = [], override?: ResultType): Action {
    const declaredAt = this.code.info.parameters.indexOf("models");
    // Every action takes `models=`, whether it declares it or not.
    const givenAt = declaredAt < 0 ? names.indexOf("models") : -1;
    const argumentAt = args.length - names.length + givenAt;
    const values =
      givenAt < 0
        ? this.bindParameters(args, names)
        : this.bindParameters(args.toSpliced(argumentAt, 1), names.toSpliced(givenAt, 1));
    const { parameters } = this.code.info;
    const caller = { func: this, args: new Map(parameters.map((name, at) => [name, values[at]])) };
    caller.args.delete("models");
    const template = this.templateFor(values, caller);
    const declared = this.resultType(values);
    return {
      source: classifyTemplate(template),
      type: override === undefined ? declared : combined(declared, override),
      llm: this.choiceFor(givenAt < 0 ? (values[declaredAt] ?? null) : args[argumentAt]),
      contexts: contextsFor(template, this.definedIn),
      caller,
    };
  }

  protected templateFor(values: Value[], _: Caller): Template {
    return this.original.body(...values) as unknown as Template;
  }

  protected choiceFor(models: Value): LlmChoice | undefined {
    if (models === null) return undefined;
    const {
      fromModelsArgument,
    }: typeof import("./llm/models/classes") = require("./llm/models/classes");
    return fromModelsArgument(models);
  }
}

/** `f() -> File("x")` keeps the format that `f` declares. */
function combined(declared: ResultType, override: ResultType): ResultType {
  const { format, annotation, strict } = override.isUntyped ? declared : override;
  return new ResultType(
    format,
    annotation,
    strict,
    override.file ?? (override.isUntyped ? declared.file : undefined),
  );
}
