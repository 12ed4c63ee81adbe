// What a subscript in `typing` gives: `List[int]`, `Optional[str]`, `Stack[T]`.
import {
  allocate,
  equals,
  hashItems,
  type Int,
  nativeType,
  noneType,
  PyObject,
  PyTuple,
  type PyType,
  repr,
  tuple,
  typeError,
  typeOf,
  type Value,
} from "../../runtime/core";
import {
  hashMembers,
  haveSameMembers,
  showType,
  showTypes,
  subscriptItems,
  TypeExpression,
  withoutRepeats,
} from "../../runtime/types/type-expression";
import { UnionType } from "../../runtime/types/union";
import { flattenCallable, showCallable } from "../collections-abc/callable";
import { toType } from "./forward-ref";

/** A name such as `Union`, which means something only in an annotation. */
export class SpecialForm extends PyObject {
  constructor(
    readonly name: string,
    readonly subscript?: (key: Value, form: SpecialForm) => Value,
  ) {
    super();
  }
}

/** A name such as `List`, which stands for a class. */
export class ClassAlias extends PyObject {
  constructor(
    readonly name: string,
    /** Asked on use, so that importing `typing` does not load every module that it names. */
    private readonly findOrigin: () => PyType,
    /** How many arguments it takes, or undefined for any number. */
    readonly arity: number | undefined,
  ) {
    super();
  }

  get origin(): PyType {
    return this.findOrigin();
  }
}

export class TypingAlias extends TypeExpression {
  constructor(
    readonly origin: Value,
    args: readonly Value[],
    /** The name in `typing` that it was written with, such as "List". */
    readonly name?: string,
  ) {
    super(args);
  }

  withArguments(args: readonly Value[]): Value {
    return allocate(this.type, TypingAlias, this.origin, args, this.name);
  }

  show(): string {
    const head = this.name === undefined ? showType(this.origin) : `typing.${this.name}`;
    return `${head}[${showTypes(this.args) || "()"}]`;
  }

  isSameAs(other: TypeExpression): boolean {
    return other instanceof TypingAlias && equals(this.identity(), other.identity());
  }

  hashCode(): Int {
    return hashItems(this.identity().items);
  }

  protected identity(): PyTuple {
    return tuple(this.origin, ...this.args);
  }
}

class UnionAlias extends TypingAlias {
  override withArguments(args: readonly Value[]): Value {
    return unionOf(args);
  }

  override show(): string {
    if (this.name !== "Optional") return super.show();
    return `typing.Optional[${showTypes(this.args.filter((member) => member !== noneType))}]`;
  }

  override isSameAs(other: TypeExpression): boolean {
    return isUnion(other) && haveSameMembers(this.args, other.args);
  }

  override hashCode(): Int {
    return hashMembers(this.args);
  }
}

export class LiteralAlias extends TypingAlias {
  override isSameAs(other: TypeExpression): boolean {
    return (
      other instanceof LiteralAlias &&
      haveSameMembers(this.args.map(withItsClass), other.args.map(withItsClass))
    );
  }

  override hashCode(): Int {
    return hashMembers(this.args);
  }
}

/** Tells `1` from `True`, which are equal but different literals. */
function withItsClass(value: Value): PyTuple {
  return tuple(value, typeOf(value));
}

/** Its origin, and its one argument, is the annotated type. */
export class AnnotatedAlias extends TypingAlias {
  constructor(
    inner: Value,
    readonly metadata: readonly Value[],
  ) {
    super(inner, [inner], "Annotated");
  }

  override withArguments([inner]: readonly Value[]): Value {
    return annotated(inner, this.metadata);
  }

  override show(): string {
    return `typing.Annotated[${showType(this.origin)}, ${this.metadata.map(repr).join(", ")}]`;
  }

  protected override identity(): PyTuple {
    return tuple(this.origin, new PyTuple(this.metadata));
  }
}

export class CallableTypingAlias extends TypingAlias {
  override withArguments(args: readonly Value[]): Value {
    return super.withArguments(flattenCallable(args));
  }

  override show(): string {
    return showCallable("typing.Callable", this.args);
  }
}

export class ConcatenateAlias extends TypingAlias {}

export function isUnion(value: Value): value is UnionAlias | UnionType {
  return value instanceof UnionAlias || value instanceof UnionType;
}

/** Gives the stored form of a subscript's argument. `complaint` starts the error for a tuple. */
export function checkedType(value: Value, complaint: string): Value {
  if (value instanceof PyTuple) throw typeError(`${complaint} Got ${repr(value)}.`);
  const needsSubscript =
    value instanceof SpecialForm && value.subscript !== undefined && value.name !== "Final";
  if (needsSubscript) throw typeError(`Plain ${repr(value)} is not valid as type argument`);
  return toType(value);
}

/** `Union[...]` of the members: flat, without repeats, and no union at all if one is left. */
export function unionOf(given: readonly Value[]): Value {
  if (given.length === 0) throw typeError("Cannot take a Union of no types.");
  const members = withoutRepeats(
    given
      .map((member) => checkedType(member, "Union[arg, ...]: each arg must be a type."))
      .flatMap((member) => (isUnion(member) ? member.args : [member])),
  );
  if (members.length === 1) return members[0];
  const isOptional = members.length === 2 && members.includes(noneType);
  return new UnionAlias(unionForm, members, isOptional ? "Optional" : undefined);
}

export function literalOf(given: readonly Value[]): LiteralAlias {
  const values = given.flatMap((value) => (value instanceof LiteralAlias ? value.args : [value]));
  const distinct = withoutRepeats(values.map(withItsClass)) as PyTuple[];
  return new LiteralAlias(
    literalForm,
    distinct.map((pair) => pair.items[0]),
  );
}

export function annotated(inner: Value, metadata: readonly Value[]): AnnotatedAlias {
  return inner instanceof AnnotatedAlias
    ? new AnnotatedAlias(inner.origin, [...inner.metadata, ...metadata])
    : new AnnotatedAlias(inner, metadata);
}

export const specialFormType = nativeType("typing._SpecialForm", SpecialForm, { final: true });
export const classAliasType = nativeType("typing._SpecialGenericAlias", ClassAlias);
export const typingAliasType = nativeType("typing._GenericAlias", TypingAlias);

const variant = { base: typingAliasType };
export const unionAliasType = nativeType("typing._UnionGenericAlias", UnionAlias, variant);
export const annotatedAliasType = nativeType("typing._AnnotatedAlias", AnnotatedAlias, variant);
nativeType("typing._LiteralGenericAlias", LiteralAlias, variant);
nativeType("typing._CallableGenericAlias", CallableTypingAlias, variant);
nativeType("typing._ConcatenateGenericAlias", ConcatenateAlias, variant);

export const unionForm = new SpecialForm("Union", (key) => unionOf(subscriptItems(key)));
export const literalForm = new SpecialForm("Literal", (key) => literalOf(subscriptItems(key)));
