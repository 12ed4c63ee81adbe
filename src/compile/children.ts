import type { Expression, FileReference, Pattern, Template, TextPart } from "../syntax/ast";

function present<Item>(...items: (Item | null)[]): Item[] {
  return items.filter((item) => item !== null);
}

export function placeholderValues(parts: readonly (TextPart | FileReference)[]): Expression[] {
  return parts.flatMap((part) => {
    if (typeof part === "string") return [];
    if (part.kind === "FileReference") return placeholderValues(part.name);
    return [part.value, ...placeholderValues(part.spec ?? [])];
  });
}

/** The subexpressions that run in the same scope as `node`. Those that open a scope list none. */
export function subexpressions(node: Expression | Template): Expression[] {
  switch (node.kind) {
    case "FString":
    case "Template":
      return placeholderValues(node.parts);
    case "List":
    case "Tuple":
    case "Set":
      return node.elements;
    case "Dict":
      return node.entries.flatMap(({ key, value }) => present(key, value));
    case "Starred":
    case "Await":
    case "Yield":
    case "YieldFrom":
    case "Walrus":
      return present(node.value);
    case "Attribute":
      return [node.object];
    case "Subscript":
      return [node.object, node.index];
    case "Slice":
      return present(node.lower, node.upper, node.step);
    case "Call":
      return [node.callee, ...node.args, ...node.keywords.map((keyword) => keyword.value)];
    case "Unary":
      return [node.operand];
    case "Binary":
      return [node.left, node.right];
    case "Logical":
      return node.operands;
    case "Compare":
      return [node.left, ...node.links.map((link) => link.right)];
    case "Conditional":
      return [node.test, node.whenTrue, node.whenFalse];
    case "Arrow":
      return [
        ...(node.source.kind === "Template" ? subexpressions(node.source) : [node.source]),
        node.type,
      ];
    default:
      return [];
  }
}

export function subpatterns(node: Pattern): Pattern[] {
  switch (node.kind) {
    case "CapturePattern":
      return present(node.pattern);
    case "SequencePattern":
    case "OrPattern":
      return node.patterns;
    case "MappingPattern":
      return node.entries.map((entry) => entry.pattern);
    case "ClassPattern":
      return [...node.patterns, ...node.keywords.map((keyword) => keyword.pattern)];
    default:
      return [];
  }
}

/** The name that a chain of calls, attributes and subscripts starts from. */
export function rootName(node: Expression): string | undefined {
  if (node.kind === "Name") return node.id;
  if (node.kind === "Call") return rootName(node.callee);
  return node.kind === "Attribute" || node.kind === "Subscript" ? rootName(node.object) : undefined;
}

/** Whether evaluating `node` may change a container that was unpacked before it. */
export function makesCall(node: Expression | null): boolean {
  return node !== null && (node.kind === "Call" || subexpressions(node).some(makesCall));
}

/** Whether evaluating `node` may come to an action. */
export function mayWait(node: Expression): boolean {
  return (
    ["Call", "Arrow", "Comprehension"].includes(node.kind) || subexpressions(node).some(mayWait)
  );
}
