// The `decimal` module, and what other layers need to make and read its values.

import { functions, nativeModule, typeError, type Value } from "../../runtime/core";
import { registerSubclasses } from "../abc";
import { numberAbc } from "../numbers";
import {
  Context,
  contextType,
  currentContext,
  defaultContext,
  makeCurrent,
  newContext,
  ROUNDINGS,
  signalDict,
} from "./context";
import { LIMIT, localContext } from "./context-type";
import { decimalTupleType } from "./decimal-type";
import { decimalType } from "./number";
import {
  Clamped,
  DecimalException,
  DivisionByZero,
  InvalidOperation,
  Overflow,
  REASONS,
  SIGNALS,
  Underflow,
} from "./signals";

export { decimalType, PyDecimal } from "./number";
export { decimalText } from "./text";

const basicContext = Object.assign(newContext(), {
  precision: 9,
  rounding: "ROUND_HALF_UP",
  traps: signalDict([Clamped, InvalidOperation, DivisionByZero, Overflow, Underflow]),
});
const extendedContext = Object.assign(newContext(), { precision: 9, traps: signalDict() });

function setContext(context: Value): void {
  if (!(context instanceof Context)) throw typeError("argument must be a context");
  const isTemplate = [defaultContext, basicContext, extendedContext].includes(context);
  makeCurrent(isTemplate ? Object.assign(context.copy(), { flags: signalDict() }) : context);
}

registerSubclasses(numberAbc, decimalType);

export default nativeModule("decimal", {
  Decimal: decimalType,
  DecimalTuple: decimalTupleType,
  Context: contextType,
  DefaultContext: defaultContext,
  BasicContext: basicContext,
  ExtendedContext: extendedContext,
  MAX_PREC: LIMIT,
  MAX_EMAX: LIMIT,
  MIN_EMIN: -LIMIT,
  MIN_ETINY: 1n - 2n * LIMIT,
  ...Object.fromEntries(ROUNDINGS.map((name) => [name, name])),
  ...Object.fromEntries(
    [DecimalException, ...SIGNALS, ...REASONS].map((type) => [type.name, type]),
  ),
  ...functions({
    "getcontext()": currentContext,
    "setcontext(context, /)": setContext,
    "localcontext(ctx?, **settings)": localContext,
  }),
});
