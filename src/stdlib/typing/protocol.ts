// `Protocol`: classes that others belong to by their structure.
import {
  call,
  defineClassMethods,
  defineMethods,
  findAttribute,
  getAttribute,
  isCallable,
  NotImplemented,
  objectType,
  overrides,
  type PyObject,
  PyType,
  repr,
  str,
  superOf,
  tuple,
  typeError,
  typeOf,
  type Value,
} from "../../runtime/core";
import { asClassArgument, hasMethods, isVirtualSubclass } from "../abc";
import { defineAbstractMethods } from "../collections-abc/define";
import { libraryClass, ownAnnotations } from "../support/classes";
import { genericType, protocolMeta, protocolType } from "./roots";
import { TypeVar } from "./variables";
import "./generic";

/** What every class body or the machinery puts there, and so is no part of a protocol. */
const NOT_MEMBERS = new Set([
  "__annotations__",
  "__class_getitem__",
  "__dict__",
  "__weakref__",
  "__doc__",
  "__init__",
  "__module__",
  "__new__",
  "__orig_bases__",
  "__parameters__",
  "__slots__",
  "__subclasshook__",
  "_is_protocol",
  "_is_runtime_protocol",
]);

const STRUCTURAL_MODULES: Value[] = ["collections.abc", "contextlib"];

function isProtocol(cls: PyType): boolean {
  return cls.dict.get("_is_protocol") === true;
}

function memberNames(protocol: PyType): string[] {
  return protocol.mro
    .filter((cls) => cls !== objectType && cls !== genericType && cls !== protocolType)
    .flatMap((cls) => [...cls.dict.keys(), ...[...ownAnnotations(cls).keys()].map(str)])
    .filter((name) => !NOT_MEMBERS.has(name));
}

function isMethodOf(protocol: PyType, name: string): boolean {
  return isCallable(findAttribute(protocol, name) ?? null);
}

function hasOnlyMethods(protocol: PyType): boolean {
  return memberNames(protocol).every((name) => isMethodOf(protocol, name));
}

function isRuntimeProtocol(cls: PyType): boolean {
  return isProtocol(cls) && cls.lookup("_is_runtime_protocol") === true;
}

function requireCheckable(cls: PyType): void {
  if (isProtocol(cls) && !isRuntimeProtocol(cls)) {
    throw typeError("Instance and class checks can only be used with @runtime_checkable protocols");
  }
}

export function runtimeCheckable(cls: Value): Value {
  if (!(cls instanceof PyType && isProtocol(cls))) {
    throw typeError(`@runtime_checkable can be only applied to protocol classes, got ${repr(cls)}`);
  }
  cls.define("_is_runtime_protocol", true);
  return cls;
}

/** Refuses to make the protocol itself. For a class that implements it, it steps aside. */
function guardInstantiation(protocol: PyType): void {
  defineMethods(protocol as PyType<PyObject>, {
    "__init__(*args, **kwargs)": (self, args, kwargs) => {
      if (isProtocol(self.type)) throw typeError("Protocols cannot be instantiated");
      call(getAttribute(superOf(protocol, self), "__init__"), args, kwargs);
    },
  });
}

function canBeProtocolBase(base: PyType): boolean {
  return (
    base === objectType ||
    base === genericType ||
    base === protocolType ||
    isProtocol(base) ||
    STRUCTURAL_MODULES.includes(base.dict.get("__module__") ?? null)
  );
}

defineClassMethods(protocolType, {
  "__init_subclass__(*args, **kwargs)": (cls, args, kwargs) => {
    call(getAttribute(superOf(protocolType, cls), "__init_subclass__"), args, kwargs);
    cls.define("_is_protocol", cls.bases.includes(protocolType));
    if (!isProtocol(cls)) return;
    const stray = cls.bases.find((base) => !canBeProtocolBase(base));
    if (stray !== undefined) {
      throw typeError(`Protocols can only inherit from other protocols, got ${repr(stray)}`);
    }
    if (!overrides(cls, "__init__")) guardInstantiation(cls);
  },
  "__subclasshook__(subclass, /)": (cls, subclass) =>
    (isRuntimeProtocol(cls) &&
      hasOnlyMethods(cls) &&
      hasMethods(asClassArgument(subclass), memberNames(cls))) ||
    NotImplemented,
});

defineMethods(protocolMeta, {
  "__instancecheck__(instance, /)": (cls, instance) => {
    requireCheckable(cls);
    if (isVirtualSubclass(typeOf(instance), cls)) return true;
    return (
      isProtocol(cls) &&
      memberNames(cls).every((name) => {
        const member = findAttribute(instance, name);
        return member !== undefined && (member !== null || !isMethodOf(cls, name));
      })
    );
  },
  "__subclasscheck__(subclass, /)": (cls, subclass) => {
    requireCheckable(cls);
    if (isProtocol(cls) && !hasOnlyMethods(cls)) {
      throw typeError("Protocols with non-method members don't support issubclass()");
    }
    return isVirtualSubclass(asClassArgument(subclass), cls);
  },
});

function supportsProtocol(suffix: string): PyType {
  const method = `__${suffix.toLowerCase()}__`;
  const cls = libraryClass(`typing.Supports${suffix}`, { bases: [protocolType], hasDict: false });
  defineAbstractMethods(cls, { [`${method}(*args)`]: () => null });
  if (suffix === "Abs" || suffix === "Round") {
    cls.define("__parameters__", tuple(new TypeVar("T_co", [], null, "+")));
  }
  runtimeCheckable(cls);
  return cls;
}

export const SUPPORTS_PROTOCOLS: Record<string, PyType> = Object.fromEntries(
  ["Abs", "Bytes", "Complex", "Float", "Index", "Int", "Round"].map((suffix) => [
    `Supports${suffix}`,
    supportsProtocol(suffix),
  ]),
);
