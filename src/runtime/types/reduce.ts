// How an object describes itself to `copy`: a function that remakes it, its arguments and its state.
import {
  attributesOf,
  byteArrayType,
  bytesType,
  call,
  callMethod,
  callSpecial,
  defineMethods,
  dictOf,
  findAttribute,
  floatType,
  getAttribute,
  intType,
  iteratorObject,
  type Keywords,
  type Layout,
  makeFloat,
  mappingEntries,
  nativeFunction,
  objectType,
  PyBytes,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  SlotMember,
  str,
  strType,
  toArray,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
} from "../core";

/** The native layouts whose content is given by `__getnewargs__` or by walking the object. */
const REDUCIBLE_LAYOUTS: Layout[] = [PyObject, PyList, PyDict];

/** `copyreg.__newobj__`: makes an instance without running `__init__`. */
export const newObject = nativeFunction("__newobj__(cls, /, *args)", (cls, args) =>
  call(getAttribute(cls, "__new__"), [cls, ...args]),
);

const newObjectWithKeywords = nativeFunction(
  "__newobj_ex__(cls, args, kwargs, /)",
  (cls, args, kwargs) => {
    const keywords: Keywords = new Map(
      mappingEntries(kwargs)?.map(([name, value]) => [str(name), value]),
    );
    return call(getAttribute(cls, "__new__"), [cls, ...toArray(args)], keywords);
  },
);

function slotValues(self: PyObject): PyDict {
  const values = new PyDict();
  for (const type of self.type.mro) {
    for (const [name, member] of type.dict) {
      const value = member instanceof SlotMember ? findAttribute(self, name) : undefined;
      if (value !== undefined) values.set(name, value);
    }
  }
  return values;
}

function stateOf(self: Value): Value {
  if (!(self instanceof PyObject)) return null;
  const own = self.type.hasDict ? dictOf(attributesOf(self).entries()) : undefined;
  const attributes = own === undefined || own.size === 0 ? null : own;
  const slots = slotValues(self);
  return slots.size === 0 ? attributes : tuple(attributes, slots);
}

function creationOf(self: Value): [maker: Value, args: PyTuple] {
  const type = typeOf(self);
  const withKeywords = callSpecial(self, "__getnewargs_ex__");
  if (withKeywords !== undefined)
    return [newObjectWithKeywords, new PyTuple([type, ...toArray(withKeywords)])];
  const args = callSpecial(self, "__getnewargs__");
  if (args instanceof PyTuple) return [newObject, new PyTuple([type, ...args.items])];
  if (args !== undefined)
    throw typeError(`__getnewargs__ should return a tuple, not '${typeName(args)}'`);
  if (REDUCIBLE_LAYOUTS.includes(type.nativeLayout)) return [newObject, tuple(type)];
  throw typeError(`cannot pickle '${type.name}' object`);
}

function reduce(self: Value): PyTuple {
  const [maker, args] = creationOf(self);
  return tuple(
    maker,
    args,
    callMethod(self, "__getstate__"),
    self instanceof PyList ? iteratorObject(self) : null,
    self instanceof PyDict ? iteratorObject(callMethod(self, "items")) : null,
  );
}

defineMethods(objectType, {
  "__getstate__()": stateOf,
  "__reduce__()": reduce,
  "__reduce_ex__(protocol: int, /)": (self) => callMethod(self, "__reduce__"),
});
defineMethods(intType, { "__getnewargs__()": (self) => tuple(self) });
defineMethods(floatType, { "__getnewargs__()": (self) => tuple(makeFloat(self)) });
defineMethods(strType, { "__getnewargs__()": (self) => tuple(self) });
defineMethods(bytesType, { "__getnewargs__()": (self) => tuple(new PyBytes(self.data)) });
defineMethods(byteArrayType, {
  "__reduce__()": (self) => tuple(self.type, tuple(new PyBytes(self.data.slice())), stateOf(self)),
});
