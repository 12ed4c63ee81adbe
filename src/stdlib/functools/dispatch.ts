// `singledispatch`: choosing an implementation by the class of the first argument.
import {
  allocate,
  bind,
  call,
  defineConstructor,
  defineMethods,
  defineProperties,
  findAttribute,
  getAttribute,
  isSubclass,
  isTruthy,
  MappingProxy,
  nativeFunction,
  nativeType,
  objectType,
  PyDict,
  type PyFunction,
  PyObject,
  type PyTuple,
  PyType,
  repr,
  runtimeError,
  setOwn,
  toArray,
  typeError,
  typeName,
  typeOf,
  typeType,
  type Value,
  wrongType,
} from "../../runtime/core";
import { generatedFunction } from "../support/generated-function";
import { keywordsFromMapping, PASSING_ON } from "../support/wrapper";
import { updateWrapper } from "./wraps";

/** `typing` is loaded only for a function that is registered by its annotation. */
function firstAnnotation(func: Value): [name: string, type: Value] | undefined {
  if (!isTruthy(findAttribute(func, "__annotations__") ?? null)) return undefined;
  const { typeHints } = require("../typing/hints") as typeof import("../typing/hints");
  return [...typeHints(func)][0];
}

/** The class itself or the members of a union of classes, and undefined for anything else. */
function classesIn(value: Value): readonly PyType[] | undefined {
  if (value instanceof PyType) return [value];
  const origin = findAttribute(value, "__origin__");
  const isUnion = typeName(value) === "UnionType" || (origin && repr(origin) === "typing.Union");
  const members = isUnion ? toArray(getAttribute(value, "__args__")) : undefined;
  return members?.every((member) => member instanceof PyType) ? members : undefined;
}

class Dispatcher {
  readonly registry = new PyDict();

  constructor(private readonly fallback: Value) {
    this.registry.set(objectType, fallback);
  }

  /** An abstract class counts as a base of the most general ancestor that is its subclass. */
  dispatch(cls: PyType): Value {
    for (const ancestor of cls.mro) {
      const direct = this.registry.get(ancestor);
      if (direct !== undefined) return direct;
      const [abstract, rival] = this.abstractBasesAddedBy(ancestor);
      if (rival !== undefined)
        throw runtimeError(`Ambiguous dispatch: ${repr(abstract)} or ${repr(rival)}`);
      if (abstract !== undefined) return this.registry.get(abstract) as Value;
    }
    return this.fallback;
  }

  register(target: Value, func: Value): Value {
    const classes = classesIn(target);
    if (classes === undefined) return this.registerByAnnotation(target, func);
    if (func === null)
      return nativeFunction("register(func)", (decorated) => this.register(target, decorated));
    for (const cls of classes) this.registry.set(cls, func);
    return func;
  }

  private registerByAnnotation(func: Value, extra: Value): Value {
    const invalid = "Invalid first argument to `register()`";
    if (extra !== null) throw typeError(`${invalid}. ${repr(func)} is not a class or union type.`);
    const annotation = firstAnnotation(func);
    if (annotation === undefined) {
      throw typeError(
        `${invalid}: ${repr(func)}. Use either \`@register(some_class)\` or plain \`@register\` on an annotated function.`,
      );
    }
    const [name, type] = annotation;
    if (classesIn(type) === undefined)
      throw typeError(`Invalid annotation for ${repr(name)}. ${repr(type)} is not a class.`);
    return this.register(type, func);
  }

  /** Only the most specific ones. */
  private abstractBasesAddedBy(cls: PyType): Value[] {
    const added = [...this.registry.keys()].filter(
      (candidate) =>
        typeOf(candidate) !== typeType &&
        isSubclass(cls, candidate) &&
        !cls.bases.some((base) => isSubclass(base, candidate)),
    );
    return added.filter(
      (each) => !added.some((other) => other !== each && isSubclass(other, each)),
    );
  }
}

/** A real function, so that it takes the wrapped one's name and binds as a method. */
function dispatchingFunction(
  wrapped: Value,
  choose: (cls: PyType) => Value,
  register: Value,
): PyFunction {
  const wrapper = generatedFunction(PASSING_ON, (args: Value, keywords: Value) => {
    const { items } = args as PyTuple;
    if (items.length === 0)
      throw typeError(`${wrapper.name} requires at least 1 positional argument`);
    return call(choose(typeOf(items[0])), items, keywordsFromMapping(keywords));
  });
  updateWrapper(wrapper, wrapped);
  setOwn(wrapper, "register", register);
  return wrapper;
}

function registerFunction(dispatcher: Dispatcher): Value {
  return nativeFunction("register(cls, func?)", (cls, func = null) =>
    dispatcher.register(cls, func),
  );
}

export function singleDispatch(func: Value): Value {
  const dispatcher = new Dispatcher(func);
  const wrapper = dispatchingFunction(
    func,
    (cls) => dispatcher.dispatch(cls),
    registerFunction(dispatcher),
  );
  const dispatch = nativeFunction("dispatch(cls)", (cls) => {
    if (cls instanceof PyType) return dispatcher.dispatch(cls);
    throw wrongType("dispatch() argument", "a class", cls);
  });
  setOwn(wrapper, "dispatch", dispatch);
  setOwn(wrapper, "registry", new MappingProxy(dispatcher.registry));
  return wrapper;
}

class DispatchMethod extends PyObject {
  readonly dispatcher: Dispatcher;

  constructor(readonly func: Value) {
    super();
    this.dispatcher = new Dispatcher(func);
  }
}

export const singleDispatchMethodType = nativeType(
  "functools.singledispatchmethod",
  DispatchMethod,
  { hasDict: true },
);
defineConstructor(singleDispatchMethodType, "singledispatchmethod(func)", (cls, func) =>
  allocate(cls, DispatchMethod, func),
);
defineMethods(singleDispatchMethodType, {
  "register(cls, method?)": (self, cls, method = null) => self.dispatcher.register(cls, method),
  "__get__(instance, owner?)": ({ func, dispatcher }, instance, owner) => {
    const holder = owner instanceof PyType ? owner : typeOf(instance);
    const choose = (cls: PyType): Value =>
      bind(dispatcher.dispatch(cls), instance ?? undefined, holder);
    return dispatchingFunction(func, choose, registerFunction(dispatcher));
  },
});
defineProperties(singleDispatchMethodType, {
  func: (self) => self.func,
  __isabstractmethod__: (self) => findAttribute(self.func, "__isabstractmethod__") ?? false,
});
