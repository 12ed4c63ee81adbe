// Arithmetic, comparisons and subscripts. Inside a loop the commonest case is written out before the
// call of the runtime. V8 then learns the types of each place apart, and has nothing to inline.
import type { Span } from "../syntax/ast";
import type { Frame } from "./frame";
import { isAtom } from "./literals";
import type { SupportName } from "./support";

/** From two operands, a test, and the result if that passes. Either may use `t`. */
type Shortcut = (a: string, b: string, frame: Frame) => [test: string, result: string];

const NUMBER_LITERAL = /^-?[\d.]+$/;

function areNumbers(...operands: string[]): string {
  const unknown = operands.filter((operand) => !NUMBER_LITERAL.test(operand));
  return unknown.map((operand) => `typeof ${operand} === "number"`).join(" && ") || "true";
}

function areInt32(...operands: string[]): string {
  return operands.map((operand) => `(${operand} | 0) === ${operand}`).join(" && ");
}

/** A whole result could stand for a float, or have been rounded, unless `isExact` holds. */
function arithmetic(operator: string, isExact: (a: string, b: string) => string): Shortcut {
  return (a, b) => [
    `${areNumbers(a, b)} && (t = ${a} ${operator} ${b}, ${isExact(a, b)} || Math.floor(t) !== t)`,
    "t",
  ];
}

function comparison(operator: string): Shortcut {
  return (a, b) => [
    b.startsWith('"') && operator.length === 3 ? `typeof ${a} === "string"` : areNumbers(a, b),
    `${a} ${operator} ${b}`,
  ];
}

function onInt32(result: (a: string, b: string) => string, needsPositive: boolean): Shortcut {
  return (a, b) => [
    `${areNumbers(a, b)} && ${areInt32(a, b)}${needsPositive ? ` && ${a} >= 0 && ${b} > 0` : ""}`,
    result(a, b),
  ];
}

function isPosition(index: string): string {
  return `${areNumbers(index)} && ${areInt32(index)} && ${index} >= 0`;
}

const SHORTCUTS: Partial<Record<SupportName, Shortcut>> = {
  add: arithmetic("+", areInt32),
  subtract: arithmetic("-", areInt32),
  // Zero is left out, since it may be JavaScript's -0.
  multiply: arithmetic("*", (a, b) => `${areInt32(a, b, "t")} && t !== 0`),
  modulo: onInt32((a, b) => `${a} % ${b}`, true),
  floorDivide: onInt32((a, b) => `(${a} / ${b}) | 0`, true),
  bitAnd: onInt32((a, b) => `${a} & ${b}`, false),
  eq: comparison("==="),
  ne: comparison("!=="),
  lt: comparison("<"),
  le: comparison("<="),
  gt: comparison(">"),
  ge: comparison(">="),
  getItem: (a, b, frame) => [
    `${isPosition(b)} && ((t = ${a}?.type) === ${frame.use("listType")} || t === ${frame.use("tupleType")}) && ${b} < ${a}.items.length`,
    `${a}.items[${b}]`,
  ],
};

/** A literal that is no number would fail the test, and a number cannot stand before a dot. */
function suits(name: SupportName, left: string, right: string): boolean {
  if (left.startsWith('"') || (name === "getItem" && /^[-\d]/.test(left))) return false;
  return !right.startsWith('"') || name === "eq" || name === "ne";
}

/** Calls the support function `name` with two operands, and then `rest`. */
export function emitOperation(
  frame: Frame,
  node: Span,
  name: SupportName,
  emitLeft: () => string,
  emitRight: () => string,
  ...rest: string[]
): string {
  const shortcut = frame.isInLoop ? SHORTCUTS[name] : undefined;
  const left = emitLeft();
  if (shortcut === undefined) return frame.op(node, name, left, emitRight(), ...rest);
  return frame.holding((held) => {
    const right = emitRight();
    if (!suits(name, left, right)) return frame.op(node, name, left, right, ...rest);
    // A variable on the left must be read first, if the right side could assign to it.
    const a = NUMBER_LITERAL.test(left) || (isAtom(left) && isAtom(right)) ? left : held;
    const b = isAtom(right) ? right : "u";
    const [test, result] = shortcut(a, b, frame);
    const loads = `${a === left ? "" : `${a} = ${left}, `}${b === right ? "" : `${b} = ${right}, `}`;
    return `(${loads}${test} ? ${result} : ${frame.op(node, name, a, b, ...rest)})`;
  });
}

/** A statement. The operands are variables. */
export function emitItemStore(
  frame: Frame,
  node: Span,
  container: string,
  index: string,
  value: string,
): string {
  const general = `${frame.op(node, "setItem", container, index, value)};`;
  if (!frame.isInLoop) return general;
  const fits = `${isPosition(index)} && ${container}?.type === ${frame.use("listType")} && ${index} < ${container}.items.length`;
  return `if (${fits}) ${container}.items[${index}] = ${value}; else ${general}`;
}
