// What the tasks that call into a script, rather than run it, have in common.

import { parse } from "node:path";
import {
  errors,
  findAttribute,
  getAttribute,
  isError,
  mappingEntries,
  PyCoroutine,
  PyModule,
  str,
  type Value,
} from "../../runtime/core";
import { fileModule } from "../../runtime/modules/files";
import type { ProgramText } from "../../runtime/modules/loader";
import { loadedModules } from "../../runtime/modules/sys";
import { disk } from "../../runtime/system/disk";
import { runCoroutine } from "../../stdlib/asyncio/runner";
import { typeHints } from "../../stdlib/typing/hints";
import type { Statement } from "../../syntax/ast";
import { decodeSource } from "../../syntax/decode";
import { parseModule } from "../../syntax/parse";
import { createSource, dialectOf } from "../../syntax/source";
import { library } from "../thread/library";

/** The script's module, not yet run. It is not `__main__`, so a guarded block stays out. */
export function scriptModule(path: string): PyModule {
  const { name } = parse(path);
  // A script called csv.lm that imports csv means the library, not itself.
  const module = fileModule(library.hasBuiltinModule(name) ? `<${name}>` : name, path);
  loadedModules.set("__main__", new PyModule("__main__"));
  loadedModules.set(module.name, module);
  return module;
}

/** Raises Python's `SyntaxError`, as running the file would. */
export function statementsOf({ hasAmbientNames }: PyModule, path: string): Statement[] {
  const content = disk.readFile(path);
  const hasActions = hasAmbientNames === true;
  const text: ProgramText = { path, content, hasActions, isExpression: false, hasLocals: false };
  library.compile(text);
  return parseModule(createSource(path, decodeSource(content), dialectOf(path, hasActions))).body;
}

export function annotationsOf(func: Value): Map<string, Value> {
  const inner = findAttribute(func, "__wrapped__");
  if (inner !== undefined) return annotationsOf(inner);
  try {
    return typeHints(func);
  } catch (thrown) {
    if (!isError(thrown, errors.NameError)) throw thrown;
    // A quoted type may name something that only a type checker imports.
    const written = mappingEntries(getAttribute(func, "__annotations__")) ?? [];
    const resolved = written.filter(([, annotation]) => typeof annotation !== "string");
    return new Map(resolved.map(([name, annotation]) => [str(name), annotation]));
  }
}

/** What a call comes to, whether its function is `async` or not. */
export function settled(result: Value): Value {
  return result instanceof PyCoroutine ? runCoroutine(result) : result;
}
