// `int | None`.

import {
  bitOr,
  defineMethods,
  isInstance,
  isSubclass,
  NotImplemented,
  nativeType,
  noneType,
  PyTuple,
  PyType,
  typeError,
  typeType,
  type Value,
} from "../core";
import { GenericAlias, genericAliasType } from "./generic-alias";
import {
  defineExpressionMembers,
  hashMembers,
  haveSameMembers,
  showType,
  TypeExpression,
  withoutRepeats,
} from "./type-expression";

export class UnionType extends TypeExpression {
  withArguments(args: readonly Value[]): Value {
    // By way of the operator, since a member from `typing` makes the result a `typing.Union`.
    return args.reduce((union, member) => bitOr(union, member));
  }

  show(): string {
    return this.args.map((member) => (member === noneType ? "None" : showType(member))).join(" | ");
  }
}

export const unionType = nativeType("types.UnionType", UnionType, { final: true });

function membersOf(value: Value): readonly Value[] | undefined {
  if (value instanceof UnionType) return value.args;
  if (value instanceof PyType || value instanceof GenericAlias) return [value];
  return value === null ? [noneType] : undefined;
}

function join(left: Value, right: Value): Value {
  const [first, second] = [membersOf(left), membersOf(right)];
  if (first === undefined || second === undefined) return NotImplemented;
  const members = withoutRepeats([...first, ...second]);
  return members.length === 1 ? members[0] : new UnionType(members);
}

function checkableMembers(union: UnionType, caller: string): PyTuple {
  if (union.args.some((member) => member instanceof GenericAlias)) {
    throw typeError(`${caller}() argument 2 cannot be a parameterized generic`);
  }
  return new PyTuple(union.args);
}

defineExpressionMembers(unionType);
defineMethods(unionType, {
  "__eq__(other, /)": (self, other) =>
    other instanceof UnionType ? haveSameMembers(self.args, other.args) : NotImplemented,
  "__hash__()": (self) => hashMembers(self.args),
  "__instancecheck__(instance, /)": (self, instance) =>
    isInstance(instance, checkableMembers(self, "isinstance")),
  "__subclasscheck__(cls, /)": (self, cls) => isSubclass(cls, checkableMembers(self, "issubclass")),
});

for (const type of [typeType, genericAliasType, unionType] as PyType<Value>[]) {
  defineMethods(type, {
    "__or__(other, /)": join,
    "__ror__(other, /)": (self, other) => join(other, self),
  });
}
