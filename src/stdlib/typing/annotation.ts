// Takes an annotation apart, whichever way it was spelled.

import { PyType, type Value } from "../../runtime/core";
import { GenericAlias } from "../../runtime/types/generic-alias";
import { TypeExpression } from "../../runtime/types/type-expression";
import { UnionType, unionType } from "../../runtime/types/union";
import { callableAbc, unflattenCallable } from "../collections-abc/callable";
import {
  AnnotatedAlias,
  ClassAlias,
  isUnion,
  literalForm,
  SpecialForm,
  TypingAlias,
} from "./aliases";
import { annotatedType } from "./forms";
import { ForwardRef, toType } from "./forward-ref";
import { anyType, genericType } from "./roots";
import { NewType, TypeVar } from "./variables";

export type Qualifier = "ClassVar" | "Final" | "Required" | "NotRequired";

export type Annotation =
  | { kind: "any" }
  /** `int`, `list[int]`, `List[int]` or `Box[int]`. `args` is undefined without a subscript. */
  | { kind: "class"; cls: PyType; args: readonly Value[] | undefined }
  /** `None` is among the members as its class. */
  | { kind: "union"; members: readonly Value[] }
  | { kind: "literal"; values: readonly Value[] }
  | { kind: "annotated"; inner: Value; metadata: readonly Value[] }
  /** `inner` is `Any` when the qualifier stands alone. */
  | { kind: "qualified"; qualifier: Qualifier; inner: Value }
  /** `resolveAnnotation` evaluates it. */
  | { kind: "forward"; text: string }
  | { kind: "variable"; variable: TypeVar }
  | { kind: "newType"; name: string; supertype: Value }
  /** Another special form, such as `Self`. */
  | { kind: "special"; name: string }
  | { kind: "other" };

const QUALIFIERS: readonly Qualifier[] = ["ClassVar", "Final", "Required", "NotRequired"];

export function describeAnnotation(annotation: Value): Annotation {
  const type = toType(annotation);
  if (type === anyType) return { kind: "any" };
  if (type instanceof PyType) return { kind: "class", cls: type, args: undefined };
  if (type instanceof ClassAlias) return { kind: "class", cls: type.origin, args: undefined };
  if (isUnion(type)) return { kind: "union", members: type.args };
  if (type instanceof ForwardRef) return { kind: "forward", text: type.text };
  if (type instanceof TypeVar) return { kind: "variable", variable: type };
  if (type instanceof NewType)
    return { kind: "newType", name: type.name, supertype: type.supertype };
  if (type instanceof SpecialForm) return describeForm(type, [anyType]);
  if (type instanceof AnnotatedAlias) {
    return { kind: "annotated", inner: type.origin, metadata: type.metadata };
  }
  const subscripted: Value = type;
  if (subscripted instanceof TypingAlias || subscripted instanceof GenericAlias) {
    const { origin, args } = subscripted;
    if (origin instanceof PyType) return { kind: "class", cls: origin, args };
    if (origin === literalForm) return { kind: "literal", values: args };
    if (origin instanceof SpecialForm) return describeForm(origin, args);
  }
  return { kind: "other" };
}

function describeForm({ name }: SpecialForm, [inner]: readonly Value[]): Annotation {
  const qualifier = QUALIFIERS.find((each) => each === name);
  return qualifier === undefined
    ? { kind: "special", name }
    : { kind: "qualified", qualifier, inner };
}

/** `typing.get_origin`. */
export function originOf(type: Value): Value {
  if (type instanceof AnnotatedAlias) return annotatedType;
  if (type instanceof TypingAlias || type instanceof GenericAlias || type instanceof ClassAlias) {
    return type.origin;
  }
  if (type instanceof UnionType) return unionType;
  return type === genericType ? type : null;
}

/** `typing.get_args`. */
export function argumentsOf(type: Value): readonly Value[] {
  if (type instanceof AnnotatedAlias) return [type.origin, ...type.metadata];
  if (!(type instanceof TypeExpression)) return [];
  return originOf(type) === callableAbc ? unflattenCallable(type.args) : type.args;
}
