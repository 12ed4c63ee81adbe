// The calls that compiled code does not make inline.

import { withCallerScope } from "../builtins/scope";
import {
  Callable,
  call,
  callable,
  defineMethods,
  findAttribute,
  getAttribute,
  IgnoringReceiver,
  inheritedAfter,
  iteratorObject,
  type KeywordNames,
  mappingEntries,
  nativeType,
  PyDict,
  PyFunction,
  PyMethod,
  PyObject,
  PyType,
  runtimeError,
  str,
  strValue,
  superOf,
  superType,
  typeError,
  typeName,
  type Value,
} from "../core";
import { starredItems } from "./values";

/** A call whose callee and arguments are evaluated. */
export interface PendingCall {
  callee: Value;
  args: readonly Value[];
  names: KeywordNames | undefined;
}

/** Each value has a role: "" for positional, "*", "**", or its keyword. */
export function spreadArguments(callee: Value, values: Value[], roles: string[]): PendingCall {
  const args: Value[] = [];
  const names: string[] = [];
  for (let index = 0; index < roles.length; index++) {
    const role = roles[index];
    const value = values[index];
    if (role === "") {
      args.push(value);
    } else if (role === "*") {
      const items = starredItems(value, () => describeStarred(callee, roles));
      for (let i = 0; i < items.length; i++) args.push(items[i]);
    } else if (role === "**" && value instanceof PyDict && value.sharesKeys) {
      // A function's `**kwargs` is such a record, and so has neither gaps nor keys but text.
      const { keyAt, valueAt } = value;
      for (let i = 0; i < keyAt.length; i++) {
        addKeyword(callee, names, keyAt[i] as string);
        args.push(valueAt[i] as Value);
      }
    } else if (role === "**") {
      const entries = mappingEntries(value);
      if (entries === undefined) {
        throw typeError(
          `${describeCallee(callee)} argument after ** must be a mapping, not ${typeName(value)}`,
        );
      }
      for (const entry of entries) {
        addKeyword(callee, names, strValue(entry[0]));
        args.push(entry[1]);
      }
    } else {
      addKeyword(callee, names, role);
      args.push(value);
    }
  }
  return { callee, args, names: names.length === 0 ? undefined : names };
}

function addKeyword(callee: Value, names: string[], name: string | undefined): void {
  if (name === undefined) throw typeError("keywords must be strings");
  if (names.includes(name))
    throw typeError(`${describeCallee(callee)} got multiple values for keyword argument '${name}'`);
  names.push(name);
}

/** CPython names the callee only where the starred value is all the positional arguments. */
function describeStarred(callee: Value, roles: string[]): string {
  const isAlone = roles.filter((each) => each === "" || each === "*").length === 1;
  return isAlone ? `${describeCallee(callee)} argument` : "Value";
}

function describeCallee(callee: Value): string {
  const [module, name] = [
    findAttribute(callee, "__module__") ?? null,
    findAttribute(callee, "__qualname__"),
  ];
  if (name === undefined) return str(callee);
  return module === null || module === "builtins"
    ? `${str(name)}()`
    : `${str(module)}.${str(name)}()`;
}

export function callWith({ callee, args, names }: PendingCall): Value {
  return callable(callee).call(args, names);
}

/** The same call with a method's receiver among the arguments. */
export function unbound(pending: PendingCall): PendingCall {
  const { callee, args, names } = pending;
  return callee instanceof PyMethod
    ? { callee: callee.func, args: [callee.self, ...args], names }
    : pending;
}

/** A call of an ordinary function that `parallel` will make. */
export class PostponedCall extends PyObject {
  constructor(readonly pending: PendingCall) {
    super();
  }
}

// In `parallel(*jobs())` the result is needed at once after all.
defineMethods(nativeType("postponed_call", PostponedCall, { final: true }), {
  "__iter__()": ({ pending }) => iteratorObject(callWith(pending)),
});

/** Makes the call. If `defers` is set and the callee is an action, gives its coroutine instead. */
export function callOrDefer(pending: PendingCall, defers: Callable["takesDeferred"]): Value {
  const { callee, args, names } = unbound(pending);
  if (defers && callee instanceof Callable && callee.defer) return callee.defer(args, names);
  const isPostponed =
    defers === "functions" && callee instanceof PyFunction && callee.flavor === "plain";
  return isPostponed ? new PostponedCall(pending) : callWith(pending);
}

export function takesDeferred(callee: Value): Callable["takesDeferred"] {
  const func = callee instanceof PyMethod ? callee.func : callee;
  return func instanceof Callable && (func.takesDeferred ?? false);
}

/** `locals` is undefined at the top of a module, where they are the globals. */
export function callInScope(
  pending: PendingCall,
  globals: PyObject,
  locals: Value | undefined,
): Value {
  return withCallerScope({ globals, locals }, () => callWith(pending));
}

/** `super()`, given the class around the method and the method's first argument. */
export function callSuper(callee: Value, cls: Value | undefined, self: Value | undefined): Value {
  if (callee !== superType) return call(callee);
  if (self === undefined) throw runtimeError("super(): no arguments");
  if (!(cls instanceof PyType)) throw runtimeError("super(): __class__ cell not found");
  return superOf(cls, self);
}

/** `super().name`, to be called with `self` as its first argument. */
export function findSuperMethod(
  callee: Value,
  cls: Value | undefined,
  self: Value | undefined,
  name: string,
): Callable {
  if (
    callee === superType &&
    cls instanceof PyType &&
    self instanceof PyObject &&
    !(self instanceof PyType)
  ) {
    const method = inheritedAfter(cls, self.type, name);
    if (method instanceof Callable && method.bindsReceiver) return method;
  }
  return new IgnoringReceiver(callable(getAttribute(callSuper(callee, cls, self), name)));
}
