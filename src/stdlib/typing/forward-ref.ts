// Types written as text, and the check that every argument of a `typing` subscript passes.
import {
  defineConstructor,
  defineMethods,
  defineProperties,
  hash,
  NotImplemented,
  nativeType,
  noneType,
  PyObject,
  repr,
  typeError,
  type Value,
} from "../../runtime/core";

export class ForwardRef extends PyObject {
  constructor(
    readonly text: string,
    /** The name of the module in which the text has its meaning, where that is known. */
    readonly module: Value = null,
  ) {
    super();
  }
}

export const forwardRefType = nativeType("typing.ForwardRef", ForwardRef, { final: true });

defineConstructor(
  forwardRefType,
  "ForwardRef(arg, is_argument?, module?)",
  (_, text, __, module) => {
    if (typeof text === "string") return new ForwardRef(text, module);
    throw typeError(`Forward reference must be a string -- got ${repr(text)}`);
  },
);
defineMethods(forwardRefType, {
  "__repr__()": ({ text, module }) =>
    `ForwardRef(${repr(text)}${module === null ? "" : `, module=${repr(module)}`})`,
  "__eq__(other, /)": (self, other) =>
    other instanceof ForwardRef
      ? self.text === other.text && self.module === other.module
      : NotImplemented,
  "__hash__()": (self) => hash(self.text),
});
defineProperties(forwardRefType, {
  __forward_arg__: (self) => self.text,
  __forward_module__: (self) => self.module,
});

/** The stored form of a type: None becomes its class, and text a forward reference. */
export function toType(value: Value): Value {
  if (typeof value === "string") return new ForwardRef(value);
  return value ?? noneType;
}
