import { NotImplemented, typeOf, type Value } from "../../core";

export type OperatorMethods<Self> = Record<
  `__${string}__(other, /)`,
  (self: Self, other: Value) => Value
>;

/**
 * Both methods of each operator: `add` gives `__add__` and `__radd__`. `convert` unwraps the other
 * operand, or gives undefined to decline it.
 */
export function operatorMethods<Self>(
  convert: (other: Value) => Self | undefined,
  operations: Record<string, (left: Self, right: Self) => Value>,
): OperatorMethods<Self> {
  const methods: OperatorMethods<Self> = {};
  for (const [name, operate] of Object.entries(operations)) {
    methods[`__${name}__(other, /)`] = (self, other) => {
      const operand = convert(other);
      return operand === undefined ? NotImplemented : operate(self, operand);
    };
    methods[`__r${name}__(other, /)`] = (self, other) => {
      const operand = convert(other);
      return operand === undefined ? NotImplemented : operate(operand, self);
    };
  }
  return methods;
}

/** A three-way comparison for `holds`. JavaScript compares a bigint with a number exactly. */
export function orderOf(a: number | bigint, b: number | bigint): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a <= b ? 0 : Number.NaN;
}

/** Whether `asFloat` takes the value. */
export function isRealNumber(value: Value): boolean {
  const type = typeOf(value);
  return type.lookup("__float__") !== undefined || type.lookup("__index__") !== undefined;
}
