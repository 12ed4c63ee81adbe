// Calling any value, and finding the special methods of its type.
import { constructorOf } from "./construct";
import { NativeProperty, PyClassMethod, PyProperty, PyStaticMethod } from "./descriptors";
import { typeError } from "./exceptions";
import { IgnoringReceiver, PyMethod, prepend } from "./method";
import { Callable, type KeywordNames, type Keywords, PyObject, type Value } from "./object";
import { typeName, typeOf } from "./primitives";
import type { Special } from "./special";
import { PyType } from "./type";

/** Fails only when called, because Python evaluates the arguments first. */
class NotCallable extends Callable {
  constructor(private readonly value: Value) {
    super();
  }

  call(): Value {
    throw typeError(
      `'${typeName(this.value)}' object is not callable`,
      "What stands before the brackets is a value, not a function. Remove the (), or check whether a variable has taken the function's name.",
    );
  }
}

export function callable(value: Value): Callable {
  return value instanceof Callable ? value : adapt(value);
}

function adapt(value: Value): Callable {
  if (value instanceof PyType) return value.caller ?? constructorOf(value);
  const method = findSpecial(value, "__call__");
  return method === undefined ? new NotCallable(value) : new PyMethod(method, value);
}

export function isCallable(value: Value): boolean {
  return value instanceof Callable || typeOf(value).lookup("__call__") !== undefined;
}

export function call(callee: Value, args: readonly Value[] = [], keywords?: Keywords): Value {
  if (keywords === undefined || keywords.size === 0) return callable(callee).call(args);
  return callable(callee).call([...args, ...keywords.values()], [...keywords.keys()]);
}

/** The other view of a call's arguments: the positional ones, and the keywords as a map. */
export function splitArguments(
  args: readonly Value[],
  names: KeywordNames = [],
): [Value[], Keywords] {
  const given = args.length - names.length;
  return [args.slice(0, given), new Map(names.map((name, index) => [name, args[given + index]]))];
}

/** Applies the descriptor protocol. `instance` is undefined for a lookup on the class itself. */
export function bind(attribute: Value, instance: Value | undefined, owner: PyType): Value {
  if (!(attribute instanceof PyObject)) return attribute;
  if (attribute instanceof Callable && attribute.bindsReceiver) {
    return instance === undefined ? attribute : new PyMethod(attribute, instance);
  }
  if (attribute.type.isNative) {
    if (attribute instanceof PyStaticMethod) return attribute.func;
    if (attribute instanceof PyClassMethod && attribute.func instanceof Callable) {
      return new PyMethod(attribute.func, owner);
    }
    if (
      attribute instanceof PyProperty &&
      attribute.getter instanceof Callable &&
      instance != null
    ) {
      return attribute.getter.call1(instance);
    }
    if (attribute instanceof NativeProperty) {
      return instance === undefined
        ? attribute
        : attribute.accessors.get(propertyReceiver(attribute, instance));
    }
  }
  const getter = attribute.type.lookup("__get__");
  return getter === undefined
    ? attribute
    : callable(getter).call3(attribute, instance ?? null, owner);
}

export function propertyReceiver({ owner, name }: NativeProperty, instance: Value): unknown {
  const receiver = owner.receiver(instance);
  if (receiver !== undefined) return receiver;
  throw typeError(
    `descriptor '${name}' for '${owner.name}' objects doesn't apply to a '${typeName(instance)}' object`,
  );
}

/** A special method of the value's type. Call it with the value as its first argument. */
export function findSpecial(value: Value, name: string): Callable | undefined {
  const type = typeOf(value);
  const found = type.lookup(name);
  if (found === undefined) return undefined;
  if (found instanceof Callable && found.bindsReceiver) return found;
  return new IgnoringReceiver(callable(bind(found, value, type)));
}

/** A quicker `findSpecial`. */
export function specialOf(value: Value, special: Special): Callable | undefined {
  const { specials } = typeOf(value);
  const known = special.slot < specials.length ? specials[special.slot] : undefined;
  return known === undefined ? fillSlot(value, special) : (known ?? undefined);
}

/** Like `specialOf`, with null where the class has set the method to None, to refuse it. */
export function declinableOf(value: Value, special: Special): Callable | null | undefined {
  const method = specialOf(value, special);
  const isNone = method instanceof IgnoringReceiver && typeOf(value).lookup(special.name) === null;
  return isNone ? null : method;
}

function fillSlot(value: Value, { name, slot }: Special): Callable | undefined {
  const method = findSpecial(value, name);
  // One that had to be bound holds only for this value.
  if (!(method instanceof IgnoringReceiver)) typeOf(value).specials[slot] = method ?? null;
  return method;
}

/** Calls a special method, or gives undefined when the type has none. */
export function callSpecial(value: Value, name: string, ...args: Value[]): Value | undefined {
  const method = findSpecial(value, name);
  if (method === undefined) return undefined;
  if (args.length === 0) return method.call1(value);
  if (args.length === 1) return method.call2(value, args[0]);
  return args.length === 2
    ? method.call3(value, args[0], args[1])
    : method.call(prepend(value, args));
}
