// Calls of `web`, `file` and `http`, and of prompt files. The runtime binds their arguments itself.
import { ambientValue } from "../../../actions/ambient";
import { WebElement } from "../../../actions/web/scope";
import { CONTENT_OBJECTS } from "../../../compile/actions";
import {
  bindArguments,
  directory,
  findAttribute,
  getAttribute,
  missingArguments,
  missingAttribute,
  NativeFunction,
  type PyFunction,
  PyMethod,
  type Value,
} from "../../../runtime/core";
import { fileModule, runModuleFile } from "../../../runtime/modules/files";
import type * as ast from "../../../syntax/ast";
import type { FoundFunction, Inspection } from "../inspection";
import { type Problem, raised } from "../problem";

/** Stands for every argument, since binding does not look at the values. */
const ANY_VALUE = "";

export function* checkMethods(inspection: Inspection): Generator<Problem> {
  const { script } = inspection;
  for (const node of script.all("Attribute")) {
    const object = knownObject(inspection, node.object);
    if (object === undefined) continue;
    const owner = object instanceof WebElement ? "an element" : script.textOf(node.object);
    const member = findAttribute(object, node.name);
    const parent = script.parentOf(node);
    if (member === undefined) {
      const known = directory(object).filter((name) => !name.startsWith("_"));
      const advice = `It has ${known.sort().join(", ")}.`;
      const message = `${owner} has no method '${node.name}'`;
      yield { ...raised(node, missingAttribute(object, node.name), advice), message };
    } else if (parent?.kind === "Call" && parent.callee === node && !unpacks(parent)) {
      yield* checkArguments(parent, member);
    }
  }
}

/** `web`, `file` or `http` itself, or a stand-in for an element that `web` has found. */
function knownObject(inspection: Inspection, node: ast.Expression): Value | undefined {
  const { script } = inspection;
  const name = inspection.libraryName(node) ?? "";
  if (CONTENT_OBJECTS.has(name) && !script.resolution.root.storedInto.has(name))
    return ambientValue(name);
  const isFoundBy = (method: string, call: ast.Expression): boolean =>
    call.kind === "Call" &&
    call.callee.kind === "Attribute" &&
    call.callee.name === method &&
    inspection.libraryName(call.callee.object) === "web";
  const binders = node.kind === "Name" ? script.bindersOf(node.id, node) : [];
  const loop = binders.length === 1 ? script.parentOf(binders[0]) : undefined;
  const isElement =
    loop?.kind === "For"
      ? isFoundBy("get_elements", script.follow(loop.iterable))
      : isFoundBy("get_element", script.follow(node));
  // Loading `web` is what gives elements their methods.
  return isElement && ambientValue("web") ? new WebElement(0) : undefined;
}

function* checkArguments(call: ast.Call, member: Value): Generator<Problem> {
  const func = member instanceof PyMethod ? member.func : member;
  if (!(func instanceof NativeFunction)) return;
  const { declaration } = func;
  const receiver = func.bindsReceiver ? [ANY_VALUE] : [];
  const callee = { qualname: func.name, requiredPositional: declaration.requiredPositional };
  const names = keywordNames(call);
  try {
    const args = [...receiver, ...[...call.args, ...names].map(() => ANY_VALUE)];
    const slots = bindArguments(declaration, callee, args, names);
    const isMissing = (at: number): boolean => slots[at] === undefined && !declaration.optional[at];
    if (declaration.parameters.some((_, at) => isMissing(at)))
      throw missingArguments(declaration, callee, isMissing);
  } catch (thrown) {
    yield raised(
      call,
      thrown,
      `It takes ${declaration.parameters.slice(receiver.length).join(", ")}.`,
    );
  }
}

export function* checkPromptFileCalls(inspection: Inspection): Generator<Problem> {
  for (const call of inspection.script.all("Call")) {
    const called = inspection.functionOf(call.callee);
    if (called?.script.source.dialect !== "prompt" || call.args.some(isStarred)) continue;
    const written = keywordNames(call).filter((name) => name !== "models");
    // `**values` may give any parameter.
    const unpacked = unpacks(call) ? called.node.parameters.map(({ name }) => name) : [];
    const names = [...new Set([...written, ...unpacked])];
    try {
      const args = [...call.args, ...names].map(() => ANY_VALUE);
      promptFunction(called).bindParameters(args, names);
    } catch (thrown) {
      yield raised(call, thrown);
    }
  }
}

/** A prompt file's module is one `def` with text for its defaults, so to load it does nothing else. */
function promptFunction({ script, node }: FoundFunction): PyFunction {
  const module = fileModule(node.name.id, script.source.path);
  runModuleFile(module, script.source.path);
  return getAttribute(module, node.name.id) as PyFunction;
}

function keywordNames({ keywords }: ast.Call): string[] {
  return keywords.flatMap(({ name }) => name ?? []);
}

function isStarred({ kind }: ast.Expression): boolean {
  return kind === "Starred";
}

function unpacks({ args, keywords }: ast.Call): boolean {
  return args.some(isStarred) || keywords.some(({ name }) => name === null);
}
