import type * as ast from "../syntax/ast";
import { SourceError } from "../syntax/source";
import { emitArrow, emitDeferred, emitFilePath } from "./actions";
import { emitCall } from "./calls";
import { makesCall } from "./children";
import { emitComprehension } from "./comprehensions";
import { constantMembersOf, constantOf } from "./constants";
import { emitLambda } from "./definitions";
import type { Frame } from "./frame";
import { property, quote } from "./literals";
import { loadName, storeName } from "./names";
import { emitOperation } from "./operations";
import type { SupportName } from "./support";

export const BINARY_OPERATORS: Record<ast.BinaryOperator, SupportName> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "@": "matrixMultiply",
  "/": "divide",
  "//": "floorDivide",
  "%": "modulo",
  "**": "power",
  "<<": "shiftLeft",
  ">>": "shiftRight",
  "&": "bitAnd",
  "|": "bitOr",
  "^": "bitXor",
};
const UNARY_OPERATORS = { "-": "negate", "+": "positive", "~": "invert" } as const;
const COMPARISONS = {
  "==": "eq",
  "!=": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
} as const;
const CONVERSIONS = { r: "repr", s: "str", a: "ascii" } as const;
/** An f-string of more pieces is joined at once. */
const MOST_LOOSE_PIECES = 4;

/** JavaScript for the value of `node`, safe to use as an argument or an operand. */
export function emitExpression(frame: Frame, node: ast.Expression): string {
  const known = frame.evaluated.get(node) ?? constantOf(frame.unit, node);
  if (known !== undefined) return known;
  const emit = (child: ast.Expression | null): string =>
    child === null ? "null" : emitExpression(frame, child);

  switch (node.kind) {
    case "Name":
      return loadName(frame, node, node.id);
    case "FString":
      return emitText(frame, node.parts);
    case "List":
      return `new ${frame.use("PyList")}(${emitItems(frame, node.elements)})`;
    case "Tuple":
      return `new ${frame.use("PyTuple")}(${emitItems(frame, node.elements)})`;
    case "Set": {
      // As in CPython, three or more constants are copied from a frozenset, which sets their order.
      const members = node.elements.length > 2 ? constantMembersOf(frame.unit, node) : undefined;
      return members === undefined
        ? frame.op(node, "makeSet", emitItems(frame, node.elements))
        : frame.op(node, "setOf", members);
    }
    case "Dict":
      return emitDict(frame, node);
    case "Starred":
      throw new SourceError("can't use starred expression here", node);
    case "Comprehension":
      return emitComprehension(frame, node);
    case "Attribute":
      return loadAttribute(frame, node, emit(node.object));
    case "Subscript":
      return emitSubscript(frame, node);
    case "Slice":
      return `new ${frame.use("PySlice")}(${emit(node.lower)}, ${emit(node.upper)}, ${emit(node.step)})`;
    case "Call":
      return emitCall(frame, node);
    case "Unary":
      if (node.operator === "not") return emitCondition(frame, node);
      return frame.op(node, UNARY_OPERATORS[node.operator], emit(node.operand));
    case "Binary":
      return emitOperation(
        frame,
        node,
        BINARY_OPERATORS[node.operator],
        () => emit(node.left),
        () => emit(node.right),
      );
    case "Logical": {
      const stopsWhen = `${node.operator === "and" ? "!" : ""}${frame.use("isTruthy")}`;
      const early = node.operands
        .slice(0, -1)
        .map((operand) => `${stopsWhen}(t = ${emit(operand)}) ? t : `);
      return `(${early.join("")}${emit(node.operands[node.operands.length - 1])})`;
    }
    case "Compare":
      return emitComparison(frame, node);
    case "Conditional":
      return `(${emitCondition(frame, node.test)} ? ${emit(node.whenTrue)} : ${emit(node.whenFalse)})`;
    case "Walrus": {
      const value = frame.temporary();
      return `(${value} = ${emit(node.value)}, ${storeName(frame, node, node.target.id, value)}, ${value})`;
    }
    case "Lambda":
      return emitLambda(frame, node);
    case "Await":
      return emitAwait(frame, node, emitDeferred(frame, node.value, "true"));
    case "Yield": {
      const value = frame.scope.isAsync
        ? `new ${frame.use("AsyncYield")}(${emit(node.value)})`
        : emit(node.value);
      return `(t = ${value}, ${frame.mark(node)}, yield t)`;
    }
    case "YieldFrom":
      if (frame.scope.isAsync) throw new SourceError("'yield from' inside async function", node);
      return `(yield ${frame.op(node, "yieldFrom", emit(node.value), frame.code)})`;
    case "Arrow":
      return emitArrow(frame, node);
    default:
      // The one literal that is no constant: the path of a File(...).
      return emitFilePath(frame, node);
  }
}

