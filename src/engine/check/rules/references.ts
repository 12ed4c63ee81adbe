// References, `files(...)` folders and file sources that lead to nothing on the disk.
import { extname, parse, resolve } from "node:path";
import { FilesContext } from "../../../actions/files/context";
import { resolveReference } from "../../../actions/files/resolve";
import { localPath } from "../../../actions/sources/paths";
import { isError } from "../../../runtime/core";
import { disk } from "../../../runtime/system/disk";
import type { Effect } from "../../../runtime/system/effects";
import { lamiaErrors } from "../../../runtime/system/failures";
import type * as ast from "../../../syntax/ast";
import { nodesIn } from "../../../syntax/walk";
import { listCodeFiles } from "../../project/code-files";
import { templateKind } from "../action-kinds";
import { Inspection } from "../inspection";
import { calledName, itemsOf, wordingOf } from "../literals";
import { type Problem, raised } from "../problem";
import type { Script } from "../script";

/** Carries out an effect that does nothing but read. */
export type Reader = (effect: Effect<unknown>) => Promise<unknown>;

/** The folders of one `files(...)` call. Undefined if they are not spelt out, or are not there. */
type Block = FilesContext | undefined;

/** Calls that may leave a file behind. A wrong entry only costs a finding. */
const WRITING_CALL =
  /^(?:File$|open$|write|download|screenshot|save|to_|copy|move|rename|extract|unpack|mk|make)/;
/** After these, the disk as it is now says little. */
const UPSETTING_CALL = /^(?:chdir|system|Popen|check_call|check_output)$/;

export async function* checkFiles(inspection: Inspection, read: Reader): AsyncGenerator<Problem> {
  const { script } = inspection;
  const isUpset =
    script.all("Call").some((call) => UPSETTING_CALL.test(calledName(call))) ||
    script.reads.some(({ id }) => id === "subprocess");
  if (isUpset) return;
  for (const folder of filesCalls(inspection).flatMap((call) => foldersOf(script, call)))
    if (folder.kind === "Str") yield* checkPath(inspection, folder, folder.value);
  for (const template of script.all("Template")) {
    const isFilePath = script.parentOf(template)?.kind === "Str";
    const isFixed = template.parts.every((part) => typeof part === "string");
    if (script.source.dialect === "prompt" || isFilePath || !isFixed) continue;
    if (templateKind(template) === "file")
      yield* checkPath(inspection, template, wordingOf(template).trim());
  }
  for (const reference of script.all("FileReference"))
    yield* checkReference(inspection, reference, read);
}

function* checkPath(inspection: Inspection, at: ast.Span, written: string): Generator<Problem> {
  try {
    if (locate(inspection, written) || mayBeMade(inspection, written, at)) return;
    inspection.workspace.enter(inspection.scriptFolders[0]);
    disk.stat(localPath(written));
  } catch (thrown) {
    const problem = raised(at, thrown, "Check the path.");
    yield { ...problem, message: problem.message.replace(/^\[Errno \d+\] /, "") };
  }
}

async function* checkReference(
  inspection: Inspection,
  node: ast.FileReference,
  read: Reader,
): AsyncGenerator<Problem> {
  const { script, workspace, scriptFolders } = inspection;
  const [reference, ...rest] = node.name;
  if (typeof reference !== "string" || rest.length > 0) return;
  if (script.bindersOf(reference, node).length > 0) return;

  const failureIn = async (blocks: Block[]): Promise<unknown> => {
    if (blocks.includes(undefined)) return undefined;
    const failures = [];
    for (const folder of scriptFolders) {
      workspace.enter(folder);
      const written = { reference, writtenIn: script.source.path };
      const effect = resolveReference(written, blocks as FilesContext[]);
      failures.push(await read(effect).then(noFailure, (thrown: unknown) => thrown));
    }
    return failures.includes(undefined) ? undefined : failures[0];
  };

  const around = enclosingCalls(inspection, node).map((call) => blockOf(inspection, call));
  const failure = await failureIn(around);
  if (failure === undefined) return;
  if (!isError(failure, lamiaErrors.AmbiguousFileError) && mayBeMade(inspection, reference, node))
    return;
  for (const block of callersBlocks(inspection, node))
    if ((await failureIn([block, ...around])) === undefined) return;
  yield raised(node, failure);
}

