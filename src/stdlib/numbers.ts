// The numeric tower of abstract classes.
import {
  add,
  call,
  defineMethods,
  defineProperties,
  divide,
  errors,
  floatType,
  floorDivide,
  getAttribute,
  intType,
  modulo,
  nativeModule,
  ne,
  negate,
  type PyObject,
  type PyType,
  positive,
  tuple,
} from "../runtime/core";
import { complexType } from "../runtime/types/numbers/complex";
import { abcMeta, markAbstract, registerSubclasses } from "./abc";
import { defineAbstractMethods, raising } from "./collections-abc/define";
import { libraryClass } from "./support/classes";

function numberClass(name: string, base?: PyType): PyType<PyObject> {
  return libraryClass(`numbers.${name}`, {
    bases: base ? [base] : [],
    metaclass: abcMeta,
    hasDict: false,
  });
}

/** `names` lists special methods without their underscores. */
function requireSpecials(cls: PyType<PyObject>, names: string): void {
  const body = raising(errors.NotImplementedError);
  defineAbstractMethods(
    cls,
    Object.fromEntries(names.split(" ").map((name) => [`__${name}__(*args)`, body])),
  );
}

function requireProperties(cls: PyType<PyObject>, ...names: string[]): void {
  for (const name of names) defineProperties(cls, { [name]: raising(errors.NotImplementedError) });
  markAbstract(cls, names);
}

export const numberAbc = numberClass("Number");
numberAbc.define("__hash__", null);

const complexAbc = numberClass("Complex", numberAbc);
defineMethods(complexAbc, {
  "__bool__()": (self) => ne(self, 0),
  "__sub__(other)": (self, other) => add(self, negate(other)),
  "__rsub__(other)": (self, other) => add(negate(self), other),
});
defineAbstractMethods(complexAbc, { "conjugate()": raising(errors.NotImplementedError) });
requireProperties(complexAbc, "real", "imag");
requireSpecials(complexAbc, "complex add radd neg pos mul rmul truediv rtruediv pow rpow abs eq");

const realAbc = numberClass("Real", complexAbc);
defineMethods(realAbc, {
  "__complex__()": (self) => call(complexType, [call(floatType, [self])]),
  "__divmod__(other)": (self, other) => tuple(floorDivide(self, other), modulo(self, other)),
  "__rdivmod__(other)": (self, other) => tuple(floorDivide(other, self), modulo(other, self)),
  "conjugate()": positive,
});
defineProperties(realAbc, { real: positive, imag: () => 0 });
requireSpecials(realAbc, "float trunc floor ceil round floordiv rfloordiv mod rmod lt le");

const rationalAbc = numberClass("Rational", realAbc);
defineMethods(rationalAbc, {
  "__float__()": (self) =>
    divide(
      call(intType, [getAttribute(self, "numerator")]),
      call(intType, [getAttribute(self, "denominator")]),
    ),
});
requireProperties(rationalAbc, "numerator", "denominator");

const integralAbc = numberClass("Integral", rationalAbc);
defineMethods(integralAbc, { "__index__()": (self) => call(intType, [self]) });
defineProperties(integralAbc, { numerator: positive, denominator: () => 1 });
requireSpecials(integralAbc, "int lshift rlshift rshift rrshift and rand xor rxor or ror invert");

registerSubclasses(complexAbc, complexType);
registerSubclasses(realAbc, floatType);
registerSubclasses(integralAbc, intType);

export default nativeModule("numbers", {
  Complex: complexAbc,
  Integral: integralAbc,
  Number: numberAbc,
  Rational: rationalAbc,
  Real: realAbc,
});
