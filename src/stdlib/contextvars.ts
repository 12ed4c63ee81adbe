// Variables that each asyncio task has its own value of.
import {
  addressOf,
  call,
  callMethod,
  defineConstructor,
  defineMethods,
  defineProperties,
  dictOf,
  errors,
  exception,
  functions,
  getItem,
  iteratorObject,
  nativeModule,
  nativeType,
  type PyDict,
  PyObject,
  repr,
  runtimeError,
  state,
  typeError,
  type Value,
  valueError,
} from "../runtime/core";
import { makeSubscriptable } from "../runtime/types/generic-alias";
import { sentinel } from "./support/classes";

export type TaskLocals = typeof state.taskLocals;

/** A set of values that code can run under, and change. */
export class Context extends PyObject {
  private isEntered = false;

  constructor(public locals: TaskLocals = state.taskLocals) {
    super();
  }

  run<Result>(work: () => Result): Result {
    if (this.isEntered)
      throw runtimeError(`cannot enter context: ${repr(this)} is already entered`);
    const outer = state.taskLocals;
    state.taskLocals = this.locals;
    this.isEntered = true;
    try {
      return work();
    } finally {
      this.locals = state.taskLocals;
      state.taskLocals = outer;
      this.isEntered = false;
    }
  }

  /** The script's own variables. lamia keeps some state of its own beside them. */
  variables(): PyDict {
    const locals = this.isEntered ? state.taskLocals : this.locals;
    return dictOf([...locals].filter(([key]) => key instanceof ContextVar) as [Value, Value][]);
  }
}

class ContextVar extends PyObject {
  constructor(
    readonly name: string,
    readonly defaultValue: Value | undefined,
  ) {
    super();
  }

  get current(): Value | undefined {
    return state.taskLocals.get(this) as Value | undefined;
  }

  set current(value: Value | undefined) {
    const locals = new Map(state.taskLocals);
    if (value === undefined) locals.delete(this);
    else locals.set(this, value);
    state.taskLocals = locals;
  }
}

class Token extends PyObject {
  isUsed = false;

  constructor(
    readonly variable: ContextVar,
    readonly oldValue: Value | undefined,
  ) {
    super();
  }
}

const contextType = nativeType("_contextvars.Context", Context, { final: true });
const variableType = nativeType("_contextvars.ContextVar", ContextVar, { final: true });
const tokenType = nativeType("_contextvars.Token", Token, { final: true });
const NO_OLD_VALUE = sentinel("Token.MISSING", "<Token.MISSING>");

makeSubscriptable(variableType, tokenType);

defineConstructor(variableType, "ContextVar(name, /, *, default?)", (_, name, fallback) => {
  if (typeof name !== "string") throw typeError("context variable name must be a str");
  return new ContextVar(name, fallback);
});
defineProperties(variableType, { name: (self) => self.name });
defineMethods(variableType, {
  "get(default?, /)": (self, fallback) => {
    const value = [self.current, fallback, self.defaultValue].find((each) => each !== undefined);
    if (value === undefined) throw exception(errors.LookupError, [self]);
    return value;
  },
  "set(value, /)": (self, value) => {
    const token = new Token(self, self.current);
    self.current = value;
    return token;
  },
  "reset(token, /)": (self, token) => {
    if (!(token instanceof Token))
      throw typeError(`expected an instance of Token, got ${repr(token)}`);
    if (token.isUsed) throw runtimeError(`${repr(token)} has already been used once`);
    if (token.variable !== self)
      throw valueError(`${repr(token)} was created by a different ContextVar`);
    token.isUsed = true;
    self.current = token.oldValue;
  },
  "__repr__()": (self) => {
    const fallback = self.defaultValue === undefined ? "" : ` default=${repr(self.defaultValue)}`;
    return `<ContextVar name=${repr(self.name)}${fallback} at ${addressOf(self)}>`;
  },
});

tokenType.define("MISSING", NO_OLD_VALUE);
defineProperties(tokenType, {
  var: (self) => self.variable,
  old_value: ({ oldValue }) => (oldValue === undefined ? NO_OLD_VALUE : oldValue),
});
defineMethods(tokenType, {
  "__repr__()": (self) =>
    `<Token${self.isUsed ? " used" : ""} var=${repr(self.variable)} at ${addressOf(self)}>`,
});

defineConstructor(contextType, "Context()", () => {
  return new Context(
    new Map([...state.taskLocals].filter(([key]) => !(key instanceof ContextVar))),
  );
});
defineMethods(contextType, {
  "run(callable, /, *args, **kwargs)": (self, func, args, kwargs) =>
    self.run(() => call(func, args, kwargs)),
  "copy()": (self) => new Context(self.locals),
  "get(key, default?, /)": (self, key, fallback = null) =>
    callMethod(self.variables(), "get", key, fallback),
  "keys()": (self) => callMethod(self.variables(), "keys"),
  "values()": (self) => callMethod(self.variables(), "values"),
  "items()": (self) => callMethod(self.variables(), "items"),
  "__getitem__(key, /)": (self, key) => getItem(self.variables(), key),
  "__contains__(key, /)": (self, key) => self.variables().has(key),
  "__iter__()": (self) => iteratorObject(self.variables()),
  "__len__()": (self) => self.variables().size,
});

export default nativeModule("contextvars", {
  Context: contextType,
  ContextVar: variableType,
  Token: tokenType,
  ...functions({ "copy_context()": () => new Context() }),
});
