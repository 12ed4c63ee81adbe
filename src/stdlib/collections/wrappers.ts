// UserDict, UserList and UserString: classes that keep a builtin in `data` and pass the work to it.
import {
  add,
  bitOr,
  call,
  callMethod,
  callSpecial,
  compare,
  comparisonMethods,
  contains,
  defineClassMethods,
  defineMethods,
  defineValues,
  dictOf,
  EMPTY_TUPLE,
  floatType,
  forEach,
  getAttribute,
  getItem,
  getOwn,
  hasType,
  intType,
  iterate,
  type Keywords,
  multiply,
  NotImplemented,
  ownNames,
  PyDict,
  PyList,
  type PyObject,
  PySlice,
  type PyType,
  setAttribute,
  setItem,
  setOwn,
  str,
  strType,
  toArray,
  type Value,
} from "../../runtime/core";
import { abcMeta } from "../abc";
import { mutableMappingAbc } from "../collections-abc/mappings";
import { mutableSequenceAbc, sequenceAbc } from "../collections-abc/sequences";
import { libraryClass } from "../support/classes";

type Wrapper = PyType<PyObject>;

function dataOf(self: Value): Value {
  return getAttribute(self, "data");
}

function unwrap(cls: Wrapper, value: Value): Value {
  return hasType(value, cls) ? dataOf(value) : value;
}

function rewrap(self: PyObject, data: Value): Value {
  return call(self.type, [data]);
}

function replaceData(self: PyObject, data: Value): PyObject {
  setAttribute(self, "data", data);
  return self;
}

/** Bypasses `__init__`, which a subclass may have given other parameters. */
function copyWrapper(self: PyObject): Value {
  const copy = callMethod(self.type, "__new__", self.type) as PyObject;
  for (const name of ownNames(self)) setOwn(copy, name, getOwn(self, name) as Value);
  setOwn(copy, "data", callMethod(dataOf(self), "copy"));
  return copy;
}

/** Defines each of `names` to call the same method of `data`. `finish` turns that into the result. */
function forward(
  cls: Wrapper,
  names: string,
  finish: (self: PyObject, result: Value) => Value = (_, result) => result,
): void {
  for (const name of names.split(/\s+/)) {
    defineMethods(cls, {
      [`${name}(*args, **kwargs)` as "method(*args, **kwargs)"]: (
        self: PyObject,
        args: Value[],
        kwargs: Keywords,
      ) => {
        // Text of either kind means the same, whereas a list may hold another as an item.
        const given = cls === userStringType ? args.map((arg) => unwrap(cls, arg)) : args;
        return finish(self, call(getAttribute(dataOf(self), name), given, kwargs));
      },
    });
  }
}

function wrapperClass(name: string, base: PyType): Wrapper {
  const cls = libraryClass(`collections.${name}`, { bases: [base], metaclass: abcMeta });
  forward(cls, "__repr__ __len__ __contains__");
  return cls;
}

export const userDictType = wrapperClass("UserDict", mutableMappingAbc);
export const userListType = wrapperClass("UserList", mutableSequenceAbc);
export const userStringType: Wrapper = wrapperClass("UserString", sequenceAbc);

function mergeDicts(self: PyObject, left: Value, right: Value): Value {
  const [a, b] = [unwrap(userDictType, left), unwrap(userDictType, right)];
  return a instanceof PyDict && b instanceof PyDict ? rewrap(self, bitOr(a, b)) : NotImplemented;
}

forward(userDictType, "__setitem__ __delitem__ __iter__");
defineMethods(userDictType, {
  "__init__(dict?, /, **kwargs)": (self, source, kwargs) => {
    replaceData(self, new PyDict());
    if (source !== undefined && source !== null) callMethod(self, "update", source);
    if (kwargs.size > 0) callMethod(self, "update", dictOf(kwargs));
  },
  "__getitem__(key)": (self, key) => {
    const isMissing = self.type.lookup("__missing__") && !contains(dataOf(self), key);
    return isMissing ? callSpecial(self, "__missing__", key) : getItem(dataOf(self), key);
  },
  "__or__(other)": (self, other) => mergeDicts(self, self, other),
  "__ror__(other)": (self, other) => mergeDicts(self, other, self),
  "__ior__(other)": (self, other) =>
    replaceData(self, bitOr(dataOf(self), unwrap(userDictType, other), true)),
  "__copy__()": copyWrapper,
  "copy()": copyWrapper,
});
defineClassMethods(userDictType, {
  "fromkeys(iterable, value?)": (cls, keys, value = null) => {
    const dict = call(cls);
    forEach(iterate(keys), (key) => setItem(dict, key, value));
    return dict;
  },
});

/** What the two sequences share. `convert` makes the builtin of any other operand. */
function defineSequence(cls: Wrapper, convert: (value: Value) => Value): void {
  const plain = (value: Value): Value => convert(unwrap(cls, value));
  const repeat = (self: PyObject, times: Value): Value =>
    rewrap(self, multiply(dataOf(self), times));
  defineMethods(cls, {
    ...comparisonMethods<PyObject>((operator, self, other) =>
      compare(operator, dataOf(self), unwrap(cls, other)),
    ),
    "__add__(other)": (self, other) => rewrap(self, add(dataOf(self), plain(other))),
    "__radd__(other)": (self, other) => rewrap(self, add(plain(other), dataOf(self))),
    "__mul__(n)": repeat,
    "__rmul__(n)": repeat,
  });
}

function listOf(value: Value): PyList {
  return new PyList(toArray(unwrap(userListType, value)));
}

defineSequence(userListType, listOf);
forward(
  userListType,
  "__setitem__ __delitem__ append insert pop remove clear count index reverse sort",
);
defineMethods(userListType, {
  "__init__(initlist?)": (self, items) => {
    replaceData(self, listOf(items ?? EMPTY_TUPLE));
  },
  "__getitem__(i)": (self, key) => {
    const picked = getItem(dataOf(self), key);
    return key instanceof PySlice ? rewrap(self, picked) : picked;
  },
  "__iadd__(other)": (self, other) => replaceData(self, add(dataOf(self), listOf(other), true)),
  "__imul__(n)": (self, times) => replaceData(self, multiply(dataOf(self), times, true)),
  "__copy__()": copyWrapper,
  "copy()": (self) => rewrap(self, self),
  "extend(other)": (self, other) => callMethod(dataOf(self), "extend", listOf(other)),
});
defineValues(userListType, { __hash__: null });

defineSequence(userStringType, str);
forward(
  userStringType,
  `__str__ __hash__ count encode endswith find format format_map index isalnum isalpha isascii
  isdecimal isdigit isidentifier islower isnumeric isprintable isspace istitle isupper join
  partition rfind rindex rpartition rsplit split splitlines startswith`,
);
forward(
  userStringType,
  `__getitem__ __mod__ capitalize casefold center expandtabs ljust lower lstrip removeprefix
  removesuffix replace rjust rstrip strip swapcase title translate upper zfill`,
  rewrap,
);
defineMethods(userStringType, {
  "__init__(seq)": (self, text) => {
    replaceData(self, str(unwrap(userStringType, text)));
  },
  "__int__()": (self) => call(intType, [dataOf(self)]),
  "__float__()": (self) => call(floatType, [dataOf(self)]),
});
defineValues(userStringType, { maketrans: getAttribute(strType, "maketrans") });