function emitSubscript(frame: Frame, node: ast.Subscript): string {
  const { object, index } = node;
  const emit = (child: ast.Expression | null): string =>
    child === null ? "null" : emitExpression(frame, child);
  if (index.kind === "Slice" && index.step === null)
    return frame.op(node, "getSlice", emit(object), emit(index.lower), emit(index.upper));
  const item = namedItemOf(frame, index);
  if (item !== undefined) return frame.invoke(node, `${item}.of`, [emit(object)]);
  return emitOperation(
    frame,
    node,
    "getItem",
    () => emit(object),
    () => emit(index),
  );
}

/** The constant that reads and writes the item, if its key is written as text. */
export function namedItemOf({ unit }: Frame, index: ast.Expression): string | undefined {
  const key = index.kind === "Str" ? constantOf(unit, index) : undefined;
  return key && unit.constant(`new ${unit.use("NamedItem")}(${key})`);
}

function emitDict(frame: Frame, node: ast.Dict): string {
  const emit = (child: ast.Expression): string => emitExpression(frame, child);
  const names = new Set(node.entries.flatMap(({ key }) => (key?.kind === "Str" ? key.value : [])));
  if (names.size > 0 && names.size === node.entries.length) {
    const pattern = frame.unit.constant(`${frame.use("dictPattern")}([${[...names].map(quote)}])`);
    return `${pattern}.withValues([${node.entries.map(({ value }) => emit(value)).join(", ")}])`;
  }
  // Keys and values alternate, and an undefined key stands for `**`.
  const entries = node.entries.flatMap(({ key, value }, index) => {
    if (key !== null) return [emit(key), emit(value)];
    const later = node.entries.slice(index + 1).flatMap((entry) => [entry.key, entry.value]);
    return [
      "undefined",
      later.some(makesCall) ? frame.op(value, "entriesNow", emit(value)) : emit(value),
    ];
  });
  return frame.op(node, "makeDict", `[${entries.join(", ")}]`);
}

/** A JavaScript boolean for the truth of `node`. */
export function emitCondition(frame: Frame, node: ast.Expression): string {
  if (node.kind === "Unary" && node.operator === "not")
    return `!${emitCondition(frame, node.operand)}`;
  if (node.kind === "Logical") {
    const operands = node.operands.map((operand) => emitCondition(frame, operand));
    return `(${operands.join(node.operator === "and" ? " && " : " || ")})`;
  }
  const value = emitExpression(frame, node);
  const isBoolean =
    node.kind === "Compare" && node.links.every((link) => !(link.operator in COMPARISONS));
  return isBoolean ? value : frame.op(node, "isTruthy", value);
}

