import {
  type Body,
  call,
  findAttribute,
  PyDict,
  PyTuple,
  PyType,
  setItem,
  splitArguments,
  typeError,
  typeName,
  typeOf,
  typeType,
  type Value,
  winningMetaclass,
} from "../core";
import type { PendingCall } from "./calls";

/** A `class` statement. `header` holds its bases and keywords. */
export function buildClass(name: string, body: Body, header: PendingCall): Value {
  const [written, keywords] = splitArguments(header.args, header.names);
  const bases = written.flatMap((base) => actualBases(base, written));
  let metaclass = keywords.get("metaclass") ?? (bases.length === 0 ? typeType : typeOf(bases[0]));
  keywords.delete("metaclass");
  if (metaclass instanceof PyType) metaclass = winningMetaclass(metaclass, bases);

  const prepare = findAttribute(metaclass, "__prepare__");
  const namespace =
    prepare === undefined ? new PyDict() : call(prepare, [name, new PyTuple(bases)], keywords);
  if (typeOf(namespace).lookup("__getitem__") === undefined) {
    const owner = metaclass instanceof PyType ? metaclass.name : "<metaclass>";
    throw typeError(`${owner}.__prepare__() must return a mapping, not ${typeName(namespace)}`);
  }
  body(namespace);
  if (bases.length !== written.length || bases.some((base, index) => base !== written[index])) {
    setItem(namespace, "__orig_bases__", new PyTuple(written));
  }
  return call(metaclass, [name, new PyTuple(bases), namespace], keywords);
}

/** A base that is no class, such as `Generic[T]`, may name the classes that stand in for it. */
function actualBases(base: Value, written: Value[]): readonly Value[] {
  const entries = base instanceof PyType ? undefined : findAttribute(base, "__mro_entries__");
  if (entries === undefined) return [base];
  const classes = call(entries, [new PyTuple(written)]);
  if (!(classes instanceof PyTuple)) throw typeError("__mro_entries__ must return a tuple");
  return classes.items;
}
