// Evaluates the forward references in annotations: `get_type_hints`.

import { evaluate } from "../../runtime/builtins/evaluate";
import {
  attributesOf,
  Callable,
  dictOf,
  findAttribute,
  mappingEntries,
  PyDict,
  PyModule,
  PyObject,
  PyType,
  repr,
  str,
  typeError,
  type Value,
} from "../../runtime/core";
import { loadedModules } from "../../runtime/modules/sys";
import { TypeExpression } from "../../runtime/types/type-expression";
import { ownAnnotations } from "../support/classes";
import { AnnotatedAlias, LiteralAlias, TypingAlias } from "./aliases";
import { SPECIAL_FORMS } from "./forms";
import { ForwardRef, toType } from "./forward-ref";

/** Where the names in a forward reference are looked up. */
export interface Scope {
  globals: PyDict;
  locals?: PyDict;
}

/** The globals of the loaded module with that name. */
export function moduleGlobals(name: Value | undefined): PyDict {
  const module = loadedModules.get(name ?? null);
  return module instanceof PyObject ? attributesOf(module) : new PyDict();
}

/** A class's annotations see its module first, so that a field named `date` hides no type. */
function classScope(cls: PyType): Scope {
  const globals = moduleGlobals(cls.dict.get("__module__"));
  const own = [...cls.dict].filter(([name]) => globals.get(name) === undefined);
  return { globals, locals: dictOf(own) };
}

/** Evaluates text at any depth. A reference met again inside itself is left as it is. */
export function resolveAnnotation(
  annotation: Value,
  scope: Scope,
  resolving: readonly string[] = [],
): Value {
  const type = toType(annotation);
  if (type instanceof ForwardRef) {
    if (resolving.includes(type.text)) return type;
    const globals = type.module === null ? scope.globals : moduleGlobals(type.module);
    const value = evaluate(type.text, globals, scope.locals);
    return resolveAnnotation(value, scope, [...resolving, type.text]);
  }
  return mapArguments(type, (each) =>
    each === null ? each : resolveAnnotation(each, scope, resolving),
  );
}

function mapArguments(type: Value, change: (argument: Value) => Value): Value {
  if (!(type instanceof TypeExpression) || type instanceof LiteralAlias) return type;
  const args = type.args.map(change);
  return args.every((each, index) => each === type.args[index]) ? type : type.withArguments(args);
}

/** Removes `Annotated`, `Required` and `NotRequired` at any depth. */
export function withoutExtras(type: Value): Value {
  const isExtra =
    type instanceof AnnotatedAlias ||
    (type instanceof TypingAlias &&
      (type.origin === SPECIAL_FORMS.Required || type.origin === SPECIAL_FORMS.NotRequired));
  return isExtra ? withoutExtras(type.args[0]) : mapArguments(type, withoutExtras);
}

function resolveAll(annotations: Value, scope: Scope): [string, Value][] {
  return (mappingEntries(annotations) ?? []).map(([name, annotation]) => [
    str(name),
    resolveAnnotation(annotation, scope),
  ]);
}

/**
 * The resolved annotations of a class and its bases, with `Annotated` kept. A name that cannot be
 * found raises `NameError`: `scopeOf` can offer more of them.
 */
function classHints(
  cls: PyType,
  scopeOf: (owner: PyType) => Scope = classScope,
): Map<string, Value> {
  return new Map(
    cls.mro.toReversed().flatMap((owner) => {
      const annotations = ownAnnotations(owner);
      return annotations.size === 0 ? [] : resolveAll(annotations, scopeOf(owner));
    }),
  );
}

function globalsOf(owner: Value): PyDict {
  if (owner instanceof PyModule) return attributesOf(owner);
  const wrapped = findAttribute(owner, "__wrapped__");
  if (wrapped !== undefined) return globalsOf(wrapped);
  return moduleGlobals(findAttribute(owner, "__module__"));
}

/** The resolved annotations of a class, function or module, with `Annotated` kept. */
export function typeHints(owner: Value, given: Partial<Scope> = {}): Map<string, Value> {
  if (owner instanceof PyType) {
    if (given.globals === undefined && given.locals === undefined) return classHints(owner);
    return classHints(owner, (cls) => ({
      globals: given.globals ?? moduleGlobals(cls.dict.get("__module__")),
      locals: given.locals ?? dictOf(cls.dict),
    }));
  }
  const annotations = findAttribute(owner, "__annotations__");
  if (annotations !== undefined) {
    return new Map(
      resolveAll(annotations, { ...given, globals: given.globals ?? globalsOf(owner) }),
    );
  }
  if (owner instanceof Callable || owner instanceof PyModule) return new Map();
  throw typeError(`${repr(owner)} is not a module, class, method, or function.`);
}
