// The conditions that an operation may meet, as exception classes.
import { errors, exceptionType, type PyType } from "../../runtime/core";

function declare(name: string, base: PyType, ...moreBases: PyType[]): PyType {
  return exceptionType(`decimal.${name}`, base, ...moreBases);
}

export const DecimalException = declare("DecimalException", errors.ArithmeticError);

export const Clamped = declare("Clamped", DecimalException);
export const DivisionByZero = declare("DivisionByZero", DecimalException, errors.ZeroDivisionError);
export const FloatOperation = declare("FloatOperation", DecimalException, errors.TypeError);
export const Inexact = declare("Inexact", DecimalException);
export const InvalidOperation = declare("InvalidOperation", DecimalException);
export const Rounded = declare("Rounded", DecimalException);
export const Subnormal = declare("Subnormal", DecimalException);
export const Overflow = declare("Overflow", Inexact, Rounded);
export const Underflow = declare("Underflow", Inexact, Rounded, Subnormal);

// These are the reasons for an InvalidOperation, and have no flag or trap of their own.
export const ConversionSyntax = declare("ConversionSyntax", InvalidOperation);
export const DivisionImpossible = declare("DivisionImpossible", InvalidOperation);
export const DivisionUndefined = declare(
  "DivisionUndefined",
  InvalidOperation,
  errors.ZeroDivisionError,
);
const InvalidContext = declare("InvalidContext", InvalidOperation);

/** In the order in which a context lists them. */
export const SIGNALS = [
  Clamped,
  InvalidOperation,
  DivisionByZero,
  Inexact,
  FloatOperation,
  Overflow,
  Rounded,
  Subnormal,
  Underflow,
];
export const REASONS = [ConversionSyntax, DivisionImpossible, DivisionUndefined, InvalidContext];
