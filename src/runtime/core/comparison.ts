// Rich comparison. Each operator has a function of its own, so that V8 can inline its fast path.

import { specialOf } from "./call";
import { compareStrings } from "./code-points";
import { typeError } from "./exceptions";
import type { Value } from "./object";
import { floatType, NotImplemented, PyFloat, typeName, typeOf } from "./primitives";
import { type Special, special } from "./special";
import { isTruthy } from "./truth";

export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

const [EQ, NE, LT, LE, GT, GE] = ["eq", "ne", "lt", "le", "gt", "ge"].map((name) =>
  special(`__${name}__`),
);

function methodFor(operator: Comparison, isReflected: boolean): Special {
  if (operator === "==") return EQ;
  if (operator === "!=") return NE;
  if (operator === "<" || operator === ">") return (operator === "<") !== isReflected ? LT : GT;
  return (operator === "<=") !== isReflected ? LE : GE;
}

/** Whether `order`, the sign of a three-way comparison or NaN, satisfies the operator. */
export function holds(operator: Comparison, order: number): boolean {
  switch (operator) {
    case "==":
      return order === 0;
    case "!=":
      return order !== 0;
    case "<":
      return order < 0;
    case "<=":
      return order <= 0;
    case ">":
      return order > 0;
    case ">=":
      return order >= 0;
  }
}

/** The number inside a plain int or float, for the fast paths. */
export function plainNumber(value: Value): number | undefined {
  if (typeof value === "number") return value;
  return value instanceof PyFloat && value.type === floatType ? value.value : undefined;
}

export function compare(operator: Comparison, a: Value, b: Value): Value {
  if (typeof a === "string" && typeof b === "string") return holds(operator, compareStrings(a, b));
  const x = plainNumber(a);
  const y = x === undefined ? undefined : plainNumber(b);
  if (x !== undefined && y !== undefined) return holds(operator, x === y ? 0 : x - y);

  const reflected = methodFor(operator, true);
  const typeA = typeOf(a);
  const typeB = typeOf(b);
  const rightFirst = typeA !== typeB && typeB.isSubtypeOf(typeA);
  let result = rightFirst ? attempt(b, reflected, a) : NotImplemented;
  if (result === NotImplemented) result = attempt(a, methodFor(operator, false), b);
  if (result === NotImplemented && !rightFirst) result = attempt(b, reflected, a);
  if (result !== NotImplemented) return result;
  if (operator === "==" || operator === "!=") return (a === b) === (operator === "==");
  throw typeError(
    `'${operator}' not supported between instances of '${typeName(a)}' and '${typeName(b)}'`,
    textAndNumberHint(a, b),
  );
}

/** Calls one side's method for an operator. A missing method declines like any other. */
export function attempt(self: Value, name: Special, other: Value): Value {
  const method = specialOf(self, name);
  return method === undefined ? NotImplemented : method.call2(self, other);
}

export function textAndNumberHint(a: Value, b: Value): string | undefined {
  const isMixed = (text: Value, number: Value): boolean =>
    typeof text === "string" && plainNumber(number) !== undefined;
  if (!isMixed(a, b) && !isMixed(b, a)) return undefined;
  return "One side is text and the other a number. Turn text into a number with int(...) or float(...), or a number into text with str(...).";
}

export function eq(a: Value, b: Value): Value {
  if (typeof a === typeof b && typeof a !== "object") return a === b;
  return compare("==", a, b);
}

export function ne(a: Value, b: Value): Value {
  if (typeof a === typeof b && typeof a !== "object") return a !== b;
  return compare("!=", a, b);
}

export function lt(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" ? a < b : compare("<", a, b);
}

export function le(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" ? a <= b : compare("<=", a, b);
}

export function gt(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" ? a > b : compare(">", a, b);
}

export function ge(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" ? a >= b : compare(">=", a, b);
}

/** Equality as containers use it: an object is always equal to itself, even NaN. */
export function equals(a: Value, b: Value): boolean {
  return Object.is(a, b) || isTruthy(eq(a, b));
}

export function isLess(a: Value, b: Value): boolean {
  return isTruthy(lt(a, b));
}

/** A table of all six comparison methods. `decide` gives NotImplemented for a foreign operand. */
export function comparisonMethods<Self>(
  decide: (operator: Comparison, self: Self, other: Value) => Value,
): Record<
  `__${"eq" | "ne" | "lt" | "le" | "gt" | "ge"}__(other, /)`,
  (self: Self, other: Value) => Value
> {
  return {
    "__eq__(other, /)": (self, other) => decide("==", self, other),
    "__ne__(other, /)": (self, other) => decide("!=", self, other),
    "__lt__(other, /)": (self, other) => decide("<", self, other),
    "__le__(other, /)": (self, other) => decide("<=", self, other),
    "__gt__(other, /)": (self, other) => decide(">", self, other),
    "__ge__(other, /)": (self, other) => decide(">=", self, other),
  };
}