function emitComparison(frame: Frame, node: ast.Compare): string {
  const [{ operator, right }] = node.links;
  if (node.links.length === 1 && operator in COMPARISONS) {
    const name = COMPARISONS[operator as keyof typeof COMPARISONS];
    return emitOperation(
      frame,
      node,
      name,
      () => emitExpression(frame, node.left),
      () => emitExpression(frame, right),
    );
  }
  let left = emitExpression(frame, node.left);
  const links = node.links.map(({ operator, right }, index) => {
    const value = emitExpression(frame, right);
    if (index === node.links.length - 1) return emitLink(frame, node, operator, left, value);
    const middle = frame.temporary();
    const link = emitLink(frame, node, operator, left, `(${middle} = ${value})`);
    left = middle;
    return `!${frame.use("isTruthy")}(t = ${link}) ? t : `;
  });
  return `(${links.join("")})`;
}

export function emitLink(
  frame: Frame,
  node: ast.Span,
  operator: ast.CompareOperator,
  left: string,
  right: string,
): string {
  const not = operator.includes("not") ? "!" : "";
  if (operator === "in" || operator === "not in")
    return `${not}${frame.op(node, "isIn", left, right)}`;
  if (operator !== "is" && operator !== "is not")
    return frame.op(node, COMPARISONS[operator], left, right);
  // `===` would find NaN different from itself.
  return /^(null|true|false)$/.test(right)
    ? `${not}(${left} === ${right})`
    : `${not}Object.is(${left}, ${right})`;
}

/** Reads the object's own attribute inline, where V8 caches it, before it asks the class. */
export function loadAttribute(frame: Frame, node: ast.Attribute, object: string): string {
  const name = frame.scope.mangle(node.name);
  const slowly = frame.unit.resolution.classMembers.has(name)
    ? emitMemberRead(frame, node, name)
    : frame.op(node, "getAttribute", "u", quote(name));
  return `((t = (u = ${object})${property(name, "?.")}) !== undefined ? t : ${slowly})`;
}

/** Longer than a call of `getAttribute`, but quicker for a property or a class's constant. */
function emitMemberRead(frame: Frame, node: ast.Span, name: string): string {
  const cached = `${frame.use("exemplar")}(u).type.readers${property(name)}`;
  const reader = `${cached} ?? ${frame.use("findReader")}(u, ${quote(name)})`;
  return `(${frame.mark(node)}, ${reader}).call1(u)`;
}

/** A JavaScript array of the elements, with the starred ones spread. */
export function emitItems(
  frame: Frame,
  elements: ast.Expression[],
  emit: (element: ast.Expression) => string = (element) => emitExpression(frame, element),
): string {
  const items = elements.map((element) =>
    element.kind === "Starred"
      ? `...${frame.op(element, "starredItems", emit(element.value))}`
      : emit(element),
  );
  return `[${items.join(", ")}]`;
}

export function emitText(frame: Frame, parts: ast.TextPart[]): string {
  const pieces = parts.map((part) =>
    typeof part === "string" ? quote(part) : emitPlaceholder(frame, part),
  );
  const joiner = pieces.length > MOST_LOOSE_PIECES ? frame.use("settled") : "";
  return pieces.length === 0 ? '""' : `${joiner}(${pieces.join(" + ")})`;
}

export function emitPlaceholder(frame: Frame, node: ast.Placeholder): string {
  const value = emitExpression(frame, node.value);
  const converted =
    node.conversion === null ? value : frame.op(node, CONVERSIONS[node.conversion], value);
  return frame.op(node, "format", converted, emitText(frame, node.spec ?? []));
}

export function emitAwait(frame: Frame, node: ast.Span, awaitable: string): string {
  requireAsync(frame, node, "await");
  return `(yield* ${frame.op(node, "awaitValue", awaitable)})`;
}

export function requireAsync(frame: Frame, node: ast.Span, keyword: string): void {
  if (frame.scope.isAsync) return;
  const isTopLevelAwait = keyword === "await" && !frame.scope.hasVariables;
  throw new SourceError(
    `'${keyword}' outside ${isTopLevelAwait ? "" : "async "}function`,
    node,
    "Put this inside an 'async def', and start that with asyncio.run(...). An action needs no 'await'.",
  );
}
