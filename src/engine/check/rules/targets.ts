// A `File(...)` whose name promises a kind of file that cannot be written, such as a workbook.
import { checkTakesResult } from "../../../actions/writing/target";
import type * as ast from "../../../syntax/ast";
import { functionKind, sourceKind } from "../action-kinds";
import type { Inspection } from "../inspection";
import { isTextLiteral, keywordValue } from "../literals";
import { type Problem, raised } from "../problem";
import type { Script } from "../script";

const DATA = new Set(["List", "Tuple", "Dict", "Comprehension"]);

export function* checkTargets(inspection: Inspection): Generator<Problem> {
  const { script } = inspection;
  for (const call of inspection.callsOf("File")) {
    const given = keywordValue(call, "path") ?? call.args.at(-1);
    const path = given && script.follow(given);
    if (path === undefined || !isTextLiteral(path)) continue;
    const isTyped = call.args.some((each) => each !== given) || keywordValue(call, "type");
    // With no type, bytes and documents are copied as they are, under any name.
    if (!isTyped && !getsText(inspection, call)) continue;
    try {
      checkTakesResult({ path: writtenPath(script, path) });
    } catch (thrown) {
      yield raised(call, thrown);
    }
  }
}

function writtenPath(script: Script, path: ast.Str | ast.FString): string {
  if (path.kind === "Str") return path.value;
  return path.parts.map((part) => (typeof part === "string" ? part : script.textOf(part))).join("");
}

/** Whether what goes into the file is sure to be text or data. */
function getsText(inspection: Inspection, file: ast.Call): boolean {
  const { script } = inspection;
  const owner = script.parentOf(file);
  if (owner?.kind === "FunctionDef") return functionKind({ script, node: owner }) === "prompt";
  if (owner?.kind !== "Arrow" || owner.type !== file) return false;
  const kind = sourceKind(inspection, owner.source);
  if (kind === "prompt") return true;
  if (owner.source.kind === "Template") return false;
  const value = script.follow(owner.source);
  if (value.kind === "Arrow") return value.type.kind === "Subscript" || isFormat(inspection, value);
  return DATA.has(value.kind);
}

function isFormat(inspection: Inspection, { type }: ast.Arrow): boolean {
  return ["CSV", "JSON", "JSONL", "YAML"].includes(inspection.libraryName(type) ?? "");
}
