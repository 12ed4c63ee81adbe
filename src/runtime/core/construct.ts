// What happens when a class is called.

import { bind, callable, findSpecial } from "./call";
import { errors, PyException, typeError } from "./exceptions";
import { PyFunction } from "./function";
import { PyMethod, prepend } from "./method";
import { Callable, type KeywordNames, PyObject, type Value } from "./object";
import { typeName, typeOf } from "./primitives";
import { PyTuple } from "./sequences";
import { allocate, objectType, type PyType, typeType } from "./type";

/** The objects whose `__del__` is to run when the script ends, oldest first. */
export const unfinalized = new Set<Value>();

function hasFinalizer(cls: PyType): boolean {
  return cls.lookup("__del__") instanceof PyFunction;
}

/** `type.__call__`, in full. */
export function instantiate(cls: PyType, args: readonly Value[], names?: KeywordNames): Value {
  if (cls === typeType && args.length === 1 && names === undefined) return typeOf(args[0]);
  const instance = creatorOf(cls).call(prepend(cls, args), names);
  if (typeOf(instance).isSubtypeOf(cls)) {
    if (hasFinalizer(cls)) unfinalized.add(instance);
    const initialise = findSpecial(instance, "__init__") as Callable;
    checkInitResult(initialise.call(prepend(instance, args), names));
  }
  return instance;
}

function creatorOf(cls: PyType): Callable {
  return callable(bind(cls.lookup("__new__") as Value, undefined, cls));
}

function checkInitResult(result: Value): void {
  if (result !== null) throw typeError(`__init__() should return None, not '${typeName(result)}'`);
}

export function overrides(cls: PyType, name: string): boolean {
  return cls.lookup(name) !== objectType.dict.get(name);
}

export function abstractClassError({ name, abstractMethods }: PyType): PyException {
  const noun = abstractMethods.length === 1 ? "method" : "methods";
  return typeError(
    `Can't instantiate abstract class ${name} with abstract ${noun} ${abstractMethods.toSorted().join(", ")}`,
  );
}

class GeneralConstructor extends Callable {
  constructor(protected readonly cls: PyType) {
    super();
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    return instantiate(this.cls, args, names);
  }
}

/** The usual class: `object.__new__`, and an `__init__` of its own. */
class PlainConstructor extends Callable {
  constructor(
    private readonly cls: PyType,
    private readonly initialise: Callable,
  ) {
    super();
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    const instance = allocate(this.cls, PyObject);
    checkInitResult(this.initialise.call(prepend(instance, args), names));
    return instance;
  }

  override call0(): Value {
    const instance = allocate(this.cls, PyObject);
    checkInitResult(this.initialise.call1(instance));
    return instance;
  }

  override call1(a: Value): Value {
    const instance = allocate(this.cls, PyObject);
    checkInitResult(this.initialise.call2(instance, a));
    return instance;
  }

  override call2(a: Value, b: Value): Value {
    const instance = allocate(this.cls, PyObject);
    checkInitResult(this.initialise.call3(instance, a, b));
    return instance;
  }

  override call3(a: Value, b: Value, c: Value): Value {
    const instance = allocate(this.cls, PyObject);
    checkInitResult(this.initialise.call4(instance, a, b, c));
    return instance;
  }
}

/** A class with neither `__new__` nor `__init__`. */
class EmptyConstructor extends GeneralConstructor {
  override call0(): Value {
    return allocate(this.cls, PyObject);
  }
}

/** The usual exception class, which leaves `__new__` alone. */
class ExceptionConstructor extends Callable {
  constructor(
    private readonly cls: PyType,
    private readonly initialise: Callable,
    /** Whether `__init__` would only store the arguments again. */
    private readonly isBare: boolean,
  ) {
    super();
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    const positional = args.slice(0, args.length - (names?.length ?? 0));
    const instance = allocate(this.cls, PyException, new PyTuple(positional));
    if (!this.isBare || names !== undefined)
      checkInitResult(this.initialise.call(prepend(instance, args), names));
    return instance;
  }

  override call1(a: Value): Value {
    const instance = allocate(this.cls, PyException, new PyTuple([a]));
    if (!this.isBare) checkInitResult(this.initialise.call2(instance, a));
    return instance;
  }
}

function inheritsFromBaseException(cls: PyType, name: string): boolean {
  return cls.lookup(name) === errors.BaseException.dict.get(name);
}

/** Picks the cheapest way to call a class, and remembers it until the class changes. */
export function constructorOf(cls: PyType): Callable {
  if (cls.type.lookup("__call__") !== typeType.dict.get("__call__")) {
    return new PyMethod(findSpecial(cls, "__call__") as Callable, cls);
  }
  const initialise = cls.lookup("__init__");
  const isPlain =
    cls.nativeLayout === PyObject && !overrides(cls, "__new__") && cls.abstractMethods.length === 0;
  const isUsual = !hasFinalizer(cls) && initialise instanceof Callable && initialise.bindsReceiver;
  if (cls.shortcut !== undefined) {
    cls.caller = cls.shortcut;
  } else if (isUsual && isPlain) {
    cls.caller = overrides(cls, "__init__")
      ? new PlainConstructor(cls, initialise)
      : new EmptyConstructor(cls);
  } else if (
    isUsual &&
    inheritsFromBaseException(cls, "__new__") &&
    cls.isSubtypeOf(errors.BaseException)
  ) {
    cls.caller = new ExceptionConstructor(
      cls,
      initialise,
      inheritsFromBaseException(cls, "__init__"),
    );
  } else if (cls.isNative && cls !== typeType && !overrides(cls, "__init__")) {
    cls.caller = new PyMethod(creatorOf(cls), cls);
  } else {
    cls.caller = new GeneralConstructor(cls);
  }
  return cls.caller;
}
