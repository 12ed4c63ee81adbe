// `raise`, `assert` and `except`.
import {
  call,
  callMethod,
  currentException,
  errors,
  exception,
  hasType,
  type PyCode,
  PyException,
  PyList,
  PyTraceback,
  PyTuple,
  PyType,
  repr,
  runtimeError,
  setContext,
  toException,
  typeError,
  typeName,
  type Value,
} from "../core";
import { comparedValues, safely } from "../report";
import { subgroupOfLeaves } from "../types/exception-group";

/** Adds one call to the traceback of what was caught. Site 0 means that it is there already. */
export function traced(thrown: unknown, code: PyCode, site: number): PyException {
  const error = toException(thrown);
  if (site !== 0) error.traceback = new PyTraceback(code, site, error.traceback);
  return error;
}

export function isExceptionClass(value: Value): value is PyType {
  return value instanceof PyType && value.isSubtypeOf(errors.BaseException);
}

/** An exception, or a new instance of an exception class. Undefined for any other value. */
export function exceptionInstance(value: Value): PyException | undefined {
  if (!isExceptionClass(value)) return value instanceof PyException ? value : undefined;
  const instance = call(value);
  if (instance instanceof PyException) return instance;
  throw typeError(
    `calling ${repr(value)} should have returned an instance of BaseException, not ${typeName(instance)}`,
  );
}

/** The exception that `raise value from cause` throws. */
export function raise(value: Value, cause: Value | undefined): PyException {
  const error = exceptionInstance(value);
  if (error === undefined) {
    throw typeError(
      "exceptions must derive from BaseException",
      'Put the message in an exception: raise ValueError("...").',
    );
  }
  if (cause !== undefined) {
    const causing = cause === null ? null : exceptionInstance(cause);
    if (causing === undefined) throw typeError("exception causes must derive from BaseException");
    error.cause = causing;
    error.suppressContext = true;
  }
  const handled = currentException();
  if (handled !== null) setContext(error, handled);
  return error;
}

export function reraise(): PyException {
  const handled = currentException();
  if (handled === null) throw runtimeError("No active exception to reraise");
  return handled;
}

export function assertionError(message: Value | undefined): PyException {
  return exception(errors.AssertionError, message === undefined ? [] : [message]);
}

/** Adds what an `assert` compared to its error, before anything can change the two values. */
export function failedComparison(left: Value, right: Value, error: PyException): PyException {
  const shown = (value: Value): string => safely(() => repr(value)) ?? `<${typeName(value)}>`;
  comparedValues.set(error, { left: shown(left), right: shown(right) });
  return error;
}

function caughtClasses(classes: Value): PyType[] {
  const each = classes instanceof PyTuple ? classes.items : [classes];
  if (each.every(isExceptionClass)) return each as PyType[];
  throw typeError("catching classes that do not inherit from BaseException is not allowed");
}

export function matchesException(error: PyException, classes: Value): boolean {
  if (error.type === classes) return true;
  if (isExceptionClass(classes)) return error.type.isSubtypeOf(classes);
  return caughtClasses(classes).some((type) => error.type.isSubtypeOf(type));
}

function isGroup(error: Value): boolean {
  return hasType(error, errors.BaseExceptionGroup);
}

function groupOf(members: PyList | PyTuple): PyException {
  return call(errors.BaseExceptionGroup, ["", members]) as PyException;
}

/** Shares an exception out among the `except*` clauses of one `try`. */
export class GroupHandler {
  private rest: PyException | null;
  private share: PyException | null = null;
  private readonly reraised: PyException[] = [];
  private readonly raised: PyException[] = [];

  constructor(private readonly original: PyException) {
    this.rest = original;
  }

  /** The group for a clause, or null when nothing that is left matches it. */
  take(classes: Value): PyException | null {
    if (caughtClasses(classes).some((type) => type.isSubtypeOf(errors.BaseExceptionGroup))) {
      throw typeError("catching ExceptionGroups with except* is not allowed. Use except instead.");
    }
    if (this.rest === null) return null;
    if (isGroup(this.rest)) {
      [this.share, this.rest] = (callMethod(this.rest, "split", classes) as PyTuple)
        .items as (PyException | null)[];
    } else {
      if (!matchesException(this.rest, classes)) return null;
      [this.share, this.rest] = [groupOf(new PyTuple([this.rest])), null];
    }
    return this.share;
  }

  /** Records what a clause raised. */
  add(error: PyException): void {
    (error === this.share ? this.reraised : this.raised).push(error);
  }

  /** What the whole statement raises. Parts that were raised again keep their place in the group. */
  unhandled(): PyException | null {
    const kept = this.rest === null ? this.reraised : [...this.reraised, this.rest];
    const left = kept.length > 1 ? [subgroupOfLeaves(this.original, kept)] : kept;
    const all = [...this.raised, ...left];
    return all.length > 1 ? groupOf(new PyList(all)) : (all[0] ?? null);
  }
}
