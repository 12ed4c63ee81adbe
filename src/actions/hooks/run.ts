// Finds the hooks that apply to a model call, and runs them.
import { basename, join } from "node:path";
import { TEXT } from "../../formats";
import {
  equals,
  errors,
  isError,
  locateSite,
  type PyException,
  type PyFunction,
  PyModule,
  state,
  storageOf,
  str,
  strValue,
  typeName,
} from "../../runtime/core";
import { importModule } from "../../runtime/modules/import";
import { isPartlyRun } from "../../runtime/modules/partial";
import { loadedModules } from "../../runtime/modules/sys";
import { disk, folders } from "../../runtime/system/disk";
import { ask, type Effect } from "../../runtime/system/effects";
import type { ResultType } from "../result-type";
import { definedHooks, type HookEvent, type HookFilter } from "./registry";

/** What a hook's filters are held against. An arrow after a string has no function name. */
export interface HookedCall {
  type: ResultType;
  functionName?: string;
}

/** Marks a task that is inside a hook. */
const IN_HOOK = {};

/** Call it before the model is asked, so that a broken `hooks.lm` costs nothing. */
export function hooksFor(event: HookEvent, call: HookedCall): PyFunction[] {
  // A hook may ask a model itself, and must not then be called without end.
  if (state.taskLocals.get(IN_HOOK)) return [];
  importHooksFile();
  return [...definedHooks.values()]
    .filter(({ func }) => !isPartlyRun(func.code.unit.globals))
    .filter(({ filter }) => filter.event === event && applies(filter, call))
    .map(({ func }) => func);
}

/** Runs `work` inside a hook or, for the step that a hook hands back, outside it again. */
export function* whileInHook<Result>(isInside: boolean, work: Effect<Result>): Effect<Result> {
  const wasInside = state.taskLocals.get(IN_HOOK);
  state.taskLocals = new Map(state.taskLocals).set(IN_HOOK, isInside);
  try {
    return yield* work;
  } finally {
    state.taskLocals = new Map(state.taskLocals).set(IN_HOOK, wasInside);
  }
}

function importHooksFile(): void {
  const path = join(folders.script, "hooks.lm");
  const main = loadedModules.get("__main__");
  const isScript = main instanceof PyModule && storageOf(main).$__file__ === path;
  if (!isScript && disk.find(path)?.isFile()) importModule("hooks");
}

function applies({ resultType, functionName }: HookFilter, call: HookedCall): boolean {
  if (functionName?.test(call.functionName ?? "") === false) return false;
  if (resultType === undefined) return true;
  const { format, annotation } = resultType;
  return (
    (format === undefined || format === (call.type.isUntyped ? TEXT : call.type.format)) &&
    (annotation === undefined || equals(annotation, call.type.annotation ?? null))
  );
}

/** Passes a reply through each `post_llm` hook. One that fails is reported and skipped. */
export function* rewriteReply(reply: string, hooks: readonly PyFunction[]): Effect<string> {
  let text = reply;
  for (const hook of hooks) {
    const outcome = tryHook(hook, text);
    if (typeof outcome === "string") {
      text = outcome;
      continue;
    }
    const { unit } = hook.code;
    const place = `${basename(unit.path)}:${locateSite(unit, outcome.site).line}`;
    yield* ask("terminal.note", {
      text: `the hook ${hook.name}() was skipped: at ${place} ${outcome.problem}`,
    });
  }
  return text;
}

function tryHook(hook: PyFunction, text: string): string | { problem: string; site: number } {
  const { taskLocals } = state;
  const { site } = hook.code.info;
  state.taskLocals = new Map(taskLocals).set(IN_HOOK, true);
  try {
    const result = hook.call([text]);
    const given = result === null ? "nothing" : typeName(result);
    return (
      strValue(result) ?? { problem: `it returned ${given}. End it with 'return' and text.`, site }
    );
  } catch (thrown) {
    if (!isError(thrown, errors.Exception)) throw thrown;
    return { problem: `it raised ${describe(thrown)}`, site: thrown.traceback?.site ?? site };
  } finally {
    state.taskLocals = taskLocals;
  }
}

function describe(error: PyException): string {
  return [typeName(error), str(error)].filter(Boolean).join(": ");
}
