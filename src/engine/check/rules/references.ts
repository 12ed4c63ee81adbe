// References, `files(...)` folders and file sources that lead to nothing on the disk.
import { FilesContext } from "../../../actions/files/context";
import { resolveReference } from "../../../actions/files/resolve";
import { localPath } from "../../../actions/sources/paths";
import { closestName, isError } from "../../../runtime/core";
import { absolutePath, disk } from "../../../runtime/system/disk";
import type { Effect } from "../../../runtime/system/effects";
import { lamiaErrors } from "../../../runtime/system/failures";
import type * as ast from "../../../syntax/ast";
import { templateKind } from "../action-kinds";
import type { Inspection } from "../inspection";
import { wordingOf } from "../literals";
import { type Problem, raised } from "../problem";
import { enter } from "../workspace";
import { type Block, blocksAround, blocksOfCallers, namedFolders } from "./blocks";
import { mayChangeAnyFile, mayMakeFile } from "./writes";

/** Carries out an effect that does nothing but read. */
export type Reader = (effect: Effect<unknown>) => Promise<unknown>;

export async function* checkFiles(inspection: Inspection, read: Reader): AsyncGenerator<Problem> {
  const { script } = inspection;
  if (mayChangeAnyFile(script)) return;
  for (const folder of namedFolders(inspection))
    if (folder.kind === "Str") yield* checkPath(inspection, folder, folder.value);
  for (const template of script.all("Template")) {
    const isSource = script.source.dialect === "lamia" && script.parentOf(template)?.kind !== "Str";
    const isFixed = template.parts.every((part) => typeof part === "string");
    if (isSource && isFixed && templateKind(template) === "file")
      yield* checkPath(inspection, template, wordingOf(template).trim());
  }
  for (const reference of script.all("FileReference"))
    yield* checkReference(inspection, reference, read);
}

function* checkPath(inspection: Inspection, at: ast.Span, written: string): Generator<Problem> {
  let problem: Problem | undefined;
  for (const start of inspection.starts) {
    enter(start);
    try {
      disk.stat(localPath(written));
      return;
    } catch (thrown) {
      problem ??= raised(at, thrown, "Check the path.");
    }
  }
  if (problem === undefined || mayMakeFile(inspection, written, at)) return;
  yield { ...problem, message: problem.message.replace(/^\[Errno \d+\] /, "") };
}

async function* checkReference(
  inspection: Inspection,
  node: ast.FileReference,
  read: Reader,
): AsyncGenerator<Problem> {
  const [name, ...rest] = node.name;
  const isFixed = typeof name === "string" && rest.length === 0;
  if (!isFixed || inspection.script.bindersOf(name, node).length > 0) return;
  const around = blocksAround(inspection, node);
  const failure = await failureOf(inspection, name, around, read);
  if (failure === undefined) return;
  for (const block of blocksOfCallers(inspection, node))
    if ((await failureOf(inspection, name, [block, ...around], read)) === undefined) return;
  const problem = raised(node, failure);
  const variable = /^\w+$/.test(name) && closestName(name, inspection.script.namesVisibleAt(node));
  if (isError(failure, lamiaErrors.AmbiguousFileError)) yield problem;
  else if (variable) yield { ...problem, hint: `Did you mean the variable, as in {@${variable}}?` };
  // Whatever the script saves, it is not called "*.pdf".
  else if (name.includes("*") || !mayMakeFile(inspection, name, node)) yield problem;
}

/** What a run would raise however it is started. Nothing, if the blocks' folders are not known. */
async function failureOf(
  { script, starts }: Inspection,
  reference: string,
  blocks: Block[],
  read: Reader,
): Promise<unknown> {
  if (!blocks.every((block) => block !== undefined)) return undefined;
  let failure: unknown;
  for (const start of starts) {
    enter(start);
    try {
      const roots = blocks.map((paths) => paths.map((path) => absolutePath(localPath(path))));
      if (roots.flat().some((root) => disk.find(root) === undefined)) continue;
      const contexts = roots.map((each) => new FilesContext(each));
      await read(resolveReference({ reference, writtenIn: script.source.path }, contexts));
      return undefined;
    } catch (thrown) {
      failure ??= thrown;
    }
  }
  return failure;
}
