import {
  allocate,
  defineConstructor,
  defineMethods,
  defineProperties,
  nativeType,
  PyTuple,
  type PyType,
  qualifiedName,
  repr,
  toArray,
  tupleType,
  typeError,
  type Value,
} from "../../runtime/core";

/** Declares a tuple whose items are also attributes, such as `os.terminal_size`. */
export function structSequenceType(path: string, fields: readonly string[]): PyType<PyTuple> {
  const type = nativeType(path, PyTuple, { base: tupleType, final: true });
  defineConstructor(type, `${type.name}(sequence)`, (cls, sequence) => {
    const items = toArray(sequence);
    if (items.length === fields.length) return allocate(cls, PyTuple, items);
    throw typeError(`${path}() takes a ${fields.length}-sequence (${items.length}-sequence given)`);
  });
  defineItemNames(type, fields);
  return type;
}

/** Lets the items of a tuple type be read by name, and shows them that way. */
export function defineItemNames(type: PyType<PyTuple>, fields: readonly string[]): void {
  const path = qualifiedName(type);
  for (const [index, field] of fields.entries())
    defineProperties(type, { [field]: (self) => self.items[index] });
  defineMethods(type, {
    "__repr__()": ({ items }) =>
      `${path}(${fields.map((field, index) => `${field}=${repr(items[index])}`).join(", ")})`,
  });
}

/** The only instance of its type, such as `sys.version_info`. */
export function structSequence(path: string, fields: Record<string, Value>): PyTuple {
  return allocate(structSequenceType(path, Object.keys(fields)), PyTuple, Object.values(fields));
}
