// `list[int]` and its like.
import {
  allocate,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  dictType,
  equals,
  errors,
  getAttribute,
  hashItems,
  listType,
  mappingProxyType,
  missingAttribute,
  NotImplemented,
  nativeFunction,
  nativeType,
  PyObject,
  type PyType,
  tuple,
  tupleType,
  typeError,
  typeType,
  type Value,
} from "../core";
import { frozenSetType, setType } from "./set/layout";
import {
  defineExpressionMembers,
  instantiateAlias,
  showType,
  showTypes,
  subscriptItems,
  TypeExpression,
} from "./type-expression";

export class GenericAlias extends TypeExpression {
  constructor(
    readonly origin: Value,
    args: readonly Value[],
  ) {
    super(args);
  }

  withArguments(args: readonly Value[]): Value {
    return allocate(this.type, GenericAlias, this.origin, args);
  }

  show(): string {
    return `${showType(this.origin)}[${showTypes(this.args) || "()"}]`;
  }
}

export const genericAliasType = nativeType("types.GenericAlias", GenericAlias);

/** `origin[key]`. */
export function genericAlias(origin: Value, key: Value): GenericAlias {
  return new GenericAlias(origin, subscriptItems(key));
}

/** Lets each class take a subscript in an annotation. */
export function makeSubscriptable(...types: PyType[]): void {
  for (const type of types) defineClassMethods(type, { "__class_getitem__(key, /)": genericAlias });
}

function refuseCheck(name: string): never {
  throw typeError(
    `${name}() argument 2 cannot be a parameterized generic`,
    "Leave out the part in square brackets, as in isinstance(x, list).",
  );
}

defineConstructor(genericAliasType, "GenericAlias(origin, args, /)", (cls, origin, key) =>
  allocate(cls, GenericAlias, origin, subscriptItems(key)),
);
defineExpressionMembers(genericAliasType);
defineMethods(genericAliasType, {
  "__eq__(other, /)": (self, other) =>
    other instanceof GenericAlias
      ? equals(tuple(self.origin, ...self.args), tuple(other.origin, ...other.args))
      : NotImplemented,
  "__hash__()": (self) => hashItems([self.origin, ...self.args]),
  "__call__(*args, **kwargs)": (self, args, kwargs) =>
    instantiateAlias(self, self.origin, args, kwargs),
  "__getattr__(name: str, /)": (self, name) => getAttribute(self.origin, name),
  "__mro_entries__(bases, /)": (self) => tuple(self.origin),
  "__instancecheck__(instance, /)": () => refuseCheck("isinstance"),
  "__subclasscheck__(cls, /)": () => refuseCheck("issubclass"),
});
defineProperties(genericAliasType, { __origin__: (self) => self.origin });

makeSubscriptable(
  listType,
  tupleType,
  dictType,
  setType,
  frozenSetType,
  mappingProxyType,
  errors.BaseExceptionGroup,
);

/** Serves `type[X]` alone. A class method of `type` would make every class subscriptable. */
class TypeSubscript extends PyObject {}

defineMethods(nativeType("type_subscript", TypeSubscript, { final: true }), {
  "__get__(instance, owner, /)": (_, instance, owner) => {
    if (instance !== null) throw missingAttribute(instance, "__class_getitem__");
    return nativeFunction("__class_getitem__(key, /)", (key) => genericAlias(owner, key));
  },
});
typeType.define("__class_getitem__", new TypeSubscript());
