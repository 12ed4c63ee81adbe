import {
  bytesType,
  callMethod,
  dictOf,
  errors,
  exception,
  findAttribute,
  functions,
  getAttribute,
  mappingEntries,
  nativeFunction,
  nativeModule,
  notImplementedError,
  PyDict,
  PyTuple,
  PyType,
  repr,
  setAttribute,
  strType,
  typeName,
  typeOf,
  type Value,
} from "../../runtime/core";
import { importModule } from "../../runtime/modules/import";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { libraryClass } from "../support/classes";
import { typingAliasType } from "./aliases";
import { argumentsOf, originOf } from "./annotation";
import { CLASS_ALIASES } from "./class-aliases";
import { annotatedType, SPECIAL_FORMS } from "./forms";
import { forwardRefType } from "./forward-ref";
import { typeHints, withoutExtras } from "./hints";
import { namedTupleFactory } from "./named-tuple";
import { runtimeCheckable, SUPPORTS_PROTOCOLS } from "./protocol";
import { anyType, genericType, protocolType } from "./roots";
import { isTypedDict, typedDictFactory } from "./typed-dict";
import { newTypeType, paramSpecType, TypeVar, typeVarType } from "./variables";

const anyStr = new TypeVar("AnyStr", [bytesType, strType]);

const ioType = libraryClass("typing.IO", { hasDict: false });
makeSubscriptable(ioType);

const overloadPlaceholder = nativeFunction("_overload_dummy(*args, **kwds)", () => {
  throw notImplementedError(
    "You should not call an overloaded function. A series of @overload-decorated functions outside a stub module should always be followed by an implementation that is not @overload-ed.",
  );
});

/** A decorator that leaves a note for type checkers on whatever takes one. */
export function marking(name: string, note: Value = true): (target: Value) => Value {
  return (target) => {
    const takesNote = target instanceof PyType ? !target.isNative : typeOf(target).hasDict;
    if (takesNote) setAttribute(target, name, note);
    return target;
  };
}

function asNamespace(value: Value = null): PyDict | undefined {
  return value === null ? undefined : dictOf(mappingEntries(value) ?? []);
}

export const TYPING_MEMBERS: Record<string, Value> = {
  ...SPECIAL_FORMS,
  ...CLASS_ALIASES,
  ...SUPPORTS_PROTOCOLS,
  Annotated: annotatedType,
  Any: anyType,
  AnyStr: anyStr,
  BinaryIO: libraryClass("typing.BinaryIO", { bases: [ioType], hasDict: false }),
  ForwardRef: forwardRefType,
  Generic: genericType,
  IO: ioType,
  NamedTuple: namedTupleFactory,
  NewType: newTypeType,
  ParamSpec: paramSpecType,
  Protocol: protocolType,
  TYPE_CHECKING: false,
  Text: strType,
  TextIO: libraryClass("typing.TextIO", { bases: [ioType], hasDict: false }),
  TypeVar: typeVarType,
  TypedDict: typedDictFactory,
  _GenericAlias: typingAliasType,
  ...functions({
    "assert_never(arg, /)": (value) => {
      throw exception(errors.AssertionError, [
        `Expected code to be unreachable, but got: ${repr(value)}`,
      ]);
    },
    "assert_type(val, typ, /)": (value) => value,
    "cast(typ, val)": (_, value) => value,
    "dataclass_transform(**kwargs)": (options) =>
      nativeFunction("decorator(cls_or_fn)", marking("__dataclass_transform__", dictOf(options))),
    "final(f)": marking("__final__"),
    "get_args(tp)": (type) => new PyTuple(argumentsOf(type)),
    "get_origin(tp)": originOf,
    "get_type_hints(obj, globalns?, localns?, include_extras?: bool)": (
      owner,
      globals,
      locals,
      keepsExtras,
    ) => {
      if (findAttribute(owner, "__no_type_check__") === true) return new PyDict();
      const hints = typeHints(owner, {
        globals: asNamespace(globals),
        locals: asNamespace(locals),
      });
      return dictOf(
        Array.from(hints, ([name, hint]) => [name, keepsExtras ? hint : withoutExtras(hint)]),
      );
    },
    "is_typeddict(tp)": isTypedDict,
    "no_type_check(arg)": marking("__no_type_check__"),
    "overload(func)": () => overloadPlaceholder,
    "reveal_type(obj, /)": (value) => {
      callMethod(
        getAttribute(importModule("sys"), "stderr"),
        "write",
        `Runtime type is '${typeName(value)}'\n`,
      );
      return value;
    },
    "runtime_checkable(cls)": runtimeCheckable,
  }),
};

// Scripts that import `typing` count on `collections.abc` being there without its own import.
importModule("collections.abc");

export default nativeModule("typing", TYPING_MEMBERS);
