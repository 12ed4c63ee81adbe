// The settings that arithmetic follows, and the record of what it met.
import {
  dictOf,
  exception,
  type Hint,
  isTruthy,
  nativeType,
  type PyDict,
  PyList,
  PyObject,
  type PyType,
  state,
  strValue,
  typeError,
  type Value,
} from "../../runtime/core";
import { NAN, type PyDecimal } from "./number";
import { DivisionByZero, InvalidOperation, Overflow, SIGNALS } from "./signals";

export const ROUNDINGS = [
  "ROUND_CEILING",
  "ROUND_FLOOR",
  "ROUND_UP",
  "ROUND_DOWN",
  "ROUND_HALF_UP",
  "ROUND_HALF_DOWN",
  "ROUND_HALF_EVEN",
  "ROUND_05UP",
] as const;
export type Rounding = (typeof ROUNDINGS)[number];

export function signalDict(raised: readonly Value[] = []): PyDict {
  return dictOf(SIGNALS.map((signal) => [signal, raised.includes(signal)]));
}

export class Context extends PyObject {
  precision = 28;
  rounding: Rounding = "ROUND_HALF_EVEN";
  minExponent = -999_999;
  maxExponent = 999_999;
  capitals = 1;
  clamp = 0;
  flags = signalDict();
  traps = signalDict([InvalidOperation, DivisionByZero, Overflow]);

  /** The exponent of the last digit of the smallest subnormal number. */
  get tinyExponent(): number {
    return this.minExponent - this.precision + 1;
  }

  /** The exponent of the last digit of the largest number. */
  get topExponent(): number {
    return this.maxExponent - this.precision + 1;
  }

  copy(): Context {
    const { precision, rounding, minExponent, maxExponent, capitals, clamp } = this;
    const settings = { precision, rounding, minExponent, maxExponent, capitals, clamp };
    const [flags, traps] = [dictOf(this.flags.entries()), dictOf(this.traps.entries())];
    return Object.assign(new Context(), settings, { flags, traps });
  }

  /** Records conditions, the gravest first, and raises if any is trapped. */
  signal(conditions: readonly PyType[], hint?: Hint): void {
    const trapped: PyType[] = [];
    for (const condition of conditions) {
      const signal = signalOf(condition);
      this.flags.set(signal, true);
      if (isTruthy(this.traps.get(signal) ?? false)) trapped.push(condition);
    }
    if (trapped.length > 0) throw exception(signalOf(trapped[0]), [new PyList(trapped)], hint);
  }

  /** The result of an operation that has none. */
  invalid(reason: PyType = InvalidOperation, hint?: Hint): PyDecimal {
    this.signal([reason], hint);
    return NAN;
  }
}

function signalOf(condition: PyType): PyType {
  return condition.bases[0] === InvalidOperation ? InvalidOperation : condition;
}

export const contextType = nativeType("decimal.Context", Context, { qualified: true });

/** What every new context starts as. */
export const defaultContext = new Context();

export function newContext(): Context {
  return Object.assign(defaultContext.copy(), { flags: signalDict() });
}

/** Each asyncio task has a current context of its own. */
export function currentContext(): Context {
  const current = state.taskLocals.get(contextType);
  return current instanceof Context ? current : makeCurrent(newContext());
}

export function makeCurrent(context: Context): Context {
  state.taskLocals = new Map(state.taskLocals).set(contextType, context);
  return context;
}

/** An optional `context` argument. */
export function asContext(value: Value = null): Context {
  if (value === null) return currentContext();
  if (value instanceof Context) return value;
  throw typeError("optional argument must be a context");
}

export function asRounding(value: Value): Rounding {
  const rounding = strValue(value) as Rounding;
  if (ROUNDINGS.includes(rounding)) return rounding;
  const [first, rest] = [ROUNDINGS.slice(0, 4).join(", "), ROUNDINGS.slice(4, 7).join(", ")];
  throw typeError(`valid values for rounding are:\n  [${first},\n   ${rest},\n   ROUND_05UP]`);
}
