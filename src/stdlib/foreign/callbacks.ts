// What Python can ask of the script, and tell it.
import { isUtf8 } from "node:buffer";
import {
  bind,
  call,
  callMethod,
  callSpecial,
  findAttribute,
  type Keywords,
  PyBytes,
  type PyException,
  type PyTuple,
  type PyType,
  typeOf,
  type Value,
} from "../../runtime/core";
import { currentStream } from "../../runtime/io/standard-streams";
import { lineOf } from "../../runtime/types/code";
import { resolveDottedName } from "../support/dotted-names";
import { entriesOf } from "../traceback/stack";
import { standardMember } from "./values";
import type { Notice, PassedCall } from "./wire";

function callStandard(module: string, name: Value, ...args: Value[]): Value {
  return call(standardMember(module, name as string) as Value, args);
}

function callPacked(callee: Value, args: Value, pairs: Value): Value {
  const entries = (pairs as PyTuple).items.map((pair) => (pair as PyTuple).items);
  const keywords: Keywords = new Map(entries.map(([name, value]) => [name as string, value]));
  return call(callee, (args as PyTuple).items, keywords);
}

function memberOf(cls: Value, name: Value): Value {
  return (cls as PyType).lookup(name as string) ?? null;
}

const CALLBACKS: Record<string, (...args: Value[]) => Value> = {
  builtin: (name, ...args) => callStandard("builtins", name, ...args),
  call: callPacked,
  copy: (name, value) => callStandard("copy", name, value),
  invoke: (cls, name, args, pairs) => callPacked(memberOf(cls, name), args, pairs),
  member: (cls, name, instance) =>
    instance === null
      ? bind(memberOf(cls, name), undefined, cls as PyType)
      : bind(memberOf(cls, name), instance, typeOf(instance)),
  read: (method, size) => callMethod(currentStream("stdin"), method as string, size),
  resolve: (path) => resolveDottedName(path as string),
  store: (cls, name, instance, value) =>
    callSpecial(memberOf(cls, name), "__set__", instance, value) ?? null,
  warn: (...args) => callStandard("warnings", "warn_explicit", ...args),
};

export function answerCallback(operation: string, args: readonly Value[]): Value {
  return CALLBACKS[operation](...args);
}

/** So that a traceback that Python prints, as for a failed test, shows the script's lines. */
export function passedCalls(error: PyException): PassedCall[] {
  return entriesOf(error.traceback).map((entry) => [
    entry.code.unit.path,
    lineOf(entry),
    entry.code.info.name,
  ]);
}

function print(stream: "stdout" | "stderr", data: Buffer): void {
  const file = currentStream(stream);
  if (file === null) return;
  const buffer = isUtf8(data) ? undefined : findAttribute(file, "buffer");
  if (buffer === undefined) callMethod(file, "write", data.toString());
  else callMethod(buffer, "write", new PyBytes(new Uint8Array(data)));
}

export function takeNotice(notice: Exclude<Notice, { topic: "role" }>): void {
  if (notice.topic === "output") {
    print(notice.details[0], Buffer.from(notice.details[1], "latin1"));
  } else {
    const [name, level, text] = notice.details;
    callMethod(callStandard("logging", "getLogger", name), "log", level, text);
  }
}
