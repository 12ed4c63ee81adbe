// `inspect.Parameter`.
import {
  nativeType,
  PyObject,
  PyType,
  qualifiedName,
  repr,
  typeOf,
  type Value,
} from "../../runtime/core";
import { libraryClass } from "../support/classes";

export const ParameterKind = {
  POSITIONAL_ONLY: 0,
  POSITIONAL_OR_KEYWORD: 1,
  VAR_POSITIONAL: 2,
  KEYWORD_ONLY: 3,
  VAR_KEYWORD: 4,
} as const;

/** Marks the absence of a default or an annotation. */
export const EMPTY = libraryClass("inspect._empty");

export function showAnnotation(annotation: Value): string {
  if (typeOf(annotation).dict.get("__module__") === "typing")
    return repr(annotation).replaceAll("typing.", "");
  return annotation instanceof PyType ? qualifiedName(annotation) : repr(annotation);
}

export class Parameter extends PyObject {
  constructor(
    readonly name: string,
    readonly kind: number,
    readonly defaultValue: Value = EMPTY,
    readonly annotation: Value = EMPTY,
  ) {
    super();
  }

  get isPositional(): boolean {
    return this.kind <= ParameterKind.POSITIONAL_OR_KEYWORD;
  }

  get isVariadic(): boolean {
    return this.kind === ParameterKind.VAR_POSITIONAL || this.kind === ParameterKind.VAR_KEYWORD;
  }

  show(): string {
    const stars = !this.isVariadic ? "" : this.kind === ParameterKind.VAR_KEYWORD ? "**" : "*";
    const annotation = this.annotation === EMPTY ? "" : `: ${showAnnotation(this.annotation)}`;
    const equalsSign = annotation === "" ? "=" : " = ";
    const fallback = this.defaultValue === EMPTY ? "" : equalsSign + repr(this.defaultValue);
    return stars + this.name + annotation + fallback;
  }
}

export const parameterType = nativeType("inspect.Parameter", Parameter);
