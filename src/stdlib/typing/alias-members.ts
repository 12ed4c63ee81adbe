// The methods of the classes in aliases.ts.
import {
  attributeError,
  defineMethods,
  defineProperties,
  EMPTY_TUPLE,
  getAttribute,
  isInstance,
  isSubclass,
  type Keywords,
  NotImplemented,
  type PyObject,
  PyTuple,
  PyType,
  repr,
  toArray,
  tuple,
  typeError,
  type Value,
} from "../../runtime/core";
import {
  defineExpressionMembers,
  instantiateAlias,
  subscriptItems,
  TypeExpression,
  wrongArgumentCount,
} from "../../runtime/types/type-expression";
import { callableArguments } from "../collections-abc/callable";
import { isDunder } from "../support/classes";
import {
  AnnotatedAlias,
  annotatedAliasType,
  CallableTypingAlias,
  ClassAlias,
  checkedType,
  classAliasType,
  SpecialForm,
  specialFormType,
  TypingAlias,
  typingAliasType,
  unionAliasType,
  unionOf,
} from "./aliases";
import { forwardRefType, toType } from "./forward-ref";
import { genericType, protocolType } from "./roots";

/** Lets instances stand on either side of `|`. */
export function defineUnionOperators(type: PyType): void {
  defineMethods(type as PyType<Value>, {
    "__or__(other, /)": (self, other) => unionOf([self, other]),
    "__ror__(other, /)": (self, other) => unionOf([other, self]),
  });
}

interface SubscriptCache {
  result?: Value;
  longer: WeakMap<PyObject, SubscriptCache>;
}

const subscripts: SubscriptCache = { longer: new WeakMap() };

/** Builds `owner[key]` once for plain classes, so that `List[int] is List[int]`. */
export function cachedSubscript(owner: PyObject, key: Value, build: () => Value): Value {
  const items = subscriptItems(key);
  if (!items.every((item) => item instanceof PyType)) return build();
  let entry = subscripts;
  for (const part of [owner, ...items]) {
    const next = entry.longer.get(part) ?? { longer: new WeakMap() };
    entry.longer.set(part, next);
    entry = next;
  }
  entry.result ??= build();
  return entry.result;
}

function refuseCheck(): never {
  throw typeError(
    "Subscripted generics cannot be used with class and instance checks",
    "Leave out the part in square brackets, as in isinstance(x, list).",
  );
}

function instantiateOrigin(self: TypingAlias | ClassAlias, args: Value[], kwargs: Keywords): Value {
  const { name = "", origin } = self;
  if (
    origin instanceof PyType &&
    ["List", "Dict", "Set", "FrozenSet", "Tuple", "Type"].includes(name)
  ) {
    throw typeError(`Type ${name} cannot be instantiated; use ${origin.name}() instead`);
  }
  return instantiateAlias(self, origin, args, kwargs);
}

function forwardedAttribute(self: TypingAlias | ClassAlias, name: string): Value {
  if (name === "__name__" || name === "__qualname__") {
    return self.name ?? getAttribute(self.origin, "__name__");
  }
  if (isDunder(name)) throw attributeError(name);
  return getAttribute(self.origin, name);
}

/** The classes that take an alias's place among the bases. `Generic` must come once, and last. */
function baseClasses(self: TypingAlias | ClassAlias, written: Value): PyTuple {
  const { origin } = self;
  if (origin instanceof SpecialForm) throw typeError(`Cannot subclass ${repr(self)}`);
  const bases = toArray(written);
  const later = bases.slice(bases.indexOf(self) + 1);
  const aliasFollows = later.some(
    (base) => base instanceof TypingAlias || base instanceof ClassAlias,
  );
  if (origin === genericType && (aliasFollows || bases.includes(protocolType))) return EMPTY_TUPLE;
  if (self.name === undefined || self instanceof AnnotatedAlias) return tuple(origin);

  const genericFollows =
    aliasFollows || later.some((base) => base instanceof PyType && base.isSubtypeOf(genericType));
  return tuple(
    ...(bases.includes(origin) ? [] : [origin]),
    ...(genericFollows ? [] : [genericType]),
  );
}

for (const type of [typingAliasType, classAliasType] as PyType<TypingAlias | ClassAlias>[]) {
  defineUnionOperators(type);
  defineMethods(type, {
    "__call__(*args, **kwargs)": instantiateOrigin,
    "__getattr__(name: str, /)": forwardedAttribute,
    "__mro_entries__(bases, /)": baseClasses,
  });
  defineProperties(type, { __origin__: (self) => self.origin, _name: (self) => self.name ?? null });
}

defineExpressionMembers(typingAliasType);
defineMethods(typingAliasType, {
  "__eq__(other, /)": (self, other) =>
    other instanceof TypeExpression ? self.isSameAs(other) : NotImplemented,
  "__hash__()": (self) => self.hashCode(),
  "__instancecheck__(instance, /)": refuseCheck,
  "__subclasscheck__(cls, /)": refuseCheck,
});
defineMethods(unionAliasType, {
  "__instancecheck__(instance, /)": (self, instance) =>
    isInstance(instance, new PyTuple(self.args)),
  "__subclasscheck__(cls, /)": (self, cls) => isSubclass(cls, new PyTuple(self.args)),
});
defineProperties(annotatedAliasType, { __metadata__: (self) => new PyTuple(self.metadata) });

function subscriptClassAlias(alias: ClassAlias, key: Value): Value {
  const { name, origin, arity } = alias;
  if (name === "Callable") {
    return new CallableTypingAlias(origin, callableArguments(key).map(toType), name);
  }
  const args = subscriptItems(key).map((item) =>
    checkedType(item, "Parameters to generic types must be types."),
  );
  if (arity === 0) throw typeError(`${repr(alias)} is not a generic class`);
  if (arity !== undefined && args.length !== arity) {
    throw wrongArgumentCount(alias, args.length, arity);
  }
  return new TypingAlias(origin, args, name);
}

defineMethods(classAliasType, {
  "__repr__()": (self) => `typing.${self.name}`,
  "__reduce__()": (self) => self.name,
  "__getitem__(key, /)": (self, key) =>
    cachedSubscript(self, key, () => subscriptClassAlias(self, key)),
  "__instancecheck__(instance, /)": (self, instance) => isInstance(instance, self.origin),
  "__subclasscheck__(cls, /)": (self, cls) =>
    isSubclass(cls instanceof ClassAlias ? cls.origin : cls, self.origin),
});

function refusing(describe: (form: string) => string): (self: SpecialForm) => never {
  return (self) => {
    throw typeError(describe(repr(self)));
  };
}

defineUnionOperators(specialFormType);
defineMethods(specialFormType, {
  "__repr__()": (self) => `typing.${self.name}`,
  "__reduce__()": (self) => self.name,
  "__getitem__(key, /)": (self, key) => {
    const { subscript } = self;
    if (subscript === undefined) throw typeError(`${repr(self)} is not subscriptable`);
    return cachedSubscript(self, key, () => subscript(key, self));
  },
  "__call__(*args, **kwargs)": refusing((form) => `Cannot instantiate ${form}`),
  "__mro_entries__(bases, /)": refusing((form) => `Cannot subclass ${form}`),
  "__instancecheck__(instance, /)": refusing((form) => `${form} cannot be used with isinstance()`),
  "__subclasscheck__(cls, /)": refusing((form) => `${form} cannot be used with issubclass()`),
});
defineProperties(specialFormType, {
  __name__: (self) => self.name,
  __qualname__: (self) => self.name,
  _name: (self) => self.name,
});

defineUnionOperators(forwardRefType);