function noFailure(): undefined {
  return undefined;
}

function filesCalls(inspection: Inspection): ast.Call[] {
  return inspection.script
    .all("Call")
    .filter((it) => inspection.isCallOf(it, "files", "FilesContext"));
}

function foldersOf(script: Script, call: ast.Call): ast.Expression[] {
  return call.args.flatMap((argument) => itemsOf(script, argument));
}

/** Innermost first. */
function enclosingCalls(inspection: Inspection, node: ast.Span): ast.Call[] {
  const { script } = inspection;
  const managers = script
    .ancestorsOf(node)
    .flatMap((outer) => (outer.kind === "With" ? outer.items.toReversed() : []))
    .map(({ manager }) => script.follow(manager));
  const calls = filesCalls(inspection);
  return managers.flatMap((manager) => calls.filter((call) => call === manager));
}

function blockOf(inspection: Inspection, call: ast.Call): Block {
  const roots = foldersOf(inspection.script, call).map((folder) =>
    folder.kind === "Str" ? locate(inspection, folder.value) : undefined,
  );
  return roots.every((root) => root !== undefined) ? new FilesContext(roots) : undefined;
}

/** The other blocks that could be open: for a function or prompt file, any in the project. */
function* callersBlocks(inspection: Inspection, node: ast.Span): Generator<Block> {
  const { script, workspace, scriptFolders } = inspection;
  const { root } = script.resolution;
  if (script.scopeOf(node).container === root) {
    for (const call of filesCalls(inspection)) {
      const endsInSight = script.parentOf(call)?.kind === "With" && script.scopeOf(call) === root;
      if (!endsInSight) yield blockOf(inspection, call);
    }
    return;
  }
  const others = listCodeFiles(scriptFolders.at(-1) as string).paths;
  for (const path of new Set([script.source.path, ...others])) {
    const other =
      /\.py$/i.test(path) && path !== script.source.path ? undefined : workspace.scriptAt(path);
    if (other === undefined) continue;
    const caller = new Inspection(other, workspace);
    for (const call of filesCalls(caller)) yield blockOf(caller, call);
  }
}

/** The script may be run from its own folder as well as from this one. */
function locate({ workspace, scriptFolders }: Inspection, written: string): string | undefined {
  return [workspace.workingFolder, ...scriptFolders]
    .map((folder) => resolve(folder, localPath(written)))
    .find((path) => disk.find(path) !== undefined);
}

/** Whether the script may write the file first, or looks whether it is there. */
function mayBeMade(inspection: Inspection, written: string, at: ast.Span): boolean {
  const { script } = inspection;
  const { name, ext } = parse(written.toLowerCase());
  const folders = filesCalls(inspection).flatMap((call) => foldersOf(script, call));
  const isMentioned = [...script.all("Str"), ...script.all("FString")].some(
    (text) =>
      text !== at &&
      !folders.includes(text) &&
      wordingOf(text)
        .toLowerCase()
        .includes(name + ext),
  );
  return isMentioned || script.all("Call").some((call) => mayWrite(inspection, call, ext));
}

function mayWrite(inspection: Inspection, call: ast.Call, extension: string): boolean {
  const { callee } = call;
  const isFileCall =
    callee.kind === "Attribute" && inspection.libraryName(callee.object) === "file";
  if (!WRITING_CALL.test(calledName(call)) && !(isFileCall && callee.name === "append"))
    return false;
  // The script's own functions are judged by the calls inside them.
  if (inspection.functionOf(callee)?.script === inspection.script) return false;
  const paths = [...nodesIn(call)]
    .flatMap((node) => (node.kind === "Name" ? inspection.script.follow(node) : node))
    .flatMap((node) => (node.kind === "Str" || node.kind === "FString" ? wordingOf(node) : []))
    .filter((text) => /\.\w{1,5}$/.test(text));
  const fits = (path: string): boolean =>
    path.includes("{") && [extname(path).toLowerCase(), ""].includes(extension);
  return paths.length === 0 || paths.some(fits);
}
