// The hooks that a run has defined. Every annotated `def` passes here, so this file stays light.
import { type PyFunction, PyObject, typeError } from "../../runtime/core";
import type { ResultType } from "../result-type";

/** A moment in a model call at which hooks run. */
export class HookEvent extends PyObject {
  constructor(
    readonly name: string,
    /** What its hooks are called with. */
    readonly parameters: readonly string[],
    readonly mayBeAsync: boolean = false,
  ) {
    super();
  }
}

export const POST_LLM = new HookEvent("post_llm", ["content"]);
export const CALL_LLM = new HookEvent("call_llm", ["call", "proceed"], true);
export const HOOK_EVENTS = [POST_LLM, CALL_LLM];

/** What `Hook(...)` gives: an event, and the calls that it is limited to. */
export class HookFilter extends PyObject {
  constructor(
    readonly event: HookEvent,
    readonly resultType: ResultType | undefined,
    readonly functionName: RegExp | undefined,
  ) {
    super();
  }
}

export interface Hook {
  func: PyFunction;
  filter: HookFilter;
}

/** By file and name, so that a `def` that runs again replaces its hook. */
export const definedHooks = new Map<string, Hook>();

export function defineHook(func: PyFunction, filter: HookFilter): void {
  const { name, parameters, mayBeAsync } = filter.event;
  const { info, unit } = func.code;
  const takesThem =
    func.requiredPositional <= parameters.length &&
    (info.positional >= parameters.length || info.hasVarArgs);
  const returns = func.flavor === "plain" || (mayBeAsync && func.flavor === "coroutine");
  if (!takesThem || !returns) {
    throw typeError(
      `${func.name}() cannot be a ${name} hook`,
      `Write a plain function with 'return': def ${func.name}(${parameters.join(", ")}) -> Hook(${name}):`,
    );
  }
  definedHooks.set(`${unit.path}:${func.qualname}`, { func, filter });
}
