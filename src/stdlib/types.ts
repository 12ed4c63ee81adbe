// Names for the builtin types that have none in `builtins`, and `SimpleNamespace`.

import {
  asyncGeneratorType,
  attributesOf,
  call,
  cellType,
  codeType,
  coroutineType,
  defineMethods,
  delegate,
  Ellipsis,
  EMPTY_TUPLE,
  equals,
  functions,
  functionType,
  generatorType,
  isCallable,
  mappingProxyType,
  methodType,
  moduleType,
  NotImplemented,
  nativeFunctionType,
  nativeModule,
  nativePropertyType,
  noneType,
  PyFunction,
  PyObject,
  repr,
  reprOnce,
  setItem,
  setOwn,
  slotMemberType,
  toArray,
  tracebackType,
  tuple,
  typeError,
  typeOf,
  type Value,
} from "../runtime/core";
import {
  methodDescriptorType,
  methodWrapperType,
  slotWrapperType,
} from "../runtime/types/builtin-function";
import { frameType } from "../runtime/types/frame";
import { genericAliasType } from "../runtime/types/generic-alias";
import { unionType } from "../runtime/types/union";
import { runClassStatement, statefulClass } from "./support/classes";
import { flavorOf } from "./support/coroutines";
import { keywordsFromMapping, wrapperOf } from "./support/wrapper";

class Namespace extends PyObject {}

const namespaceType = statefulClass("types.SimpleNamespace", Namespace);

defineMethods(namespaceType, {
  "__init__(*args, **kwargs)": (self, args, kwargs) => {
    if (args.length > 0) throw typeError("no positional arguments expected");
    for (const [name, value] of kwargs) setOwn(self, name, value);
  },
  "__repr__()": (self) => {
    const name = self.type === namespaceType ? "namespace" : self.type.name;
    return reprOnce(self, `${name}(...)`, () => {
      const parts = Array.from(
        attributesOf(self).entries(),
        ([key, value]) => `${key}=${repr(value)}`,
      );
      return `${name}(${parts.join(", ")})`;
    });
  },
  "__eq__(other, /)": (self, other) =>
    other instanceof Namespace ? equals(attributesOf(self), attributesOf(other)) : NotImplemented,
  "__reduce__()": (self) => tuple(self.type, EMPTY_TUPLE, attributesOf(self)),
});
namespaceType.define("__hash__", null);

/** Makes a generator function's results awaitable, by running each inside a coroutine. */
function asCoroutineFunction(func: Value): Value {
  if (!isCallable(func)) throw typeError("types.coroutine() expects a callable");
  if (flavorOf(func) === "coroutine") return func;
  if (func instanceof PyFunction && func.flavor === "generator") {
    func.code.mayAwait = true;
    return func;
  }
  return wrapperOf(func, "coroutine", (args, kwargs) => delegate(call(func, args, kwargs)));
}

export default nativeModule("types", {
  AsyncGeneratorType: asyncGeneratorType,
  BuiltinFunctionType: nativeFunctionType,
  BuiltinMethodType: nativeFunctionType,
  CellType: cellType,
  CodeType: codeType,
  CoroutineType: coroutineType,
  EllipsisType: typeOf(Ellipsis),
  FrameType: frameType,
  FunctionType: functionType,
  GeneratorType: generatorType,
  GenericAlias: genericAliasType,
  GetSetDescriptorType: nativePropertyType,
  LambdaType: functionType,
  MappingProxyType: mappingProxyType,
  MemberDescriptorType: slotMemberType,
  MethodDescriptorType: methodDescriptorType,
  MethodType: methodType,
  MethodWrapperType: methodWrapperType,
  ModuleType: moduleType,
  NoneType: noneType,
  NotImplementedType: typeOf(NotImplemented),
  SimpleNamespace: namespaceType,
  TracebackType: tracebackType,
  UnionType: unionType,
  WrapperDescriptorType: slotWrapperType,
  ...functions({
    "coroutine(func)": asCoroutineFunction,
    "new_class(name: str, bases?, kwds?, exec_body?)": (
      name,
      bases = EMPTY_TUPLE,
      options = null,
      body = null,
    ) =>
      runClassStatement(
        name,
        toArray(bases),
        (namespace) => {
          setItem(namespace, "__module__", "types");
          if (body !== null) call(body, [namespace]);
        },
        keywordsFromMapping(options),
      ),
  }),
});
