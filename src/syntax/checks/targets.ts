// What may be assigned to or deleted.
import type { Attribute, Expression, Name, Subscript } from "../ast";
import { SourceError } from "../source";

type SingleTarget = Name | Attribute | Subscript;

const DESCRIPTIONS: Partial<Record<Expression["kind"], string>> = {
  Name: "name",
  Int: "literal",
  Float: "literal",
  Imaginary: "literal",
  Str: "literal",
  Bytes: "literal",
  FString: "f-string expression",
  List: "list",
  Tuple: "tuple",
  Set: "set display",
  Dict: "dict literal",
  Starred: "starred",
  Attribute: "attribute",
  Subscript: "subscript",
  Call: "function call",
  Compare: "comparison",
  Conditional: "conditional expression",
  Walrus: "named expression",
  Lambda: "lambda",
  Await: "await expression",
  Yield: "yield expression",
  YieldFrom: "yield expression",
  Arrow: "action",
};

/** CPython's word for a kind of expression. */
function describe(node: Expression): string {
  if (node.kind === "Singleton") return node.value === "Ellipsis" ? "ellipsis" : node.value;
  if (node.kind !== "Comprehension") return DESCRIPTIONS[node.kind] ?? "expression";
  return node.form === "generator" ? "generator expression" : `${node.form} comprehension`;
}

function isSingleTarget(node: Expression): node is SingleTarget {
  return node.kind === "Name" || node.kind === "Attribute" || node.kind === "Subscript";
}

const NAME_HINT = "Put a name here, made of letters, digits and _, such as total_price.";

export function checkTarget(node: Expression, verb: "assign to" | "delete"): void {
  if (isSingleTarget(node)) return;
  if (node.kind === "Tuple" || node.kind === "List") {
    for (const element of node.elements) checkTarget(element, verb);
  } else if (node.kind === "Starred" && verb === "assign to") checkTarget(node.value, verb);
  else throw new SourceError(`cannot ${verb} ${describe(node)}`, node, NAME_HINT);
}

/** The kinds that could stand on the left of `==` as they are. */
const COMPARABLE = new Set<Expression["kind"]>([
  ...(["Int", "Float", "Imaginary", "Str", "Bytes", "FString", "Set", "Dict"] as const),
  ...(["Call", "Binary", "Await"] as const),
]);

/** Checks what stands on the left of `=`. */
export function checkAssigned(node: Expression): void {
  if (COMPARABLE.has(node.kind) || describe(node) === "ellipsis") {
    throw new SourceError(
      `cannot assign to ${describe(node)} here. Maybe you meant '==' instead of '='?`,
      node,
      node.kind === "Binary" && node.operator === "-"
        ? "A name cannot have a - in it. Use _ instead, as in first_name."
        : "The name goes on the left of =, and its value on the right. To compare, use ==",
    );
  }
  checkTarget(node, "assign to");
}

export function augmentedTarget(node: Expression): SingleTarget {
  if (isSingleTarget(node)) return node;
  const message = `'${describe(node)}' is an illegal expression for augmented assignment`;
  throw new SourceError(message, node, NAME_HINT);
}

export function annotatedTarget(node: Expression): SingleTarget {
  if (isSingleTarget(node)) return node;
  if (node.kind === "Tuple" || node.kind === "List") {
    const message = `only single target (not ${describe(node)}) can be annotated`;
    throw new SourceError(message, node, "Give each name its type on a line of its own.");
  }
  const hint = "Only a name can have a colon and a type after it. Check for a stray colon.";
  throw new SourceError("illegal target for annotation", node, hint);
}

/** `start` is where the target's text starts, with any parentheses. */
export function walrusTarget(node: Expression, start: number): Name {
  if (node.kind === "Name" && node.start === start) return node;
  const message = `cannot use assignment expressions with ${describe(node)}`;
  throw new SourceError(
    message,
    node,
    "Put a plain name before :=, or use = on a line of its own.",
  );
}
