// Whether a file that is missing now could be there by the time that the script wants it.
import { basename, extname } from "node:path";
import type * as ast from "../../../syntax/ast";
import { nodesIn } from "../../../syntax/walk";
import type { Inspection } from "../inspection";
import { calledName, keywordValue, wordingOf } from "../literals";
import type { Script } from "../script";
import { namedFolders } from "./blocks";

/** Calls that may leave a file or folder behind. One too many here only costs a finding. */
const WRITING_CALL =
  /^(?:File$|write_|download|screenshot|save|to_|copy|move|rename|extract|unpack|mk|make)/;
const FILE_NAME = /\.\w{1,5}$/;

/** After another program has run, or the folder has changed, the disk as it is now says little. */
export function mayChangeAnyFile(script: Script): boolean {
  return (
    script.all("Call").some((call) => ["chdir", "system"].includes(calledName(call))) ||
    script.all("ImportedName").some(({ name }) => name === "subprocess") ||
    script.all("ImportFrom").some(({ module }) => module === "subprocess")
  );
}

/** Whether the project may write the file first, or the script asks whether it exists. */
export function mayMakeFile(inspection: Inspection, written: string, at: ast.Span): boolean {
  const { script } = inspection;
  const name = basename(written).toLowerCase();
  const folders: ast.Span[] = namedFolders(inspection);
  const namesIt = (text: string): boolean =>
    partsOf(text).some((part) => part === name || part.startsWith(`${name}.`));
  const couldBeIt = (path: string): boolean => {
    const parts = partsOf(path);
    const last = parts.pop() as string;
    if (folders.includes(at)) return parts.some((part) => part.includes("{"));
    return last.includes("{") && ["", extname(last)].includes(extname(name));
  };

  const texts = [...script.all("Str"), ...script.all("FString")];
  if (texts.some((text) => !folders.includes(text) && namesIt(wordingOf(text)))) return true;
  if (writesOf(inspection).some((paths) => paths.length === 0 || paths.some(couldBeIt)))
    return true;
  // Another file counts only if it names this one, or any script that saves would excuse them all.
  return inspection.neighbours.some((other) => writesOf(other).flat().some(namesIt));
}

function partsOf(path: string): string[] {
  return path.toLowerCase().split(/[/\\]/);
}

/** For each call that may write, the paths that it spells out, wholly or in part. */
function writesOf(inspection: Inspection): string[][] {
  const { script } = inspection;
  const calls = script.all("Call").filter((call) => mayWrite(inspection, call));
  return calls.map((call) => pathsIn(script, call));
}

function mayWrite(inspection: Inspection, call: ast.Call): boolean {
  const { callee } = call;
  const name = calledName(call);
  // The project's own functions are judged by the calls inside them.
  if (inspection.functionOf(callee) !== undefined) return false;
  if (callee.kind === "Attribute" && inspection.libraryName(callee.object) === "file")
    return name === "write" || name === "append";
  if (name !== "open" || callee.kind !== "Name") return name === "open" || WRITING_CALL.test(name);
  const mode = call.args.at(1) ?? keywordValue(call, "mode");
  return mode !== undefined && !(mode.kind === "Str" && mode.value.startsWith("r"));
}

/** An extension alone, as in `name + ".txt"`, follows a value. */
function pathsIn(script: Script, call: ast.Call): string[] {
  return [...nodesIn(call)]
    .map((node) => (node.kind === "Name" ? script.follow(node) : node))
    .flatMap((node) => (node.kind === "Str" || node.kind === "FString" ? wordingOf(node) : []))
    .filter((text) => FILE_NAME.test(text))
    .map((text) => text.replace(/^\.\w+$/, "{}$&"));
}
