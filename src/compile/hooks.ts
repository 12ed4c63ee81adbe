// `def f(content) -> Hook(...)`. The forms that would quietly never run are refused here.
import type { FunctionDef } from "../syntax/ast";
import { SourceError } from "../syntax/source";
import { rootName } from "./children";
import type { UnitWriter } from "./unit-writer";

export function declaresHook(node: FunctionDef, unit: UnitWriter): boolean {
  const { returns, action, decorators } = node;
  if (returns === null || rootName(returns) !== "Hook") return false;
  if (returns.kind !== "Call") {
    // It may be the script's own class of that name.
    if (unit.source.dialect !== "lamia" || unit.resolution.root.bound.has("Hook")) return false;
    throw new SourceError("a hook must say when it runs", returns, "Write -> Hook(post_llm).");
  }
  if (action !== null) {
    throw new SourceError(
      "the body of a hook cannot be a bare prompt",
      action,
      'To ask a model in a hook, write: return "..." -> TEXT',
    );
  }
  if (decorators.length > 0) {
    throw new SourceError(
      "a hook cannot have a decorator",
      decorators[0],
      "Decorate another function, and call that from the hook.",
    );
  }
  return true;
}
