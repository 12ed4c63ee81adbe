import { evaluate } from "../../runtime/builtins/evaluate";
import { builtinsModule } from "../../runtime/builtins/namespace";
import {
  call,
  callMethod,
  dictOf,
  type Frame,
  findAttribute,
  functions,
  getAttribute,
  isAwaitable,
  isDataDescriptor,
  isTruthy,
  mappingEntries,
  missingAttribute,
  NativeFunction,
  nativeModule,
  PyAsyncGenerator,
  PyCode,
  PyCoroutine,
  type PyDict,
  PyFunction,
  PyGenerator,
  PyList,
  PyMethod,
  PyModule,
  PyTraceback,
  PyType,
  str,
  toArray,
  tuple,
  type Value,
} from "../../runtime/core";
import { loadedModules } from "../../runtime/modules/sys";
import { currentFrame } from "../../runtime/types/frame";
import { ownAnnotations } from "../support/classes";
import { flavorOf } from "../support/coroutines";
import { moduleGlobals } from "../typing/hints";
import { boundArgumentsType } from "./bound-arguments";
import { cleanDoc, docOf } from "./docs";
import { EMPTY, parameterType } from "./parameter";
import { signatureOf, signatureType } from "./signature";
import "./signature-members";

function isBuiltin(value: Value): boolean {
  return (value instanceof PyMethod ? value.func : value) instanceof NativeFunction;
}

function membersOf(owner: Value, predicate: Value = null): PyList {
  const names = toArray(callMethod(builtinsModule, "dir", owner)).map(str);
  const members = names.flatMap((name) => {
    const member = findAttribute(owner, name);
    const isWanted =
      member !== undefined && (predicate === null || isTruthy(call(predicate, [member])));
    return isWanted ? [tuple(name, member)] : [];
  });
  return new PyList(members);
}

function unwrapped(func: Value): Value {
  const inner = findAttribute(func, "__wrapped__");
  return inner === undefined ? func : unwrapped(inner);
}

function stateOf({ status }: Frame, prefix: string): string {
  return `${prefix}_${status === "finished" ? "CLOSED" : status.toUpperCase()}`;
}

const STATES = ["GEN", "CORO"].flatMap((prefix) =>
  ["CREATED", "RUNNING", "SUSPENDED", "CLOSED"].map((status) => `${prefix}_${status}`),
);

function annotationsOf(owner: Value, evaluates: boolean = false): PyDict {
  const written =
    owner instanceof PyType ? ownAnnotations(owner) : findAttribute(owner, "__annotations__");
  const globals = moduleGlobals(findAttribute(owner, "__module__"));
  return dictOf(
    (mappingEntries(written ?? null) ?? []).map(([name, annotation]) => [
      name,
      evaluates && typeof annotation === "string" ? evaluate(annotation, globals) : annotation,
    ]),
  );
}

export default nativeModule("inspect", {
  BoundArguments: boundArgumentsType,
  Parameter: parameterType,
  Signature: signatureType,
  _empty: EMPTY,
  ...Object.fromEntries(STATES.map((name) => [name, name])),
  ...functions({
    "signature(obj, *, follow_wrapped?: bool)": signatureOf,
    "cleandoc(doc: str)": cleanDoc,
    "getdoc(object)": docOf,
    "getmembers(object, predicate?)": membersOf,
    "getmodule(object)": (value) =>
      value instanceof PyModule
        ? value
        : loadedModules.get(findAttribute(value, "__module__") ?? null),
    "getmro(cls)": (cls) => getAttribute(cls, "__mro__"),
    "get_annotations(obj, *, eval_str?: bool)": annotationsOf,
    "getgeneratorstate(generator)": (value) => {
      if (value instanceof PyGenerator) return stateOf(value.frame, "GEN");
      throw missingAttribute(value, "gi_running");
    },
    "getcoroutinestate(coroutine)": (value) => {
      if (value instanceof PyCoroutine) return stateOf(value.frame, "CORO");
      throw missingAttribute(value, "cr_running");
    },
    "currentframe()": () => currentFrame(),
    "unwrap(func)": unwrapped,
    "isabstract(object)": (value) => value instanceof PyType && value.abstractMethods.length > 0,
    "isasyncgen(object)": (value) => value instanceof PyAsyncGenerator,
    "isasyncgenfunction(obj)": (value) => flavorOf(value) === "asyncGenerator",
    "isawaitable(object)": isAwaitable,
    "isbuiltin(object)": isBuiltin,
    "isclass(object)": (value) => value instanceof PyType,
    "iscode(object)": (value) => value instanceof PyCode,
    "iscoroutine(object)": (value) => value instanceof PyCoroutine,
    "iscoroutinefunction(obj)": (value) => flavorOf(value) === "coroutine",
    "isdatadescriptor(object)": isDataDescriptor,
    "isfunction(object)": (value) => value instanceof PyFunction,
    "isgenerator(object)": (value) => value instanceof PyGenerator,
    "isgeneratorfunction(obj)": (value) => flavorOf(value) === "generator",
    "ismethod(object)": (value) => value instanceof PyMethod && !isBuiltin(value),
    "ismodule(object)": (value) => value instanceof PyModule,
    "isroutine(object)": (value) =>
      value instanceof PyFunction || value instanceof PyMethod || isBuiltin(value),
    "istraceback(object)": (value) => value instanceof PyTraceback,
  }),
});
