// The two ways to write an action: an arrow, and a function whose body is a string.
import {
  awaitValue,
  type KeywordNames,
  NativeFunction,
  type PausableBody,
  PyCoroutine,
  type PyFunction,
  PyMethod,
  type Steps,
  type Value,
} from "../runtime/core";
import { callWith, type PendingCall, unbound } from "../runtime/support/calls";
import { awaitEffect, block } from "../runtime/system/effects";
import { ActionFunction, TypedFunction } from "./action-function";
import { contextsFor } from "./files/context";
import { type Action, awaitAction, perform } from "./perform";
import { PromptFile } from "./prompt-file";
import type { ResultType } from "./result-type";
import { classifyTemplate, classifyValue, contentSource, type Source } from "./sources/classify";
import type { Template } from "./template";
import { toResultType } from "./types";

/** What stands before an arrow. */
type Written = Template | { value: Value } | { content: Value } | { call: PendingCall };

const ARROW = { name: "<action>", qualname: "<action>" };

/** `source -> type`. With `defers`, gives a coroutine that has not started. */
export function arrow(written: Written, type: Value, defers: boolean): Value {
  const effect = perform(actionFor(written, toResultType(type)));
  return defers ? new PyCoroutine(awaitAction(effect), ARROW) : block(effect);
}

function actionFor(written: Written, type: ResultType): Action {
  if ("template" in written)
    return { ...plainAction(classifyTemplate(written), type), contexts: contextsFor(written) };
  if ("value" in written) return plainAction(classifyValue(written.value), type);
  if ("content" in written) return plainAction(contentSource(written.content), type);

  const { callee, args, names } = unbound(written.call);
  if (callee instanceof ActionFunction) return callee.prepare(args, names, type);
  const value = callWith(written.call);
  return plainAction(
    givesContent(written.call.callee) ? contentSource(value) : classifyValue(value),
    type,
  );
}

function plainAction(source: Source, type: ResultType): Action {
  return { source, type, contexts: [] };
}

/** A method of a page's element, or a function that has validated its own result. */
function givesContent(callee: Value): boolean {
  const func = callee instanceof PyMethod ? callee.func : callee;
  if (func instanceof CheckedFunction) return true;
  const home = func instanceof NativeFunction ? func.owner?.dict.get("__module__") : undefined;
  return typeof home === "string" && home.startsWith("lamia");
}

export function promptFile(func: PyFunction, sites: number[]): Value {
  return new PromptFile(func, sites);
}

export function checkedFunction(func: PyFunction, fileType: PyFunction | undefined): Value {
  const { flavor } = func.code.info;
  return flavor === "plain" || flavor === "coroutine" ? new CheckedFunction(func, fileType) : func;
}

/** An ordinary function under a format or File type. What it returns is validated, and written. */
class CheckedFunction extends TypedFunction {
  override pausableBody = this.original.pausableBody && this.callPausing;

  private *callPausing(pausing: object, ...values: Value[]): Steps {
    const type = this.resultType(values);
    const result = yield* (this.original.pausableBody as PausableBody)(pausing, ...values);
    return block(perform(plainAction(contentSource(result), type)));
  }

  override call(args: readonly Value[], names?: KeywordNames): Value {
    const values = this.bindParameters(args, names);
    const type = this.resultType(values);
    const result = this.original.body(...values);
    if (result instanceof PyCoroutine) return new PyCoroutine(checkLater(result, type), this);
    return block(perform(plainAction(contentSource(result), type)));
  }
}

function* checkLater(coroutine: PyCoroutine, type: ResultType): Steps {
  const value = yield* awaitValue(coroutine);
  return yield* awaitEffect(perform(plainAction(contentSource(value), type)));
}
