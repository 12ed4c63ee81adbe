// Assigning to and deleting the things that can stand left of `=`. Each function gives statements.
import type * as ast from "../syntax/ast";
import { SourceError } from "../syntax/source";
import { emitUse, hasChecks } from "./checked-calls";
import { BINARY_OPERATORS, emitExpression, loadAttribute, namedItemOf } from "./expressions";
import type { Frame } from "./frame";
import { property, quote } from "./literals";
import { assignName, deleteName, loadName } from "./names";
import { emitItemStore, emitOperation } from "./operations";

/** `value` is evaluated first, as Python does, and once. */
export function emitAssignment(frame: Frame, target: ast.Expression, value: string): string {
  if (target.kind === "Name") return assignName(frame, target, target.id, value);
  const held = frame.unit.uniqueName("value");
  return `{ const ${held} = ${value};\n${assignHeld(frame, target, held)} }`;
}

function assignHeld(frame: Frame, target: ast.Expression, value: string): string {
  switch (target.kind) {
    case "Attribute":
      return storeAttribute(frame, target, emitExpression(frame, target.object), value);
    case "Subscript": {
      const item = namedItemOf(frame, target.index);
      if (item !== undefined)
        return `${frame.invoke(target, `${item}.set`, [emitExpression(frame, target.object), value])};`;
      const parts = `object = ${emitExpression(frame, target.object)}, index = ${emitExpression(frame, target.index)}`;
      return `{ const ${parts};\n${emitItemStore(frame, target, "object", "index", value)} }`;
    }
    case "Tuple":
    case "List":
      return unpackInto(frame, target, value);
    default:
      throw new SourceError("starred assignment target must be in a list or tuple", target);
  }
}

function storeAttribute(
  frame: Frame,
  target: ast.Attribute,
  object: string,
  value: string,
): string {
  const name = frame.scope.mangle(target.name);
  const isOpen = `${frame.use("exemplar")}(u = ${object}).type.stores${property(name)} === true`;
  return `if (${isOpen}) u${property(name)} = ${value}; else ${frame.op(target, "storeAttribute", "u", quote(name), value)};`;
}

function unpackInto(frame: Frame, target: ast.Tuple | ast.List, value: string): string {
  const { elements } = target;
  const star = elements.findIndex(isStarred);
  if (star !== elements.findLastIndex(isStarred))
    throw new SourceError("multiple starred expressions in assignment", target);
  const items = frame.unit.uniqueName("items");
  const unpacked =
    star < 0
      ? frame.op(target, "unpack", value, `${elements.length}`)
      : frame.op(target, "unpackStarred", value, `${star}`, `${elements.length - star - 1}`);
  const stores = elements.map((element, index) =>
    emitAssignment(
      frame,
      element.kind === "Starred" ? element.value : element,
      `${items}[${index}]`,
    ),
  );
  return [`const ${items} = ${unpacked};`, ...stores].join("\n");
}

function isStarred(node: ast.Expression): boolean {
  return node.kind === "Starred";
}

export function emitAssign(frame: Frame, { targets, value }: ast.Assign): string {
  const [target] = targets;
  const isPairwise =
    targets.length === 1 &&
    target.kind === "Tuple" &&
    value.kind === "Tuple" &&
    target.elements.length === value.elements.length &&
    ![...target.elements, ...value.elements].some(isStarred);
  if (targets.length === 1 && !isPairwise)
    return emitUse(frame, value, (result) => emitAssignment(frame, target, result));

  // `a, b = b, a` needs no tuple, and `a = b = value` evaluates its value once.
  const [sources, destinations] = isPairwise
    ? [value.elements, target.elements]
    : [[value], targets];
  const held = sources.map(() => frame.unit.uniqueName("value"));
  const loads = sources.map(
    (source, index) => `const ${held[index]} = ${emitExpression(frame, source)};`,
  );
  const stores = destinations.map((each, index) =>
    emitAssignment(frame, each, held[isPairwise ? index : 0]),
  );
  return `{ ${[...loads, ...stores].join("\n")} }`;
}

export function emitAugmentedAssign(frame: Frame, node: ast.AugmentedAssign): string {
  const { target } = node;
  const combine = (current: string, operand?: string): string =>
    emitOperation(
      frame,
      node,
      BINARY_OPERATORS[node.operator],
      () => current,
      () => operand ?? emitExpression(frame, node.value),
      "true",
    );
  if (target.kind === "Name") {
    const current = loadName(frame, target, target.id);
    const store = (value: string): string => assignName(frame, target, target.id, value);
    if (!hasChecks(frame, node.value)) return store(combine(current));
    const operand = emitUse(frame, node.value, (value) => `const operand = ${value};`);
    return `{ const current = ${current};\n${operand}\n${store(combine("current", "operand"))} }`;
  }

  const object = `const object = ${emitExpression(frame, target.object)}`;
  if (target.kind === "Attribute") {
    const result = `result = ${combine(loadAttribute(frame, target, "object"))}`;
    return `{ ${object}, ${result};\n${storeAttribute(frame, target, "object", "result")} }`;
  }
  const item = namedItemOf(frame, target.index);
  if (item !== undefined) {
    const result = `result = ${combine(frame.invoke(target, `${item}.of`, ["object"]))}`;
    return `{ ${object}, ${result};\n${frame.invoke(target, `${item}.set`, ["object", "result"])}; }`;
  }
  const index = `index = ${emitExpression(frame, target.index)}`;
  const current = emitOperation(
    frame,
    target,
    "getItem",
    () => "object",
    () => "index",
  );
  const store = emitItemStore(frame, target, "object", "index", "result");
  return `{ ${object}, ${index}, result = ${combine(current)};\n${store} }`;
}

export function emitDeletion(frame: Frame, target: ast.Expression): string {
  switch (target.kind) {
    case "Name":
      return `${deleteName(frame, target, target.id)};`;
    case "Attribute":
      return `${frame.op(target, "deleteAttribute", emitExpression(frame, target.object), quote(frame.scope.mangle(target.name)))};`;
    case "Subscript":
      return `${frame.op(target, "deleteItem", emitExpression(frame, target.object), emitExpression(frame, target.index))};`;
    case "Tuple":
    case "List":
      return target.elements.map((element) => emitDeletion(frame, element)).join("\n");
    default:
      throw new SourceError("cannot delete starred", target);
  }
}
