// Reading, writing and deleting variables. Each function gives an expression.
import type { Span } from "../syntax/ast";
import type { Frame } from "./frame";
import { property, quote, variable } from "./literals";

export function loadName(frame: Frame, node: Span, written: string): string {
  const name = frame.scope.mangle(written);
  const outside = loadFromHome(frame, node, name);
  if (!frame.scope.usesMapping(name)) return outside;
  return `((t = ${frame.op(node, "findName", "ns", quote(name))}) !== undefined ? t : ${outside})`;
}

function loadFromHome(frame: Frame, node: Span, name: string): string {
  const home = frame.scope.homeOf(name);
  if (home.kind === "global") {
    const slowly = frame.op(node, "loadGlobal", "unit", quote(name));
    if (frame.scope.root.bound.has(name) || frame.scope.declared.has(name)) {
      return `((t = G${property(name)}) !== undefined ? t : ${slowly})`;
    }
    // Most likely a builtin. A None goes on to the slow path, which tells it from "unbound".
    const builtins = frame.unit.constant(`${frame.use("builtinsOf")}(G)`);
    return `((t = G${property(name)}) !== undefined ? t : ${builtins}${property(name)} ?? ${slowly})`;
  }
  const isLocal = home.owner === frame.scope;
  const isCertain = isLocal
    ? frame.isAssigned(name)
    : home.owner.parameters.includes(name) && !home.owner.deleted.has(name);
  if (isCertain) return variable(name);
  const fail = frame.op(node, isLocal ? "unboundLocal" : "unboundFree", "unit", quote(name));
  return `(${variable(name)} !== undefined ? ${variable(name)} : ${fail})`;
}

/** The variable's value, or undefined when it is unbound or a builtin. */
export function peekName(frame: Frame, written: string): string {
  const name = frame.scope.mangle(written);
  return frame.scope.homeOf(name).kind === "global" ? `G${property(name)}` : variable(name);
}

export function storeName(frame: Frame, node: Span, written: string, value: string): string {
  const name = frame.scope.mangle(written);
  if (frame.scope.usesMapping(name)) return frame.op(node, "setItem", "ns", quote(name), value);
  return `${peekName(frame, written)} = ${value}`;
}

/** A statement. Unlike `storeName`, it certainly runs, so later reads need no check. */
export function assignName(frame: Frame, node: Span, written: string, value: string): string {
  frame.noteAssigned(frame.scope.mangle(written));
  return `${storeName(frame, node, written, value)};`;
}

export function deleteName(frame: Frame, node: Span, written: string): string {
  const name = frame.scope.mangle(written);
  if (frame.scope.usesMapping(name)) return frame.op(node, "deleteName", "ns", quote(name));
  if (frame.scope.homeOf(name).kind === "global")
    return frame.op(node, "deleteGlobal", "G", quote(name));
  return `${loadFromHome(frame, node, name)}, ${variable(name)} = undefined`;
}

/** What `locals()` gives here. */
export function currentLocals(frame: Frame): string {
  const { scope } = frame;
  if (scope.kind === "module") return "undefined";
  if (!scope.hasVariables) return "ns";
  const names = [...scope.locals, ...scope.free];
  const dict = `${frame.localsDict()} ??= new ${frame.use("PyDict")}()`;
  return `${frame.use("updateLocals")}(${dict}, ${JSON.stringify(names)}, [${names.map(variable).join(", ")}])`;
}
