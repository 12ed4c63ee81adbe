// Operators by way of special methods. arithmetic.ts puts fast paths in front of these.

import { callSpecial } from "./call";
import { attempt, textAndNumberHint } from "./comparison";
import { type PyException, typeError } from "./exceptions";
import type { Value } from "./object";
import { NotImplemented, strValue, typeName, typeOf } from "./primitives";
import { bytesValue, PyList, PyTuple } from "./sequences";
import { type Special, special } from "./special";

export interface Operator {
  symbol: string;
  method: Special;
  reflected: Special;
  inPlace: Special;
}

function operator(symbol: string, name: string): Operator {
  const [method, reflected, inPlace] = ["", "r", "i"].map((kind) => special(`__${kind}${name}__`));
  return { symbol, method, reflected, inPlace };
}

export const OPERATORS = {
  add: operator("+", "add"),
  sub: operator("-", "sub"),
  mul: operator("*", "mul"),
  matmul: operator("@", "matmul"),
  truediv: operator("/", "truediv"),
  floordiv: operator("//", "floordiv"),
  mod: operator("%", "mod"),
  divmod: operator("divmod()", "divmod"),
  pow: operator("**", "pow"),
  lshift: operator("<<", "lshift"),
  rshift: operator(">>", "rshift"),
  and: operator("&", "and"),
  or: operator("|", "or"),
  xor: operator("^", "xor"),
};

export function binary(op: Operator, a: Value, b: Value, isInPlace: boolean = false): Value {
  let result = isInPlace ? attempt(a, op.inPlace, b) : NotImplemented;
  if (result !== NotImplemented) return result;

  const typeA = typeOf(a);
  const typeB = typeOf(b);
  const rightFirst =
    typeA !== typeB &&
    typeB.isSubtypeOf(typeA) &&
    typeB.lookup(op.reflected.name) !== typeA.lookup(op.reflected.name);
  if (rightFirst) result = attempt(b, op.reflected, a);
  if (result === NotImplemented) result = attempt(a, op.method, b);
  if (result === NotImplemented && !rightFirst && typeA !== typeB)
    result = attempt(b, op.reflected, a);
  if (result === NotImplemented) throw unsupported(op, a, b, isInPlace);
  return result;
}

function sequenceKind(value: Value): string | undefined {
  if (value instanceof PyList) return "list";
  if (value instanceof PyTuple) return "tuple";
  if (bytesValue(value) !== undefined) return "bytes";
  return strValue(value) === undefined ? undefined : "str";
}

/** Sequences decline like any other type, so that the right operand gets its turn first. */
function unsupported(op: Operator, a: Value, b: Value, isInPlace: boolean): PyException {
  const hint = textAndNumberHint(a, b);
  const kind = sequenceKind(a);
  if (op === OPERATORS.add && kind === "bytes")
    return typeError(`can't concat ${typeName(b)} to ${typeName(a)}`);
  if (op === OPERATORS.add && kind !== undefined) {
    return typeError(`can only concatenate ${kind} (not "${typeName(b)}") to ${kind}`, hint);
  }
  if (op === OPERATORS.mul && (kind ?? sequenceKind(b)) !== undefined) {
    return typeError(
      `can't multiply sequence by non-int of type '${typeName(kind ? b : a)}'`,
      hint,
    );
  }
  const symbol = isInPlace ? `${op.symbol}=` : op === OPERATORS.pow ? "** or pow()" : op.symbol;
  return typeError(
    `unsupported operand type(s) for ${symbol}: '${typeName(a)}' and '${typeName(b)}'`,
    hint,
  );
}

/** `label` is how the error names the operation, as in "unary -" or "abs()". */
export function unary(method: string, label: string, value: Value): Value {
  const result = callSpecial(value, method);
  if (result === undefined) throw typeError(`bad operand type for ${label}: '${typeName(value)}'`);
  return result;
}
