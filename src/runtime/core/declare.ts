// How builtins are declared: tables from a declaration (see declaration.ts) to its implementation.
import type { Converter, ParametersOf } from "./declaration";
import { type Accessors, NativeProperty, PyClassMethod, PyStaticMethod } from "./descriptors";
import { typeError } from "./exceptions";
import { PyModule } from "./module";
import { type Implementation, NativeFunction, type NativeResult } from "./native-function";
import type { Value } from "./object";
import { typeName } from "./primitives";
import { directKey, storageOf } from "./storage";
import { PyType } from "./type";

export type FunctionTable<Texts extends string> = {
  [Text in Texts]: (...args: ParametersOf<Text>) => NativeResult;
};
export type MethodTable<Self, Texts extends string> = {
  [Text in Texts]: (self: Self, ...args: ParametersOf<Text>) => NativeResult;
};

function entriesOf(table: object): [string, Implementation][] {
  return Object.entries(table);
}

export function nativeFunction<Text extends string>(
  text: Text,
  implementation: (...args: ParametersOf<Text>) => NativeResult,
): NativeFunction {
  return new NativeFunction(text, implementation as unknown as Implementation);
}

/** The functions of a table by name, to spread into a module's members. */
export function functions<Texts extends string>(
  table: FunctionTable<Texts>,
): Record<string, NativeFunction> {
  const declared = entriesOf(table).map(
    ([text, implementation]) => new NativeFunction(text, implementation),
  );
  return Object.fromEntries(declared.map((func) => [func.name, func]));
}

export function nativeModule(name: string, members: Record<string, Value>): PyModule {
  return addMembers(new PyModule(name), members);
}

export function addMembers(module: PyModule, members: Record<string, Value>): PyModule {
  for (const [name, value] of Object.entries(members)) storageOf(module)[directKey(name)] = value;
  return module;
}

/** Each implementation gets the unwrapped instance first. The declaration leaves `self` out. */
export function defineMethods<Self, Texts extends string>(
  type: PyType<Self>,
  table: MethodTable<Self, Texts>,
): void {
  for (const [text, implementation] of entriesOf(table)) {
    const method: NativeFunction = new NativeFunction(text, implementation, type, (value) => {
      const self = type.receiver(value);
      if (self !== undefined) return self;
      if (method.isSlot)
        throw typeError(
          `descriptor '${method.name}' requires a '${type.name}' object but received a '${typeName(value)}'`,
        );
      throw typeError(
        `descriptor '${method.name}' for '${type.name}' objects doesn't apply to a '${typeName(value)}' object`,
      );
    });
    type.dict.set(method.name, method);
  }
  type.invalidate();
}

function subclassOf(type: PyType): Converter {
  return (cls) => {
    if (cls instanceof PyType && cls.isSubtypeOf(type)) return cls;
    if (!(cls instanceof PyType))
      throw typeError(`${type.name}.__new__(X): X is not a type object (${typeName(cls)})`);
    const { name } = cls;
    throw typeError(`${type.name}.__new__(${name}): ${name} is not a subtype of ${type.name}`);
  };
}

/** Each implementation gets the class first. */
export function defineClassMethods<Texts extends string>(
  type: PyType,
  table: MethodTable<PyType, Texts>,
): void {
  for (const [text, implementation] of entriesOf(table)) {
    const method = new NativeFunction(text, implementation, type, subclassOf(type));
    type.define(method.name, new PyClassMethod(method));
  }
}

export function defineStaticMethods<Texts extends string>(
  type: PyType,
  table: FunctionTable<Texts>,
): void {
  for (const [text, implementation] of entriesOf(table)) {
    const method = new NativeFunction(text, implementation, type);
    type.define(method.name, new PyStaticMethod(method));
  }
}

/** Declares `__new__` under the name that errors use, as in "range(stop, /)". Build with `allocate`. */
export function defineConstructor<Text extends string>(
  type: PyType,
  text: Text,
  create: (cls: PyType, ...args: ParametersOf<Text>) => Value,
): void {
  type.define(
    "__new__",
    new PyStaticMethod(
      new NativeFunction(text, create as unknown as Implementation, type, subclassOf(type)),
    ),
  );
}

/** Declares a one-step way to make an instance of a native type itself. Subclasses do not inherit it. */
export function defineShortcut<Text extends string>(
  type: PyType,
  text: Text,
  create: (...args: ParametersOf<Text>) => Value,
): void {
  const shortcut = nativeFunction(text, create);
  type.shortcut = type.dict.has("__module__") ? shortcut : shortcut.markAsBuiltin();
  type.invalidate();
}

/** A lone function is a read-only attribute. */
export function defineProperties<Self>(
  type: PyType<Self>,
  table: Record<string, ((self: Self) => Value) | Accessors<Self>>,
): void {
  for (const [name, entry] of Object.entries(table)) {
    const accessors = typeof entry === "function" ? { get: entry } : entry;
    type.dict.set(name, new NativeProperty(type, name, accessors as Accessors<unknown>));
  }
  type.invalidate();
}

/** Plain class attributes, such as `__hash__ = None`. */
export function defineValues(type: PyType, values: Record<string, Value>): void {
  for (const [name, value] of Object.entries(values)) type.dict.set(name, value);
  type.invalidate();
}
