// What `list[T]`, `T | None` and the aliases of `typing` share: arguments that may hold variables.
import {
  call,
  defineMethods,
  defineProperties,
  Ellipsis,
  equals,
  errors,
  hash32,
  isError,
  type Keywords,
  type PyException,
  PyFunction,
  PyObject,
  PyTuple,
  PyType,
  qualifiedName,
  repr,
  setAttribute,
  typeError,
  typeOf,
  type Value,
} from "../core";

/** A `TypeVar` or a `ParamSpec`. */
export abstract class TypeParameter extends PyObject {
  /** Checks what is given for this variable, and returns it in its stored form. */
  abstract accept(argument: Value): Value;

  /** Whether it stands for a whole parameter list. */
  get isParameterList(): boolean {
    return false;
  }
}

export abstract class TypeExpression extends PyObject {
  constructor(readonly args: readonly Value[]) {
    super();
  }

  /** The same kind of expression around other arguments. */
  abstract withArguments(args: readonly Value[]): Value;
  abstract show(): string;

  get parameters(): TypeParameter[] {
    return parametersIn(this.args);
  }
}

/** The variables that the values mention, in order of first appearance. */
export function parametersIn(values: readonly Value[]): TypeParameter[] {
  const found = values.flatMap((value) => {
    if (value instanceof TypeParameter) return [value];
    if (value instanceof PyTuple) return parametersIn(value.items);
    return value instanceof TypeExpression ? value.parameters : [];
  });
  return [...new Set(found)];
}

/** Replaces variables at any depth. Those that `bindings` lacks stay. */
export function substitute(value: Value, bindings: ReadonlyMap<TypeParameter, Value>): Value {
  if (value instanceof TypeParameter) return bindings.get(value) ?? value;
  if (!(value instanceof TypeExpression) || value.parameters.length === 0) return value;
  return value.withArguments(value.args.map((argument) => substitute(argument, bindings)));
}

/** The items of the subscript in `x[key]`. */
export function subscriptItems(key: Value): readonly Value[] {
  return key instanceof PyTuple ? key.items : [key];
}

/** Pairs the variables of `owner` with the items of a subscript. */
export function bindTypeParameters(
  owner: Value,
  parameters: readonly TypeParameter[],
  key: Value,
): Map<TypeParameter, Value> {
  if (parameters.length === 0) throw typeError(`${repr(owner)} is not a generic class`);
  let given = subscriptItems(key);
  // A lone ParamSpec may be given without its brackets.
  if (parameters.length === 1 && parameters[0].isParameterList && given[0] instanceof PyType) {
    given = [new PyTuple(given)];
  }
  if (given.length !== parameters.length) {
    throw wrongArgumentCount(owner, given.length, parameters.length);
  }
  return new Map(parameters.map((each, index) => [each, each.accept(given[index])]));
}

export function wrongArgumentCount(owner: Value, actual: number, expected: number): PyException {
  const amount = actual > expected ? "many" : "few";
  return typeError(
    `Too ${amount} arguments for ${repr(owner)}; actual ${actual}, expected ${expected}`,
  );
}

/** How a value reads inside an annotation. */
export function showType(value: Value): string {
  if (value instanceof PyType) return qualifiedName(value);
  if (value instanceof PyFunction) return value.name;
  return value === Ellipsis ? "..." : repr(value);
}

export function showTypes(values: readonly Value[]): string {
  return values.map(showType).join(", ");
}

/** Whether two lists without repeats hold the same members, in any order. */
export function haveSameMembers(a: readonly Value[], b: readonly Value[]): boolean {
  return a.length === b.length && a.every((each) => b.some((other) => equals(each, other)));
}

export function hashMembers(members: readonly Value[]): number {
  return members.reduce<number>((mixed, member) => mixed ^ hash32(member), 0) >>> 2;
}

export function withoutRepeats(values: readonly Value[]): Value[] {
  return values.filter((value, index) => values.findIndex((each) => equals(each, value)) === index);
}

/** Calls the class behind an alias, and tells the new object which alias made it. */
export function instantiateAlias(
  alias: Value,
  origin: Value,
  args: Value[],
  kwargs: Keywords,
): Value {
  const instance = call(origin, args, kwargs);
  try {
    if (typeOf(instance).hasDict) setAttribute(instance, "__orig_class__", alias);
  } catch (thrown) {
    if (!isError(thrown, errors.AttributeError)) throw thrown;
  }
  return instance;
}

export function defineExpressionMembers<Self extends TypeExpression>(type: PyType<Self>): void {
  defineMethods(type, {
    "__repr__()": (self: Self) => self.show(),
    "__getitem__(key, /)": (self: Self, key) =>
      substitute(self, bindTypeParameters(self, self.parameters, key)),
    "__copy__()": (self: Self) => self,
    "__deepcopy__(memo, /)": (self: Self) => self,
  });
  defineProperties(type, {
    __args__: (self) => new PyTuple(self.args),
    __parameters__: (self) => new PyTuple(self.parameters),
  });
}
