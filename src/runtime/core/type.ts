import { type Callable, PyObject, type Value } from "./object";

/** The JavaScript class of a type's instances. */
export type Layout<Instance extends PyObject = PyObject> = abstract new (
  ...args: never[]
) => Instance;

const ABSENT = Symbol("absent");

/** Compiled code reads these by mangled name. A class, so that V8 keeps the properties fast. */
class NameCache<Entry> {
  [mangledName: string]: Entry | undefined;
}

/** What attribute access and hashing need to know of a type, worked out once. */
export interface Traits {
  getAttribute: Callable | undefined;
  getAttr: Callable | undefined;
  setAttr: Callable | undefined;
  keyedBy: "identity" | "builtinValue" | "hash";
  /** Whether an instance's `__class__` may be other than its type. */
  mayClaimClass: boolean;
}

const MOST_INSTANCE_ATTRIBUTES = 10_000;

/** A class. `Self` is what its native methods receive: for `str`, a JavaScript string. */
export class PyType<Self = unknown> extends PyObject {
  qualname: string;
  /** How errors name the type, where that is not `name`. */
  errorName: string | undefined = undefined;
  mro: PyType[];
  /** Change it through `define` and `remove`, which keep the caches true. */
  readonly dict = new Map<string, Value>();
  readonly subclasses: PyType[] = [];
  /** A script cannot change a native type. */
  isNative = false;
  isFinal = false;
  hasDict = false;
  /** Set by `abc`: while any are listed, the class cannot be instantiated. */
  abstractMethods: string[] = [];
  /** Unwraps an instance for a native method, or gives undefined for any other value. */
  receiver: (value: Value) => Self | undefined = (value) =>
    value instanceof PyObject && value.type.isSubtypeOf(this) ? (value as Self) : undefined;
  /** A class of this type's own, whose prototype names the type. */
  readonly layout: Layout;

  /** Methods that no instance has hidden with an attribute of its own. */
  methods = new NameCache<Callable>();
  /** What gives an attribute that an instance has not got itself, when called with the instance. */
  readers = new NameCache<Callable>();
  /** By the slot of a `Special`. Null means that the type has no such method. */
  specials: (Callable | null | undefined)[] = [];
  /** Attributes that compiled code may store straight on an instance. */
  stores = new NameCache<true>();
  /** Methods that some instance has hidden. "*" means that any may be. */
  hiddenMethods: Set<string> | undefined = undefined;
  /** Names that instances have had, which would hide a method that the class gets later. */
  readonly instanceAttributes = new Set<string>();
  traits: Traits | undefined = undefined;
  /** What calling the class runs. */
  caller: Callable | undefined = undefined;
  /** Stands for `__new__` and `__init__` when this very type is called. See `defineShortcut`. */
  shortcut: Callable | undefined = undefined;
  private readonly found = new Map<string, Value | typeof ABSENT>();

  /** `nativeLayout` is the class that holds an instance's native data, such as a list's items. */
  constructor(
    public name: string,
    public bases: PyType[],
    readonly nativeLayout: Layout,
  ) {
    super();
    this.qualname = name;
    this.mro = [this, ...(bases[0]?.mro ?? [])];
    const isTaken = Object.hasOwn(nativeLayout.prototype, "type");
    this.layout = isTaken ? class extends (nativeLayout as typeof PyObject) {} : nativeLayout;
    this.layout.prototype.type = this;
    for (const base of bases) base.subclasses.push(this);
  }

  /** Finds a name along the method resolution order, without binding it. */
  lookup(name: string): Value | undefined {
    const cached = this.found.get(name);
    if (cached === undefined) return this.search(name);
    return cached === ABSENT ? undefined : cached;
  }

  private search(name: string): Value | undefined {
    const value = this.mro.find((type) => type.dict.has(name))?.dict.get(name);
    this.found.set(name, value === undefined ? ABSENT : value);
    return value;
  }

  isSubtypeOf(other: PyType): boolean {
    return this === other || this.mro.includes(other);
  }

  noteInstanceAttribute(name: string): void {
    // An object that serves as a table of data must not grow its class without end.
    if (this.instanceAttributes.size < MOST_INSTANCE_ATTRIBUTES) this.instanceAttributes.add(name);
  }

  define(name: string, value: Value): void {
    // A counter on a class is stored often, and swapping one plain value for another is harmless.
    const previous = this.dict.get(name);
    const isPlainSwap = isPlain(value) && previous !== undefined && isPlain(previous);
    this.dict.set(name, value);
    if (isPlainSwap) this.forget(name);
    else this.invalidate();
  }

  remove(name: string): boolean {
    this.invalidate();
    return this.dict.delete(name);
  }

  invalidate(): void {
    // Every cache is filled by way of `lookup`, so an unused type has nothing to drop.
    if (this.found.size > 0 || this.caller !== undefined) {
      this.found.clear();
      this.methods = new NameCache();
      this.readers = new NameCache();
      this.specials = [];
      this.stores = new NameCache();
      this.traits = undefined;
      this.caller = undefined;
    }
    for (const subclass of this.subclasses) subclass.invalidate();
  }

  private forget(name: string): void {
    if (this.found.has(name)) this.search(name);
    for (const subclass of this.subclasses) subclass.forget(name);
  }
}

function isPlain(value: Value): boolean {
  return typeof value !== "object";
}

export interface NativeTypeOptions {
  base?: PyType;
  /** Whether scripts are refused a subclass. */
  final?: boolean;
  /** Whether instances take attributes of any name. */
  hasDict?: boolean;
  /** Whether errors say `module.name`, as they do for the types that CPython writes in C. */
  qualified?: boolean;
}

export const objectType = new PyType<Value>("object", [], PyObject);
objectType.isNative = true;
objectType.receiver = (value) => value;

/**
 * Declares a type written in TypeScript. `path` is `name` or `module.name`. Its members are added
 * with the functions of declare.ts.
 */
export function nativeType<Instance extends PyObject>(
  path: string,
  layout: Layout<Instance>,
  { base = objectType, final = false, hasDict = base.hasDict, qualified }: NativeTypeOptions = {},
): PyType<Instance> {
  const dot = path.lastIndexOf(".");
  const type = new PyType<Instance>(path.slice(dot + 1), [base], layout);
  type.isNative = true;
  type.isFinal = final;
  type.hasDict = hasDict;
  if (qualified) type.errorName = path;
  if (dot > 0) type.dict.set("__module__", path.slice(0, dot));
  if (layout !== base.nativeLayout) {
    type.receiver = (value) => (value instanceof layout ? (value as Instance) : undefined);
  }
  return type;
}

export const typeType: PyType<PyType> = nativeType<PyType>("type", PyType);

/** Makes an instance of `cls`, which is `layout`'s own type or a subclass of it. */
export function allocate<Args extends unknown[], Instance extends PyObject>(
  cls: PyType,
  _layout: new (...args: Args) => Instance,
  ...args: Args
): Instance {
  return new (cls.layout as unknown as typeof _layout)(...args);
}
