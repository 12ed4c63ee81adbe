// `text -> File(...)` sends the text to a model and saves the reply, which is seldom what was meant.
import type * as ast from "../../../syntax/ast";
import { toTemplate } from "../../../syntax/template";
import { nodesIn } from "../../../syntax/walk";
import { functionKind, sourceKind, templateKind } from "../action-kinds";
import type { Inspection } from "../inspection";
import { calledName, isTextLiteral, keywordValue, wordingOf } from "../literals";
import { type Problem, warning } from "../problem";
import type { Binder } from "../script";
import { isInstruction, isQuestion, namesPrompt } from "./wording";

const TEXT_TYPES = new Set(["TEXT", "TXT", "str", "Markdown", "HTML", "XML"]);
const GIVES_TEXT = new Set(["join", "dumps", "read", "read_text", "get_text", "get_html"]);
/** Methods whose result is more of the same text. */
const EDITS_TEXT = new Set(["strip", "replace", "upper", "lower", "title", "format"]);
const PLACE_NAME = /path|file|url|link|address|source/i;

/** "finished" is text for people. "intended" is a prompt, or the place of a document. */
type Nature = "finished" | "intended" | undefined;

export function* checkSavedVariables(inspection: Inspection): Generator<Problem> {
  const { script } = inspection;
  for (const { source, type } of script.all("Arrow")) {
    const value = source.kind === "Template" ? soleValue(source) : source;
    if (value === undefined || !inspection.isCallOf(type, "File")) continue;
    // The type of an arrow after an action's call is that action's own.
    const isDecided = sourceKind(inspection, source) !== "unknown" && value.kind !== "Name";
    if (isDecided || new Tracer(inspection).natureOf(value) !== "finished") continue;
    const name = value.kind === "Name" ? value.id : "text";
    const method = keywordValue(type as ast.Call, "append") ? "append" : "write";
    yield warning(
      source,
      `${value.kind === "Name" ? `'${name}'` : "this text"} is sent to a model as a prompt, and the file gets the reply`,
      `To save the text itself, write file.${method}(path, ${name}). If it is a prompt, write Prompt(${name}) before the arrow.`,
    );
  }
}

function soleValue({ parts, isPrompt }: ast.Template): ast.Expression | undefined {
  const [part, ...others] = parts;
  const isSole = !isPrompt && others.length === 0 && typeof part === "object";
  return isSole && part.kind === "Placeholder" ? part.value : undefined;
}

/** Follows a value back to where it was made. */
class Tracer {
  private readonly seen = new Set<ast.Span>();

  constructor(private readonly inspection: Inspection) {}

  natureOf(node: ast.Expression): Nature {
    const { script } = this.inspection;
    if (this.seen.has(node)) return undefined;
    this.seen.add(node);
    if (isTextLiteral(node)) {
      const text = wordingOf(node);
      const isPlace = templateKind(toTemplate(node, script.source)) !== "prompt";
      return isPlace || isInstruction(text) || isQuestion(text) ? "intended" : "finished";
    }
    switch (node.kind) {
      case "Name":
        if (namesPrompt(node.id) || PLACE_NAME.test(node.id)) return "intended";
        return combined(script.bindersOf(node.id, node).map((binder) => this.boundBy(binder)));
      case "Arrow":
        return givesText(node.type) ? "finished" : undefined;
      case "Await":
        return this.natureOf(node.value);
      case "Binary":
        if (node.operator !== "+") return undefined;
        return combined([this.natureOf(node.left), this.natureOf(node.right)]);
      case "Call":
        return this.resultOf(node);
      default:
        return undefined;
    }
  }

  private boundBy(binder: Binder): Nature {
    if (binder.kind === "Parameter")
      return binder.annotation && givesText(binder.annotation) ? "finished" : undefined;
    const value = this.inspection.script.valueGivenBy(binder);
    return value && this.natureOf(value);
  }

  private resultOf(call: ast.Call): Nature {
    const { callee } = call;
    const name = calledName(call);
    if (namesPrompt(name)) return "intended";
    if (callee.kind === "Attribute") {
      if (EDITS_TEXT.has(name)) return this.natureOf(callee.object);
      // os.path.join makes a path.
      const isPath = name === "join" && !isTextLiteral(callee.object);
      return GIVES_TEXT.has(name) && !isPath ? "finished" : undefined;
    }
    const called = this.inspection.functionOf(callee);
    if (called === undefined) return undefined;
    const { returns, body } = called.node;
    if (functionKind(called))
      return returns === null || givesText(returns) ? "finished" : undefined;
    if (called.script !== this.inspection.script) return undefined;
    const results = [...nodesIn(body)].flatMap((it) => (it.kind === "Return" && it.value) || []);
    return combined(results.map((result) => this.natureOf(result)));
  }
}

function givesText(type: ast.Expression): boolean {
  return type.kind === "Name" && TEXT_TYPES.has(type.id);
}

function combined(natures: Nature[]): Nature {
  return natures.includes("intended") ? "intended" : natures.find((nature) => nature !== undefined);
}
