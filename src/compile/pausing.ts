// Which functions are compiled a second time, in the form that lets `parallel` overlap them.
import type { FunctionDef } from "../syntax/ast";
import type { Frame } from "./frame";
import type { Scope } from "./scope";

/** Overlapping calls of such a function could lose an update, or each pay for what one would cache. */
function assignsSharedState(scope: Scope): boolean {
  const isShared = (name: string): boolean =>
    name === "self" || name === "cls" || !scope.bound.has(name);
  return (
    [...scope.declared.keys()].some((name) => scope.bound.has(name)) ||
    [...scope.storedInto].some(isShared) ||
    scope.updatesAcrossCall
  );
}

export function hasPausingForm({ unit, scope }: Frame, node: FunctionDef): boolean {
  const isOrdinary = node.action === null && scope.flavor === "plain";
  return (
    isOrdinary &&
    unit.source.dialect === "lamia" &&
    unit.resolution.mayOverlap &&
    !assignsSharedState(scope)
  );
}
