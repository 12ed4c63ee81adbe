// `@sem`: what a function, a class and their parts mean, and how a model is told.
import {
  closestName,
  dictOf,
  errors,
  findAttribute,
  getAttribute,
  isError,
  nativeFunction,
  PyDict,
  PyObject,
  PyTuple,
  PyType,
  setAttribute,
  str,
  strValue,
  tuple,
  typeError,
  typeOf,
  type Value,
} from "../../runtime/core";
import { type Shape, shapeOf } from "../../schema";
import type { Config } from "../../schema/declare/config";
import { recordFor } from "../../schema/describe/record-kinds";
import { type EnumClass, isEnumClass } from "../../stdlib/enum/members";
import { cleanDoc, docOf } from "../../stdlib/inspect/docs";
import { signatureOf } from "../../stdlib/inspect/signature";
import { jsonText } from "../json-text";
import type { Caller } from "../perform";
import { configurationError } from "./errors";

/** An attribute, so that it outlives `functools.wraps` and `@dataclass(slots=True)`. */
const MEANING = "__sem__";
const ANY_TYPES: Config = { arbitrary_types_allowed: true };

export interface Meaning {
  text: string | undefined;
  /** Of each parameter, field or member, and of "return". */
  parts: Map<string, string>;
}

export function meaningOf(target: Value): Meaning {
  const stored = findAttribute(target, MEANING);
  const [text = null, parts = null] = stored instanceof PyTuple ? stored.items : [];
  const entries = parts instanceof PyDict ? [...parts.entries()] : [];
  return {
    text: strValue(text),
    parts: new Map(entries.map(([name, each]) => [str(name), str(each)])),
  };
}

/** What a function is for: its `@sem` text, and else its docstring. */
export function purposeOf(func: Value): string {
  return meaningOf(func).text ?? docOf(func) ?? "";
}

/** Undefined for a plain class, whose attributes cannot be known. */
function partNames(target: Value): string[] | undefined {
  if (isEnumClass(target)) return [...target.byName.keys()].map(str);
  if (target instanceof PyType)
    return recordFor(target, [], ANY_TYPES)?.declarations.map(({ name }) => name);
  return [...signatureOf(target).parameters.map(({ name }) => name), "return"];
}

function describe(target: Value, text: string | undefined, parts: PyDict): Value {
  const names = partNames(target);
  const unknown = [...parts.keys()].map(str).find((name) => names?.includes(name) === false);
  if (unknown !== undefined) {
    const meant = closestName(unknown, names ?? []);
    throw configurationError(
      `@sem describes '${unknown}', which ${str(getAttribute(target, "__name__"))} does not have`,
      meant === undefined ? `It has ${names?.join(", ")}.` : `Did you mean '${meant}'?`,
    );
  }
  const earlier = meaningOf(target);
  const merged = dictOf([...earlier.parts, ...parts.entries()]);
  setAttribute(target, MEANING, tuple(text ? cleanDoc(text) : (earlier.text ?? null), merged));
  return target;
}

export const sem = nativeFunction("sem(text?, parts?)", (first = null, second = null) => {
  const [text, parts] = first instanceof PyDict ? [null, first] : [first, second ?? new PyDict()];
  if ((text !== null && strValue(text) === undefined) || !(parts instanceof PyDict)) {
    throw typeError(
      "sem() takes a description, and a dict of descriptions by name",
      'Write @sem("What it is for", {"name": "What that part means"}).',
    );
  }
  return nativeFunction("sem(target, /)", (target) => describe(target, strValue(text), parts));
});

function innerShapes(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case "list":
    case "set":
      return [shape.item];
    case "tuple":
      return shape.rest ? [shape.rest] : shape.items;
    case "dict":
      return [shape.key, shape.value];
    case "union":
      return shape.members;
    case "record":
      return shape.fields.map((field) => field.shape);
    case "root":
      return [shape.root];
    default:
      return [];
  }
}

function collectClasses(shape: Shape, found: Set<PyType>): void {
  const cls = "cls" in shape ? shape.cls : undefined;
  if (cls !== undefined && !cls.isNative) {
    if (found.has(cls)) return;
    found.add(cls);
  }
  for (const inner of innerShapes(shape)) collectClasses(inner, found);
}

/** A schema lists only an enum's values, and those of `auto()` say nothing. */
function memberLines(cls: EnumClass, parts: Meaning["parts"]): string[] {
  return [...cls.byName.entries()].flatMap(([name, member]) => {
    const value = jsonText(member);
    const text = parts.get(str(name));
    const speaksForItself = value.toLowerCase() === `"${str(name).toLowerCase()}"`;
    if (text === undefined && speaksForItself) return [];
    return [`${cls.name} ${value} is ${str(name)}${text === undefined ? "" : `: ${text}`}`];
  });
}

function linesFor(cls: PyType): string[] {
  const { text, parts } = meaningOf(cls);
  const details = isEnumClass(cls)
    ? memberLines(cls, parts)
    : [...parts].map(([name, each]) => `${cls.name}.${name}: ${each}`);
  return text === undefined ? details : [`${cls.name}: ${text}`, ...details];
}

/** Explains the classes that the annotations lead to. Empty if nothing was said about any. */
export function glossary(annotations: readonly (Value | undefined)[]): string {
  const classes = new Set<PyType>();
  for (const annotation of annotations) {
    if (!(annotation instanceof PyObject) && typeof annotation !== "string") continue;
    if (annotation instanceof PyType && annotation.isNative) continue;
    try {
      collectClasses(shapeOf(annotation, ANY_TYPES), classes);
    } catch (thrown) {
      // A parameter may have any annotation at all, and one that is no type has nothing to explain.
      if (!isError(thrown, errors.Exception)) throw thrown;
    }
  }
  const lines = [...classes].flatMap(linesFor);
  return lines.length === 0 ? "" : ["What the types mean:", ...lines].join("\n- ");
}

/** All that `@sem` says about a call: of its function, its arguments and its result. */
export function meaningNotes(caller: Caller | undefined, returned: Value | undefined): string[] {
  if (caller === undefined) return [glossary([returned])];
  const { func, args } = caller;
  const { text, parts } = meaningOf(func);
  const lines = [...parts].map(
    ([name, each]) => `${name === "return" ? "The result" : name}: ${each}`,
  );
  const given = [...args].flatMap(([name, value]) => [func.annotations?.get(name), typeOf(value)]);
  return [
    [...(text === undefined ? [] : [`The purpose: ${text}`]), ...lines].join("\n"),
    glossary([...given, returned]),
  ];
}
