// The four types that CPython gives its builtin functions and methods, bound or not.
import { builtinsModule } from "../builtins/namespace";
import {
  addressOf,
  type Callable,
  defineMethods,
  defineProperties,
  methodType,
  NativeFunction,
  nativeFunctionType,
  nativeType,
  PyMethod,
  PyObject,
  type PyType,
  typeName,
  type Value,
} from "../core";
import { bound, defineBoundEquality, defineCall } from "./function";

export const methodDescriptorType = nativeType("method_descriptor", NativeFunction, {
  final: true,
});
export const slotWrapperType = nativeType("wrapper_descriptor", NativeFunction, { final: true });
export const methodWrapperType = nativeType("method-wrapper", PyMethod, { final: true });

// Calls treat all of these alike, so they share two layouts, and the type is worked out on demand.
Object.defineProperty(NativeFunction.prototype, "type", {
  get(this: NativeFunction): PyType {
    if (!this.bindsReceiver || this.isConstructor) return nativeFunctionType;
    return this.isSlot ? slotWrapperType : methodDescriptorType;
  },
});
Object.defineProperty(PyMethod.prototype, "type", {
  get(this: PyMethod): PyType {
    if (!(this.func instanceof NativeFunction && this.func.isBuiltin)) return methodType;
    return this.func.isSlot ? methodWrapperType : nativeFunctionType;
  },
});

function functionOf(self: Callable): NativeFunction {
  return (self instanceof PyMethod ? self.func : self) as NativeFunction;
}

function describeReceiver(self: Value): string {
  return `${typeName(self)} object at ${self instanceof PyObject ? addressOf(self) : "0x0"}`;
}

const functionOrMethodType: PyType<Callable> = nativeFunctionType;
functionOrMethodType.receiver = (value) =>
  value instanceof PyObject && value.type === nativeFunctionType ? (value as Callable) : undefined;

const ALL_TYPES: PyType<Callable>[] = [
  functionOrMethodType,
  methodDescriptorType,
  slotWrapperType,
  methodWrapperType,
];
for (const type of ALL_TYPES) {
  defineCall(type);
  defineProperties(type, {
    __name__: (self) => (functionOf(self).isConstructor ? "__new__" : functionOf(self).name),
    __qualname__: (self) => functionOf(self).qualname,
  });
}

for (const [type, noun] of [
  [methodDescriptorType, "method"],
  [slotWrapperType, "slot wrapper"],
] as const) {
  defineMethods(type, {
    "__get__(instance, owner?, /)": bound,
    "__repr__()": ({ name, owner }) => `<${noun} '${name}' of '${owner?.name}' objects>`,
  });
  defineProperties(type, { __objclass__: (self) => self.owner ?? null });
}

defineBoundEquality(functionOrMethodType);
defineMethods(functionOrMethodType, {
  "__repr__()": (self) => {
    const { name, owner, isConstructor } = functionOf(self);
    const receiver = self instanceof PyMethod ? self.self : owner;
    if (receiver === undefined) return `<built-in function ${name}>`;
    return `<built-in method ${isConstructor ? "__new__" : name} of ${describeReceiver(receiver)}>`;
  },
});
defineProperties(functionOrMethodType, {
  __module__: (self) => (functionOf(self).owner === undefined ? "builtins" : null),
  __self__: (self) =>
    self instanceof PyMethod ? self.self : (functionOf(self).owner ?? builtinsModule),
});

defineBoundEquality(methodWrapperType);
defineMethods(methodWrapperType, {
  "__repr__()": (self) =>
    `<method-wrapper '${functionOf(self).name}' of ${describeReceiver(self.self)}>`,
});
defineProperties(methodWrapperType, {
  __self__: (self) => self.self,
  __objclass__: (self) => functionOf(self).owner ?? null,
});
