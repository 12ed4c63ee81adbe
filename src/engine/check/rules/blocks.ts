// Which `with files(...)` blocks may be open when a reference is resolved.
import type * as ast from "../../../syntax/ast";
import type { Inspection } from "../inspection";
import { itemsOf } from "../literals";
import type { Script } from "../script";

/** The folders of one `files(...)` call. Undefined if they are not spelt out. */
export type Block = string[] | undefined;

export function namedFolders(inspection: Inspection): ast.Expression[] {
  return filesCalls(inspection).flatMap((call) => foldersOf(inspection.script, call));
}

/** Innermost first. */
export function blocksAround(inspection: Inspection, node: ast.Span): Block[] {
  const { script } = inspection;
  const calls = filesCalls(inspection);
  return script
    .ancestorsOf(node)
    .flatMap((outer) => (outer.kind === "With" ? outer.items.toReversed() : []))
    .flatMap(({ manager }) => calls.filter((call) => call === script.follow(manager)))
    .map((call) => blockOf(script, call));
}

/** The other blocks that could be open: for a function or a prompt file, any in the project. */
export function* blocksOfCallers(inspection: Inspection, node: ast.Span): Generator<Block> {
  const { script } = inspection;
  const { root } = script.resolution;
  const isAtTop = script.scopeOf(node).container === root;
  for (const call of filesCalls(inspection)) {
    const endsInSight = script.parentOf(call)?.kind === "With" && script.scopeOf(call) === root;
    if (!isAtTop || !endsInSight) yield blockOf(script, call);
  }
  if (isAtTop) return;
  for (const other of inspection.neighbours)
    for (const call of filesCalls(other)) yield blockOf(other.script, call);
}

function filesCalls(inspection: Inspection): ast.Call[] {
  return inspection.callsOf("files", "FilesContext");
}

function foldersOf(script: Script, call: ast.Call): ast.Expression[] {
  return call.args.flatMap((argument) => itemsOf(script, argument));
}

function blockOf(script: Script, call: ast.Call): Block {
  const folders = foldersOf(script, call);
  return folders.every((it) => it.kind === "Str") ? folders.map(({ value }) => value) : undefined;
}
