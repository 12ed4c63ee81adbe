import { findAttribute } from "./attributes";
import { bind } from "./call";
import { typeError } from "./exceptions";
import { PyObject, type Value } from "./object";
import { typeOf } from "./primitives";
import { nativeType, PyType } from "./type";

/** Looks attributes up on the classes that follow `after` in the order of `selfType`. */
export class PySuper extends PyObject {
  constructor(
    readonly after: PyType,
    readonly self: Value,
    /** Null for `super(cls)`, which waits to be bound as a descriptor. */
    readonly selfType: PyType | null,
  ) {
    super();
  }

  override interceptAttribute(name: string): Value | undefined {
    if (name === "__class__" || this.selfType === null) return undefined;
    const found = inheritedAfter(this.after, this.selfType, name);
    if (found === undefined) return undefined;
    return bind(found, this.self === this.selfType ? undefined : this.self, this.selfType);
  }
}

/** The attribute, unbound, of the first class that follows `after` in the order of `type`. */
export function inheritedAfter(after: PyType, { mro }: PyType, name: string): Value | undefined {
  for (let i = mro.indexOf(after) + 1; i > 0 && i < mro.length; i++) {
    const found = mro[i].dict.get(name);
    if (found !== undefined) return found;
  }
  return undefined;
}

export const superType = nativeType("super", PySuper);

/** `super(after, self)`. */
export function superOf(after: PyType, self: Value): PySuper {
  if (self instanceof PyType && self.isSubtypeOf(after)) return new PySuper(after, self, self);
  if (typeOf(self).isSubtypeOf(after)) return new PySuper(after, self, typeOf(self));
  const claimed = findAttribute(self, "__class__");
  if (claimed instanceof PyType && claimed.isSubtypeOf(after))
    return new PySuper(after, self, claimed);
  throw typeError("super(type, obj): obj must be an instance or subtype of type");
}
