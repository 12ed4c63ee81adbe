// The exception hierarchy, and how native code raises. The methods are in ../types/exception.ts.
import type { PyTraceback } from "./code";
import { PyObject, type Value } from "./object";
import { EMPTY_TUPLE, PyTuple } from "./sequences";
import { currentException } from "./state";
import { allocate, nativeType, type PyType } from "./type";

/** What to try next. A function is called only if the error reaches the user. */
export type Hint = string | (() => string | undefined);

/** Thrown as it is. It is no JavaScript `Error`, whose stack capture would slow every raise. */
export class PyException extends PyObject {
  cause: PyException | null = null;
  context: PyException | null = null;
  suppressContext = false;
  traceback: PyTraceback | null = null;
  hint: Hint | undefined = undefined;
  /** The JavaScript stack of a fault in lamia itself, for `--debug`. */
  declare nativeStack?: string;

  constructor(public args: PyTuple = EMPTY_TUPLE) {
    super();
  }
}

export type ExceptionType = PyType<PyException>;

/** Declares an exception class. `path` is `name` or `module.name`. */
export function exceptionType(path: string, base: PyType, ...moreBases: PyType[]): ExceptionType {
  const type = nativeType(path, PyException, { base, hasDict: true });
  for (const other of moreBases) {
    type.bases.push(other);
    other.subclasses.push(type);
    type.mro = [...type.mro.filter((ancestor) => !other.mro.includes(ancestor)), ...other.mro];
  }
  return type;
}

/** Each class with its direct subclasses. A parent is listed before its children. */
const HIERARCHY = {
  BaseException: [
    "BaseExceptionGroup",
    "GeneratorExit",
    "KeyboardInterrupt",
    "SystemExit",
    "Exception",
  ],
  Exception: [
    "ArithmeticError",
    "AssertionError",
    "AttributeError",
    "BufferError",
    "EOFError",
    "ImportError",
    "LookupError",
    "MemoryError",
    "NameError",
    "OSError",
    "ReferenceError",
    "RuntimeError",
    "StopAsyncIteration",
    "StopIteration",
    "SyntaxError",
    "SystemError",
    "TypeError",
    "ValueError",
    "Warning",
  ],
  ArithmeticError: ["FloatingPointError", "OverflowError", "ZeroDivisionError"],
  ImportError: ["ModuleNotFoundError"],
  LookupError: ["IndexError", "KeyError"],
  NameError: ["UnboundLocalError"],
  OSError: [
    "BlockingIOError",
    "ChildProcessError",
    "ConnectionError",
    "FileExistsError",
    "FileNotFoundError",
    "InterruptedError",
    "IsADirectoryError",
    "NotADirectoryError",
    "PermissionError",
    "ProcessLookupError",
    "TimeoutError",
  ],
  ConnectionError: [
    "BrokenPipeError",
    "ConnectionAbortedError",
    "ConnectionRefusedError",
    "ConnectionResetError",
  ],
  RuntimeError: ["NotImplementedError", "RecursionError"],
  SyntaxError: ["IndentationError"],
  IndentationError: ["TabError"],
  ValueError: ["UnicodeError"],
  UnicodeError: ["UnicodeDecodeError", "UnicodeEncodeError", "UnicodeTranslateError"],
  Warning: [
    "BytesWarning",
    "DeprecationWarning",
    "EncodingWarning",
    "FutureWarning",
    "ImportWarning",
    "PendingDeprecationWarning",
    "ResourceWarning",
    "RuntimeWarning",
    "SyntaxWarning",
    "UnicodeWarning",
    "UserWarning",
  ],
} as const;

export type BuiltinExceptionName =
  "BaseException" | "ExceptionGroup" | (typeof HIERARCHY)[keyof typeof HIERARCHY][number];

function buildHierarchy(): Record<BuiltinExceptionName, ExceptionType> {
  const types: Record<string, ExceptionType> = {
    BaseException: nativeType("BaseException", PyException, { hasDict: true }),
  };
  for (const [parent, children] of Object.entries(HIERARCHY)) {
    for (const child of children) types[child] = exceptionType(child, types[parent]);
  }
  types.ExceptionGroup = exceptionType("ExceptionGroup", types.BaseExceptionGroup, types.Exception);
  return types;
}

export const errors = buildHierarchy();

/** An exception ready to throw. Its `__init__` is not run. */
export function exception(type: PyType, args: readonly Value[] = [], hint?: Hint): PyException {
  const created = allocate(type, PyException, new PyTuple(args));
  created.context = currentException();
  created.hint = hint;
  return created;
}

/** Makes `handled` the context of `error`, first cutting any link that would close a loop. */
export function setContext(error: PyException, handled: PyException): void {
  if (error === handled) return;
  if (handled.context !== null) cutLinkTo(error, handled);
  error.context = handled;
}

function cutLinkTo(error: PyException, first: PyException): void {
  const seen = new Set<PyException>();
  for (let link = first; link.context !== null && !seen.has(link); link = link.context) {
    seen.add(link);
    if (link.context === error) link.context = null;
    if (link.context === null) return;
  }
}

type Factory = (message: string, hint?: Hint) => PyException;

function factory(type: PyType): Factory {
  return (message, hint) => exception(type, [message], hint);
}

export const attributeError = factory(errors.AttributeError);
export const indexError = factory(errors.IndexError);
export const notImplementedError = factory(errors.NotImplementedError);
export const overflowError = factory(errors.OverflowError);
export const runtimeError = factory(errors.RuntimeError);
export const typeError = factory(errors.TypeError);
export const valueError = factory(errors.ValueError);
export const zeroDivisionError = factory(errors.ZeroDivisionError);

export function keyError(key: Value, hint?: Hint): PyException {
  return exception(errors.KeyError, [key], hint);
}

/** Whether something caught in TypeScript is a Python exception of the given class. */
export function isError(thrown: unknown, type: PyType): thrown is PyException {
  return thrown instanceof PyException && thrown.type.isSubtypeOf(type);
}

/** The Python view of anything thrown, including the JavaScript engine's own limits. */
export function toException(thrown: unknown): PyException {
  if (thrown instanceof PyException) return thrown;
  if (thrown instanceof RangeError) {
    if (thrown.message.includes("call stack")) return recursionError();
    if (
      /invalid (string|(typed )?array( buffer)?) length|allocation failed|too big|maximum (bigint )?size/i.test(
        thrown.message,
      )
    ) {
      return exception(
        errors.MemoryError,
        [],
        "The value is too large to hold. Work on it in smaller pieces.",
      );
    }
  }
  const fault = exception(
    errors.SystemError,
    [thrown instanceof Error ? thrown.message : String(thrown)],
    "This is a fault in lamia, not in your script. Run it with --debug, and report the output.",
  );
  fault.nativeStack = thrown instanceof Error ? thrown.stack : undefined;
  return fault;
}

export function recursionError(): PyException {
  return exception(
    errors.RecursionError,
    ["maximum recursion depth exceeded"],
    "A function keeps calling itself. Check that it has a case that returns without doing so.",
  );
}
