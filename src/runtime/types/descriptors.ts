// property, classmethod, staticmethod, slots and native attributes.
import { addBuiltinTypes } from "../builtins/namespace";
import {
  allocate,
  attributeError,
  bind,
  call,
  callable,
  classMethodType,
  defineConstructor,
  defineMethods,
  defineProperties,
  findAttribute,
  isTruthy,
  missingAttribute,
  type NativeProperty,
  nativeFieldType,
  nativePropertyType,
  objectType,
  PyClassMethod,
  type PyException,
  PyMethod,
  PyObject,
  PyProperty,
  PyStaticMethod,
  PyType,
  propertyReceiver,
  propertyType,
  repr,
  type SlotMember,
  setOwn,
  slotKey,
  slotMemberType,
  staticMethodType,
  storageOf,
  strValue,
  typeError,
  typeName,
  typeOf,
  type Value,
} from "../core";

function isAbstract(func: Value): boolean {
  return isTruthy(findAttribute(func, "__isabstractmethod__") ?? false);
}

function lacking(property: PyProperty, instance: Value, part: string): PyException {
  const name = property.name === undefined ? "" : ` '${property.name}'`;
  return attributeError(`property${name} of '${typeOf(instance).qualname}' object has no ${part}`);
}

function copyWith(
  property: PyProperty,
  parts: Partial<Pick<PyProperty, "getter" | "setter" | "deleter">>,
): Value {
  const { getter, setter, deleter } = { ...property, ...parts };
  const doc = property.hasGetterDoc ? null : (findAttribute(property, "__doc__") ?? null);
  const copy = call(property.type, [getter, setter, deleter, doc]);
  if (copy instanceof PyProperty) copy.name = property.name;
  return copy;
}

defineConstructor(propertyType, "property(*args, **kwargs)", (cls) => allocate(cls, PyProperty));
defineMethods(propertyType, {
  "__init__(fget?, fset?, fdel?, doc?)": (
    self,
    getter = null,
    setter = null,
    deleter = null,
    doc = null,
  ) => {
    // Compiled code may have kept the old getter.
    if (self.getter !== null) objectType.invalidate();
    Object.assign(self, { getter, setter, deleter, hasGetterDoc: doc === null });
    setOwn(self, "__doc__", doc ?? findAttribute(getter, "__doc__") ?? null);
  },
  "__get__(instance, owner?, /)": (self, instance) => {
    if (instance === null) return self;
    if (self.getter === null) throw lacking(self, instance, "getter");
    return callable(self.getter).call1(instance);
  },
  "__set__(instance, value, /)": (self, instance, value) => {
    if (self.setter === null) throw lacking(self, instance, "setter");
    callable(self.setter).call2(instance, value);
  },
  "__delete__(instance, /)": (self, instance) => {
    if (self.deleter === null) throw lacking(self, instance, "deleter");
    callable(self.deleter).call1(instance);
  },
  "__set_name__(owner, name, /)": (self, _, name) => {
    self.name = strValue(name);
  },
  "getter(func, /)": (self, getter) => copyWith(self, { getter }),
  "setter(func, /)": (self, setter) => copyWith(self, { setter }),
  "deleter(func, /)": (self, deleter) => copyWith(self, { deleter }),
});
defineProperties(propertyType, {
  fget: (self) => self.getter,
  fset: (self) => self.setter,
  fdel: (self) => self.deleter,
  __isabstractmethod__: (self) => [self.getter, self.setter, self.deleter].some(isAbstract),
});

function defineWrapper(
  type: PyType<PyClassMethod | PyStaticMethod>,
  layout: typeof PyClassMethod,
): void {
  defineConstructor(type, `${type.name}(*args, **kwargs)`, (cls) => allocate(cls, layout));
  defineMethods(type, {
    "__init__(func, /)": (self, func) => {
      self.func = func;
      for (const name of ["__module__", "__name__", "__qualname__", "__doc__", "__annotations__"]) {
        const value = findAttribute(func, name);
        if (value !== undefined) setOwn(self, name, value);
      }
    },
    "__repr__()": (self) => `<${type.name}(${repr(self.func)})>`,
  });
  defineProperties(type, {
    __func__: (self) => self.func,
    __wrapped__: (self) => self.func,
    __isabstractmethod__: (self) => isAbstract(self.func),
  });
}

defineWrapper(classMethodType, PyClassMethod);
defineMethods(classMethodType, {
  "__get__(instance, owner?, /)": ({ func }, instance, owner) => {
    const cls = owner instanceof PyType ? owner : typeOf(instance);
    return typeOf(func).lookup("__get__") === undefined
      ? new PyMethod(callable(func), cls)
      : bind(func, cls, cls);
  },
});

defineWrapper(staticMethodType, PyStaticMethod);
defineMethods(staticMethodType, {
  "__get__(instance, owner?, /)": (self) => self.func,
  "__call__(*args, **kwargs)": (self, args, kwargs) => call(self.func, args, kwargs),
});

function notWritable({ name, owner }: NativeProperty): PyException {
  return attributeError(
    `attribute '${name}' of '${owner.errorName ?? owner.name}' objects is not writable`,
  );
}

defineMethods(nativePropertyType, {
  "__get__(instance, owner?, /)": (self, instance) =>
    instance === null ? self : self.accessors.get(propertyReceiver(self, instance)),
  "__set__(instance, value, /)": (self, instance, value) => {
    if (self.accessors.set === undefined) throw notWritable(self);
    self.accessors.set(propertyReceiver(self, instance), value);
  },
  "__delete__(instance, /)": (self, instance) => {
    if (self.accessors.set === undefined) throw notWritable(self);
    if (self.accessors.delete === undefined) throw typeError(`can't delete ${self.name} attribute`);
    self.accessors.delete(propertyReceiver(self, instance));
  },
  "__repr__()": (self) => `<attribute '${self.name}' of '${self.owner.name}' objects>`,
});
defineProperties(nativePropertyType, {
  __name__: (self) => self.name,
  __objclass__: (self) => self.owner,
});

defineMethods(nativeFieldType, {
  "__get__(instance, owner?, /)": (self, instance) => (instance === null ? self : null),
});

function slotOwner(slot: SlotMember, instance: Value): PyObject {
  if (instance instanceof PyObject && instance.type.isSubtypeOf(slot.owner)) return instance;
  throw typeError(
    `descriptor '${slot.name}' for '${slot.owner.name}' objects doesn't apply to a '${typeName(instance)}' object`,
  );
}

defineMethods(slotMemberType, {
  "__get__(instance, owner?, /)": (self, instance) => {
    if (instance === null) return self;
    const value = storageOf(slotOwner(self, instance))[slotKey(typeOf(instance), self)];
    if (value === undefined) throw missingAttribute(instance, self.name);
    return value;
  },
  "__set__(instance, value, /)": (self, instance, value) => {
    storageOf(slotOwner(self, instance))[slotKey(typeOf(instance), self)] = value;
  },
  "__delete__(instance, /)": (self, instance) => {
    const [storage, key] = [storageOf(slotOwner(self, instance)), slotKey(typeOf(instance), self)];
    if (storage[key] === undefined) throw attributeError(self.name);
    delete storage[key];
  },
  "__repr__()": (self) => `<member '${self.name}' of '${self.owner.name}' objects>`,
});
defineProperties(slotMemberType, {
  __name__: (self) => self.name,
  __objclass__: (self) => self.owner,
});

addBuiltinTypes(propertyType, classMethodType, staticMethodType);
