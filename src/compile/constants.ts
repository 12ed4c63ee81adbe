import type { Expression } from "../syntax/ast";
import { intLiteral, numberLiteral, quote } from "./literals";
import type { UnitWriter } from "./unit-writer";

const SINGLETONS = { None: "null", True: "true", False: "false" };
const LARGEST_FOLDED = 2n ** 64n;
const MOST_FOLDED_DEPTH = 3;

/** The code for a literal, simple arithmetic on literals, or a tuple of those, else undefined. */
export function constantOf(unit: UnitWriter, node: Expression): string | undefined {
  switch (node.kind) {
    case "Singleton":
      return node.value === "Ellipsis" ? unit.use("Ellipsis") : SINGLETONS[node.value];
    case "Int":
      return intLiteral(node.value);
    case "Float":
      return floatConstant(unit, node.value);
    case "Imaginary":
      return unit.constant(`${unit.use("makeComplex")}(0, ${numberLiteral(node.value)})`);
    case "Str":
      return unit.resolution.filePaths.has(node) ? undefined : quote(node.value);
    case "Bytes":
      return unit.constant(`${unit.use("makeBytes")}([${node.value.join(",")}])`);
    case "Unary":
      if (node.operator !== "-") return undefined;
      if (node.operand.kind === "Int") return intLiteral(-node.operand.value);
      return node.operand.kind === "Float" ? floatConstant(unit, -node.operand.value) : undefined;
    case "Binary": {
      const value = foldedInt(node, MOST_FOLDED_DEPTH);
      return value === undefined ? undefined : intLiteral(value);
    }
    case "Tuple": {
      const items = node.elements.map((element) => constantOf(unit, element));
      return items.includes(undefined)
        ? undefined
        : unit.constant(`new ${unit.use("PyTuple")}([${items.join(", ")}])`);
    }
    default:
      return undefined;
  }
}

/** The value of a constant such as `2**64` or `10**9 + 7`, unless it is huge. */
function foldedInt(node: Expression, depth: number): bigint | undefined {
  if (node.kind === "Int") return node.value < LARGEST_FOLDED ? node.value : undefined;
  if (node.kind !== "Binary" || depth === 0) return undefined;
  const [left, right] = [foldedInt(node.left, depth - 1), foldedInt(node.right, depth - 1)];
  if (left === undefined || right === undefined) return undefined;
  if (node.operator === "+") return left + right;
  if (node.operator === "-") return left - right;
  if (node.operator === "*") return left * right;
  if (right < 0n || right > 128n || left < 0n || left > LARGEST_FOLDED) return undefined;
  if (node.operator === "<<") return left << right;
  return node.operator === "**" ? left ** right : undefined;
}

/** The code for a frozenset of the members of a set display, if they are all constants. */
export function constantMembersOf(unit: UnitWriter, node: Expression): string | undefined {
  if (node.kind !== "Set") return undefined;
  const items = node.elements.map((element) => constantOf(unit, element));
  return items.includes(undefined)
    ? undefined
    : unit.constant(`${unit.use("constantMembers")}([${items.join(", ")}])`);
}

function floatConstant(unit: UnitWriter, value: number): string {
  const literal = numberLiteral(value);
  return Number.isInteger(value) ? unit.constant(`${unit.use("makeFloat")}(${literal})`) : literal;
}
