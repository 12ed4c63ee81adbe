import {
  allocate,
  call,
  callable,
  callMethod,
  counted,
  defineConstructor,
  defineMethods,
  defineProperties,
  errors,
  findAttribute,
  hasType,
  isCallable,
  isTruthy,
  PyException,
  PyList,
  PyTuple,
  PyType,
  setAttribute,
  toArray,
  tuple,
  typeError,
  type Value,
  valueError,
} from "../core";

const { BaseExceptionGroup, ExceptionGroup } = errors;

interface Contents {
  message: string;
  members: PyTuple;
}

/** Kept apart from `args`, which a subclass's `__init__` may replace. */
const contents = new WeakMap<PyException, Contents>();

/** The exceptions in a group, or undefined for an exception that is none. */
export function membersOf(error: PyException): readonly PyException[] | undefined {
  return contents.get(error)?.members.items as PyException[] | undefined;
}

function contentsOf(group: PyException): Contents {
  return contents.get(group) as Contents;
}

defineConstructor(
  BaseExceptionGroup,
  "BaseExceptionGroup(message: str, exceptions, /)",
  (cls, message, sequence) => {
    if (!(sequence instanceof PyList || sequence instanceof PyTuple))
      throw typeError("second argument (exceptions) must be a sequence");
    const members = toArray(sequence);
    if (members.length === 0)
      throw valueError("second argument (exceptions) must be a non-empty sequence");
    const stray = members.findIndex((member) => !(member instanceof PyException));
    if (stray >= 0)
      throw valueError(`Item ${stray} of second argument (exceptions) is not an exception`);
    const areOrdinary = members.every((member) => hasType(member, errors.Exception));
    if (!areOrdinary && cls.isSubtypeOf(errors.Exception)) {
      throw typeError(
        `Cannot nest BaseExceptions in ${cls === ExceptionGroup ? "an ExceptionGroup" : `'${cls.name}'`}`,
      );
    }
    const group = allocate(
      cls === BaseExceptionGroup && areOrdinary ? ExceptionGroup : cls,
      PyException,
      tuple(message, sequence),
    );
    contents.set(group, { message, members: new PyTuple(members) });
    return group;
  },
);

type Predicate = (error: PyException) => boolean;
type Halves = [matching: PyException | null, rest: PyException | null];

function predicateFor(condition: Value): Predicate {
  const classes = condition instanceof PyTuple ? condition.items : [condition];
  if (classes.every((cls) => cls instanceof PyType && cls.isSubtypeOf(errors.BaseException))) {
    return (error) => classes.some((cls) => error.type.isSubtypeOf(cls as PyType));
  }
  if (isCallable(condition) && !(condition instanceof PyType))
    return (error) => isTruthy(callable(condition).call1(error));
  throw typeError("expected a function, exception type or tuple of exception types");
}

function split(error: PyException, matches: Predicate): Halves {
  if (matches(error)) return [error, null];
  const halves = membersOf(error)?.map((member) => split(member, matches));
  if (halves === undefined) return [null, error];
  return [
    derive(
      error,
      halves.map(([matching]) => matching),
    ),
    derive(
      error,
      halves.map(([, rest]) => rest),
    ),
  ];
}

/** A group like `group`, with its history, that holds only `members`. */
function derive(group: PyException, members: (PyException | null)[]): PyException | null {
  const present = members.filter((member) => member !== null);
  if (present.length === 0) return null;
  const derived = callMethod(group, "derive", new PyList(present));
  if (!(derived instanceof PyException && contents.has(derived)))
    throw typeError("derive must return an instance of BaseExceptionGroup");
  Object.assign(derived, {
    traceback: group.traceback,
    cause: group.cause,
    context: group.context,
    suppressContext: true,
  });
  const notes = findAttribute(group, "__notes__");
  if (notes instanceof PyList) setAttribute(derived, "__notes__", new PyList([...notes.items]));
  return derived;
}

function leavesOf(error: PyException): PyException[] {
  return membersOf(error)?.flatMap(leavesOf) ?? [error];
}

/** The part of `group` that holds the same single exceptions as `parts`. */
export function subgroupOfLeaves(group: PyException, parts: PyException[]): PyException {
  const leaves = new Set(parts.flatMap(leavesOf));
  return split(group, (error) => leaves.has(error))[0] as PyException;
}

defineMethods(BaseExceptionGroup, {
  "__str__()": (self) =>
    `${contentsOf(self).message} (${counted(contentsOf(self).members.items.length, "sub-exception")})`,
  "derive(exceptions, /)": (self, members) =>
    call(BaseExceptionGroup, [contentsOf(self).message, members]),
  "split(condition, /)": (self, condition) => new PyTuple(split(self, predicateFor(condition))),
  "subgroup(condition, /)": (self, condition) => split(self, predicateFor(condition))[0],
});

defineProperties(BaseExceptionGroup, {
  message: (self) => contentsOf(self).message,
  exceptions: (self) => contentsOf(self).members,
});
