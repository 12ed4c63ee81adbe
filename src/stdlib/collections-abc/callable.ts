// `Callable`, whose subscript has a form of its own: `Callable[[int, str], bool]`.
import {
  defineClassMethods,
  Ellipsis,
  nativeType,
  PyList,
  PyTuple,
  typeError,
  typeName,
  type Value,
} from "../../runtime/core";
import { GenericAlias, genericAliasType } from "../../runtime/types/generic-alias";
import {
  showType,
  showTypes,
  subscriptItems,
  TypeParameter,
} from "../../runtime/types/type-expression";
import { collectionClass, defineAbstractMethods, recogniseBy } from "./define";

function isParameterList(value: Value): boolean {
  if (value instanceof TypeParameter) return value.isParameterList;
  return value === Ellipsis || typeName(value) === "_ConcatenateGenericAlias";
}

/** Whether the stored arguments start with `...`, a ParamSpec or a `Concatenate`. */
function hasOpenParameters(args: readonly Value[]): boolean {
  return args.length === 2 && isParameterList(args[0]);
}

/** The stored form of a subscript has the parameter types and the result in one flat list. */
export function flattenCallable(args: readonly Value[]): Value[] {
  return args.flatMap((each) =>
    each instanceof PyList || each instanceof PyTuple ? each.items : [each],
  );
}

/** The subscript as it was written. */
export function unflattenCallable(args: readonly Value[]): readonly Value[] {
  return hasOpenParameters(args) ? args : [new PyList(args.slice(0, -1)), ...args.slice(-1)];
}

export function showCallable(name: string, args: readonly Value[]): string {
  if (hasOpenParameters(args)) return `${name}[${showTypes(args)}]`;
  return `${name}[[${showTypes(args.slice(0, -1))}], ${showTypes(args.slice(-1))}]`;
}

export function callableArguments(key: Value): Value[] {
  const items = subscriptItems(key);
  if (items.length !== 2) throw typeError("Callable must be used as Callable[[arg, ...], result].");
  return flattenCallable(items);
}

class CallableAlias extends GenericAlias {
  override withArguments(args: readonly Value[]): Value {
    return new CallableAlias(this.origin, flattenCallable(args));
  }

  override show(): string {
    return showCallable(showType(this.origin), this.args);
  }
}

nativeType("collections.abc._CallableGenericAlias", CallableAlias, { base: genericAliasType });

export const callableAbc = collectionClass("Callable");
defineAbstractMethods(callableAbc, { "__call__(*args, **kwargs)": () => false });
defineClassMethods(callableAbc, {
  "__class_getitem__(key, /)": (cls, key) => new CallableAlias(cls, callableArguments(key)),
});
recogniseBy(callableAbc, "__call__");
