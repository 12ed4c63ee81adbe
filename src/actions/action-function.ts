import {
  type CodeFlavor,
  DIRECT_ENTRIES,
  type KeywordNames,
  PyCoroutine,
  PyFunction,
  PyList,
  PyTuple,
  strValue,
  typeError,
  type Value,
  valueError,
} from "../runtime/core";
import { awaitEffect, block } from "../runtime/system/effects";
import { contextsFor, type FilesContext, openContexts } from "./files/context";
import { type Action, perform } from "./perform";
import { ResultType } from "./result-type";
import { classifyTemplate } from "./sources/classify";
import type { Template } from "./template";
import { toResultType } from "./types";

/** A function whose return type is acted on. To a script it is a function like any other. */
export abstract class TypedFunction extends PyFunction {
  /** `fileType` gives its `File(...)` from its parameters, which the path may use. */
  constructor(
    protected readonly original: PyFunction,
    private readonly fileType: PyFunction | undefined,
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
    return toResultType(
      this.fileType ? this.fileType.body(...values) : this.annotations?.get("return"),
    );
  }
}

/** A function whose body is a string. Its compiled body only gathers the template's values. */
export class ActionFunction extends TypedFunction {
  private readonly definedIn: readonly FilesContext[] = openContexts();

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
    return this.isAsync ? this.defer(args, names) : block(perform(this.prepare(args, names)));
  }

  override defer(args: readonly Value[], names?: KeywordNames): Value {
    return new PyCoroutine(awaitEffect(perform(this.prepare(args, names))), this);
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
    const template = this.original.body(...values) as unknown as Template;
    const declared = this.resultType(values);
    return {
      source: classifyTemplate(template),
      type: override === undefined ? declared : combined(declared, override),
      models: modelNames(givenAt < 0 ? (values[declaredAt] ?? null) : args[argumentAt]),
      contexts: contextsFor(template, this.definedIn),
      functionName: this.name,
    };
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

function modelNames(models: Value): string[] | null {
  if (models === null) return null;
  const names = (
    models instanceof PyList || models instanceof PyTuple ? models.items : [models]
  ).map(strValue);
  const hint = 'Write models="openai:gpt-4o-mini", or a list of such names.';
  if (!names.every((name) => name !== undefined))
    throw typeError("models must be a name or a list of names", hint);
  if (names.length === 0) throw valueError("models is an empty list", hint);
  return names;
}
