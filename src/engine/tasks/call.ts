import { basename } from "node:path";
import { definitionsIn } from "../../compile/outline";
import {
  call,
  closestName,
  didYouMean,
  errors,
  getAttribute,
  isError,
  PyGenerator,
  PyList,
  str,
  strValue,
  toArray,
  type Value,
} from "../../runtime/core";
import { runModuleFile } from "../../runtime/modules/files";
import { flushOutput } from "../../runtime/system/output";
import { toJsonable } from "../../schema";
import { serializeJson } from "../../stdlib/json";
import type { FunctionDef } from "../../syntax/ast";
import { runDefinitions } from "../project/definitions";
import { CallMistake, readArguments } from "./call-arguments";
import { scriptModule, settled, statementsOf } from "./script-file";
import type { CallOrder, Performer } from "./task";

export const callFunction: Performer<"call"> = (path, order, report) => {
  try {
    const module = scriptModule(path);
    const functions = definitionsIn(statementsOf(module, path)).filter(
      (node) => node.kind === "FunctionDef",
    );
    const { definition, words } = choose(functions, order, basename(path));
    if (order.runsWholeFile) runModuleFile(module, path);
    else runDefinitions(module, path, "--whole-file");

    const func = getAttribute(module, definition.name.id);
    const { args, keywords } = readArguments(func, definition, { ...order, words });
    const text = textOf(settled(call(func, args, keywords)));
    flushOutput();
    report({ text });
  } catch (thrown) {
    if (!(thrown instanceof CallMistake)) throw thrown;
    report({ mistake: thrown.message, hint: thrown.hint });
  }
};

function choose(
  functions: FunctionDef[],
  { name, words, input }: CallOrder,
  file: string,
): { definition: FunctionDef; words: string[] } {
  const names = [...new Set(functions.map((node) => node.name.id))];
  const named = (wanted: string): FunctionDef | undefined =>
    functions.findLast((node) => node.name.id === wanted.normalize("NFKC"));
  const last = functions.findLast((node) => !node.name.id.startsWith("_")) ?? functions.at(-1);
  if (last === undefined)
    throw new CallMistake(`${file} defines no function`, `To run it, use: lamia run ${file}`);

  const wanted = name ?? words.at(0);
  if (wanted === undefined) return { definition: last, words };
  const definition = named(wanted);
  if (definition !== undefined)
    return { definition, words: name === undefined ? words.slice(1) : words };

  const missing = `${file} has no function '${wanted}'`;
  if (name !== undefined || (input !== undefined && !wanted.includes("=")))
    throw new CallMistake(missing, didYouMean(wanted, names) ?? `It has: ${names.join(", ")}.`);
  // A slip in the name would otherwise become an argument of another function.
  const meant = closestName(wanted, names);
  if (meant === undefined) return { definition: last, words };
  throw new CallMistake(
    missing,
    `Did you mean '${meant}'? If it is an argument, put the function's name before it.`,
  );
}

function textOf(result: Value): string | null {
  if (result === null) return null;
  const value = result instanceof PyGenerator ? new PyList(toArray(result)) : result;
  try {
    const data = toJsonable(value);
    return strValue(data) ?? serializeJson(data, { ensureAscii: false });
  } catch (thrown) {
    if (!isError(thrown, errors.Exception)) throw thrown;
    // JSON has no form for it.
    return str(value);
  }
}
