// `Context` as scripts see it, and `localcontext`.
import {
  type Accessors,
  allocate,
  asInteger,
  defineConstructor,
  defineMethods,
  defineProperties,
  type Int,
  isTruthy,
  type Keywords,
  keyError,
  nativeType,
  PyDict,
  PyList,
  PyObject,
  strValue,
  tuple,
  typeError,
  type Value,
  valueError,
  wholeToInt,
} from "../../runtime/core";
import {
  absolute,
  add,
  divide,
  divideInteger,
  divideWithRemainder,
  minus,
  multiply,
  plus,
  remainder,
  subtract,
} from "./arithmetic";
import {
  asContext,
  asRounding,
  Context,
  contextType,
  currentContext,
  makeCurrent,
  newContext,
  signalDict,
} from "./context";
import { asOperand, fromFloat, toDecimal } from "./convert";
import { defineContextOperations } from "./operations";
import { power, powerModulo } from "./powers";
import { fitToContext, quantize, toIntegral, toIntegralExact } from "./rounding";
import { ConversionSyntax, SIGNALS } from "./signals";
import { decimalText, parseDecimal } from "./text";

/** MAX_PREC and MAX_EMAX. A context holds it as the nearest float, which is one more. */
export const LIMIT = 10n ** 18n - 1n;

function shown(setting: number): Int {
  return Math.abs(setting) > LIMIT ? BigInt(Math.sign(setting)) * LIMIT : wholeToInt(setting);
}

function ranged(
  field: "precision" | "minExponent" | "maxExponent" | "capitals" | "clamp",
  [least, most]: [Int, Int],
  complaint: string,
): Accessors<Context> {
  return {
    get: (self) => shown(self[field]),
    set: (self, value) => {
      const setting = asInteger(value);
      if (setting < least || setting > most) throw valueError(complaint);
      self[field] = Number(setting);
    },
  };
}

function raisedIn(signals: PyDict): Value[] {
  return [...signals.keys()].filter((signal) => isTruthy(signals.get(signal) ?? false));
}

function signals(field: "flags" | "traps"): Accessors<Context> {
  return {
    get: (self) => self[field],
    set: (self, value) => {
      if (!(value instanceof PyDict || value instanceof PyList))
        throw typeError("argument must be a signal dict");
      const raised = value instanceof PyDict ? raisedIn(value) : value.items;
      if (!raised.every((each) => SIGNALS.some((signal) => signal === each))) {
        throw keyError(
          "valid values for signals are:\n  [InvalidOperation, FloatOperation, DivisionByZero,\n   Overflow, Underflow, Subnormal, Inexact, Rounded,\n   Clamped]",
        );
      }
      self[field] = signalDict(raised);
    },
  };
}

/** In the order of the constructor's parameters. */
const SETTINGS: Record<string, Accessors<Context>> = {
  prec: ranged("precision", [1, LIMIT], "valid range for prec is [1, MAX_PREC]"),
  rounding: {
    get: (self) => self.rounding,
    set: (self, value) => {
      self.rounding = asRounding(value);
    },
  },
  Emin: ranged("minExponent", [-LIMIT, 0], "valid range for Emin is [MIN_EMIN, 0]"),
  Emax: ranged("maxExponent", [0, LIMIT], "valid range for Emax is [0, MAX_EMAX]"),
  capitals: ranged("capitals", [0, 1], "valid values for capitals are 0 or 1"),
  clamp: ranged("clamp", [0, 1], "valid values for clamp are 0 or 1"),
  flags: signals("flags"),
  traps: signals("traps"),
};

function configure(context: Context, settings: Iterable<[string, Value | undefined]>): void {
  for (const [name, value = null] of settings) {
    if (!Object.hasOwn(SETTINGS, name))
      throw typeError(`'${name}' is an invalid keyword argument for this function`);
    if (value !== null) SETTINGS[name].set?.(context, value);
  }
}

function show(context: Context): string {
  const parts = Object.entries(SETTINGS).map(([name, { get }]) => {
    const value = get(context);
    if (!(value instanceof PyDict)) return `${name}=${value}`;
    const raised = SIGNALS.filter((signal) => raisedIn(value).includes(signal));
    return `${name}=[${raised.map((signal) => signal.name).join(", ")}]`;
  });
  return `Context(${parts.join(", ")})`;
}

function clear(signals: PyDict): void {
  for (const signal of SIGNALS) signals.set(signal, false);
}

/** Unlike `Decimal(text)`, this allows no spaces or underscores. */
function createDecimal(context: Context, source: Value = 0): Value {
  const text = strValue(source);
  const exact = text === undefined ? toDecimal(source, context) : parseDecimal(text);
  return fitToContext(exact ?? context.invalid(ConversionSyntax), context);
}

defineConstructor(contextType, "Context(*args, **kwargs)", (cls) =>
  Object.assign(allocate(cls, Context), newContext()),
);
defineProperties(contextType, SETTINGS);
defineMethods(contextType, {
  "__init__(prec?, rounding?, Emin?, Emax?, capitals?, clamp?, flags?, traps?)": (
    self,
    ...values
  ) =>
    configure(
      self,
      Object.keys(SETTINGS).map((name, index) => [name, values[index]]),
    ),
  "__repr__()": show,
  "__copy__()": (self) => self.copy(),
  "__deepcopy__(memo, /)": (self) => self.copy(),
  "copy()": (self) => self.copy(),
  "clear_flags()": (self) => clear(self.flags),
  "clear_traps()": (self) => clear(self.traps),
  "Etiny()": (self) => wholeToInt(self.tinyExponent),
  "Etop()": (self) => wholeToInt(self.topExponent),
  "create_decimal(num?, /)": createDecimal,
  "create_decimal_from_float(f, /)": (self, value) => fitToContext(fromFloat(value), self),
  "power(a, b, modulo?)": (self, a, b, modulus = null) =>
    modulus === null
      ? power(asOperand(a), asOperand(b), self)
      : powerModulo(asOperand(a), asOperand(b), asOperand(modulus), self),
});
defineContextOperations(
  {
    abs: absolute,
    copy_decimal: (value) => value,
    minus,
    plus,
    to_integral: toIntegral,
    to_integral_exact: toIntegralExact,
    to_integral_value: toIntegral,
    to_sci_string: (value, context) => decimalText(value, context.capitals),
  },
  {
    add,
    divide,
    divide_int: divideInteger,
    divmod: (a, b, context) => tuple(...divideWithRemainder(a, b, context)),
    multiply,
    quantize,
    remainder,
    subtract,
  },
);

class ContextManager extends PyObject {
  readonly outer = currentContext();

  constructor(readonly inner: Context) {
    super();
  }
}

defineMethods(nativeType("decimal.ContextManager", ContextManager, { final: true }), {
  "__enter__()": (self) => makeCurrent(self.inner),
  "__exit__(*details)": (self) => {
    makeCurrent(self.outer);
  },
});

export function localContext(base: Value | undefined, settings: Keywords): Value {
  const context = asContext(base).copy();
  configure(context, settings);
  return new ContextManager(context);
}
