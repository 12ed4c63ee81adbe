// `type` and `super`.
import { addBuiltinTypes } from "../builtins/namespace";
import {
  allocate,
  asString,
  attributeError,
  attributeNames,
  bind,
  call,
  createClass,
  defaultDelete,
  defaultLookup,
  defaultStore,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  dictOf,
  getAttribute,
  instantiate,
  isDirectInstance,
  linearize,
  MappingProxy,
  missingAttribute,
  NativeProperty,
  PyDict,
  PyList,
  PySuper,
  PyTuple,
  PyType,
  qualifiedName,
  resolutionOrder,
  runtimeError,
  strValue,
  superOf,
  superType,
  typeError,
  typeName,
  typeType,
  type Value,
  winningMetaclass,
  wrongType,
} from "../core";

defineConstructor(typeType, "type(*args, **kwargs)", (metaclass, args, kwargs) => {
  if (args.length !== 3) {
    throw typeError(
      metaclass === typeType
        ? "type() takes 1 or 3 arguments"
        : `type.__new__() takes exactly 3 arguments (${args.length} given)`,
    );
  }
  const [name, bases, namespace] = args;
  if (!(bases instanceof PyTuple)) throw wrongType("type.__new__() argument 2", "tuple", bases);
  if (!(namespace instanceof PyDict))
    throw wrongType("type.__new__() argument 3", "dict", namespace);
  const winner = winningMetaclass(metaclass, bases.items);
  if (winner !== metaclass && winner.lookup("__new__") !== typeType.lookup("__new__")) {
    return call(getAttribute(winner, "__new__"), [winner, ...args], kwargs);
  }
  const members = namespace.has("__module__")
    ? namespace
    : dictOf([...namespace.entries(), ["__module__", "__main__"]]);
  return createClass(
    metaclass,
    asString(name, "type.__new__() argument 1"),
    bases.items,
    members,
    kwargs,
  );
});

defineMethods(typeType, {
  "__init__(*args, **kwargs)": () => null,
  "__call__(*args, **kwargs)": (self, args, kwargs) =>
    instantiate(
      self,
      [...args, ...kwargs.values()],
      kwargs.size === 0 ? undefined : [...kwargs.keys()],
    ),
  "__repr__()": (self) => `<class '${qualifiedName(self)}'>`,
  "__getattribute__(name: str, /)": (self, name) => {
    const found = defaultLookup(self, name);
    if (found === undefined) throw missingAttribute(self, name);
    return found;
  },
  "__setattr__(name: str, value, /)": defaultStore,
  "__delattr__(name: str, /)": defaultDelete,
  "__dir__()": (self) => new PyList(attributeNames(self)),
  "__instancecheck__(instance, /)": (self, instance) => isDirectInstance(instance, self),
  "__subclasscheck__(subclass, /)": (self, subclass) => {
    if (!(subclass instanceof PyType)) throw typeError("issubclass() arg 1 must be a class");
    return subclass.isSubtypeOf(self);
  },
  "__subclasses__()": (self) => new PyList([...self.subclasses]),
  "mro()": (self) => new PyList([self, ...linearize(self.bases)]),
});

defineClassMethods(typeType, { "__prepare__(*args, **kwargs)": () => new PyDict() });

/** An entry of the class's own dict, which its subclasses do not inherit. */
function ownEntry(cls: PyType, name: string): Value | undefined {
  const entry = cls.dict.get(name);
  return entry instanceof NativeProperty ? undefined : entry;
}

function annotationsOf(cls: PyType): Value {
  if (cls.isNative)
    throw attributeError(`type object '${cls.name}' has no attribute '__annotations__'`);
  if (!cls.dict.has("__annotations__")) cls.define("__annotations__", new PyDict());
  return cls.dict.get("__annotations__") as Value;
}

function className(cls: PyType, attribute: string, value: Value): string {
  const name = strValue(value);
  if (name !== undefined) return name;
  throw typeError(`can only assign string to ${cls.name}.${attribute}, not '${typeName(value)}'`);
}

function reorder(cls: PyType): void {
  cls.mro = resolutionOrder(cls);
  for (const subclass of cls.subclasses) reorder(subclass);
}

function changeBases(cls: PyType, bases: Value): void {
  const classes = bases instanceof PyTuple ? bases.items : [];
  if (classes.length === 0 || !classes.every((base) => base instanceof PyType)) {
    throw typeError(`can only assign a non-empty tuple of classes to ${cls.name}.__bases__`);
  }
  if (classes.some((base) => base.isSubtypeOf(cls)))
    throw typeError("a __bases__ item causes an inheritance cycle");
  if (!classes.some((base) => base.nativeLayout === cls.nativeLayout)) {
    throw typeError(
      `__bases__ assignment: '${classes[0].name}' object layout differs from '${cls.bases[0].name}'`,
    );
  }
  linearize(classes);
  for (const base of cls.bases) base.subclasses.splice(base.subclasses.indexOf(cls), 1);
  cls.bases = [...classes];
  for (const base of classes) base.subclasses.push(cls);
  reorder(cls);
  cls.invalidate();
}

defineProperties(typeType, {
  __name__: {
    get: (self) => self.name,
    set: (self, name) => {
      self.name = className(self, "__name__", name);
    },
  },
  __qualname__: {
    get: (self) => self.qualname,
    set: (self, name) => {
      self.qualname = className(self, "__qualname__", name);
    },
  },
  __module__: {
    get: (self) => ownEntry(self, "__module__") ?? "builtins",
    set: (self, name) => self.define("__module__", name),
  },
  __doc__: {
    get: (self) => bind(ownEntry(self, "__doc__") ?? null, undefined, self),
    set: (self, doc) => self.define("__doc__", doc),
  },
  __annotations__: {
    get: annotationsOf,
    set: (self, annotations) => self.define("__annotations__", annotations),
    delete: (self) => void self.remove("__annotations__"),
  },
  __bases__: { get: (self) => new PyTuple([...self.bases]), set: changeBases },
  __base__: (self) =>
    self.bases.find((base) => base.nativeLayout === self.nativeLayout) ?? self.bases[0] ?? null,
  __mro__: (self) => new PyTuple(self.mro),
  __dict__: (self) => new MappingProxy(dictOf(self.dict)),
});

defineConstructor(superType, "super(type?, object?, /)", (cls, after, self) => {
  if (after === undefined) throw runtimeError("super(): no arguments");
  if (!(after instanceof PyType))
    throw typeError(`super() argument 1 must be a type, not ${typeName(after)}`);
  if (self === undefined || self === null) return allocate(cls, PySuper, after, null, null);
  return allocate(cls, PySuper, after, self, superOf(after, self).selfType);
});

defineMethods(superType, {
  "__init__(*args)": () => null,
  "__get__(instance, owner?, /)": (self, instance) =>
    instance === null || self.selfType !== null ? self : call(self.type, [self.after, instance]),
  "__repr__()": ({ after, selfType }) =>
    `<super: <class '${after.name}'>, ${selfType === null ? "NULL" : `<${selfType.name} object>`}>`,
});

defineProperties(superType, {
  __thisclass__: (self) => self.after,
  __self__: (self) => self.self,
  __self_class__: (self) => self.selfType,
});

addBuiltinTypes(typeType, superType);
