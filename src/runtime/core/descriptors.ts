// The layouts of the built-in descriptors. Their methods are in ../types/descriptors.ts.
import { PyObject, type Value } from "./object";
import { nativeType, type PyType } from "./type";

export interface Accessors<Self> {
  get(self: Self): Value;
  set?(self: Self, value: Value): void;
  delete?(self: Self): void;
}

/** An attribute that TypeScript computes. */
export class NativeProperty extends PyObject {
  constructor(
    readonly owner: PyType,
    readonly name: string,
    readonly accessors: Accessors<unknown>,
  ) {
    super();
  }
}

/** One entry of `__slots__`. Its value lives on the instance like any other attribute. */
export class SlotMember extends PyObject {
  constructor(
    readonly owner: PyType,
    readonly name: string,
  ) {
    super();
  }
}

/** An attribute of a native class that is None until it is set, and is no part of `__dict__`. */
export class NativeField extends PyObject {}

export class PyProperty extends PyObject {
  /** The attribute that it was assigned to, for error messages. */
  name: string | undefined = undefined;
  /** Whether its docstring is the getter's, and so changes with the getter. */
  hasGetterDoc = false;

  constructor(
    public getter: Value = null,
    public setter: Value = null,
    public deleter: Value = null,
  ) {
    super();
  }
}

export class PyClassMethod extends PyObject {
  constructor(public func: Value = null) {
    super();
  }
}

export class PyStaticMethod extends PyObject {
  constructor(public func: Value = null) {
    super();
  }
}

export const nativePropertyType = nativeType("getset_descriptor", NativeProperty, { final: true });
export const slotMemberType = nativeType("member_descriptor", SlotMember, { final: true });
export const nativeFieldType = nativeType("member_descriptor", NativeField, { final: true });
export const propertyType = nativeType("property", PyProperty, { hasDict: true });
export const classMethodType = nativeType("classmethod", PyClassMethod, { hasDict: true });
export const staticMethodType = nativeType("staticmethod", PyStaticMethod, { hasDict: true });
