// What `@dataclass` does to a class.
import {
  call,
  defineMethods,
  defineProperties,
  dictOf,
  didYouMean,
  hasType,
  isTruthy,
  type Keywords,
  nativeType,
  type PyFunction,
  PyObject,
  PyTuple,
  type PyType,
  repr,
  SlotMember,
  setAttribute,
  typeError,
  valueError,
} from "../../runtime/core";
import { abcMeta, updateAbstractMethods } from "../abc";
import { signatureOf } from "../inspect/signature";
import { collectFields } from "./collect";
import type { DataclassField } from "./field";
import { createInit, initParameters } from "./initializer";
import {
  createComparison,
  createFrozenGuards,
  createHash,
  createRepr,
  createStateMethods,
} from "./methods";

const DEFAULT_OPTIONS = {
  init: true,
  repr: true,
  eq: true,
  order: false,
  unsafe_hash: false,
  frozen: false,
  match_args: true,
  kw_only: false,
  slots: false,
  weakref_slot: false,
};

export type DataclassOptions = typeof DEFAULT_OPTIONS;

export function readOptions(caller: string, keywords: Keywords): DataclassOptions {
  const options = { ...DEFAULT_OPTIONS };
  for (const [name, value] of keywords) {
    if (!Object.hasOwn(options, name)) {
      throw typeError(`${caller}() got an unexpected keyword argument '${name}'`, () =>
        didYouMean(name, Object.keys(options)),
      );
    }
    options[name as keyof DataclassOptions] = isTruthy(value);
  }
  return options;
}

class DataclassParams extends PyObject {
  constructor(readonly options: DataclassOptions) {
    super();
  }
}

const PUBLISHED_OPTIONS = ["init", "repr", "eq", "order", "unsafe_hash", "frozen"] as const;
const paramsType = nativeType("dataclasses._DataclassParams", DataclassParams, { final: true });

for (const name of PUBLISHED_OPTIONS) {
  defineProperties(paramsType, { [name]: (self: DataclassParams) => self.options[name] });
}
defineMethods(paramsType, {
  "__repr__()": ({ options }) =>
    `_DataclassParams(${PUBLISHED_OPTIONS.map((name) => `${name}=${repr(options[name])}`).join(",")})`,
});

function checkOptions(cls: PyType, options: DataclassOptions): void {
  const inherited = cls.bases
    .map((base) => base.lookup("__dataclass_params__"))
    .filter((params) => params instanceof DataclassParams);
  const hasFrozenBase = inherited.some((params) => params.options.frozen);
  if (hasFrozenBase && !options.frozen) {
    throw typeError("cannot inherit non-frozen dataclass from a frozen one");
  }
  if (inherited.length > 0 && !hasFrozenBase && options.frozen) {
    throw typeError("cannot inherit frozen dataclass from a non-frozen one");
  }
  if (options.order && !options.eq) throw valueError("eq must be true if order is true");
  if (options.weakref_slot && !options.slots)
    throw typeError("weakref_slot is True but slots is False");
}

/** Slots can be given only when a class is made, so this makes it again. */
function withSlots(cls: PyType, fields: DataclassField[]): PyType {
  if (cls.dict.has("__slots__")) throw typeError(`${cls.name} already specifies __slots__`);
  const names = fields.map((field) => field.name);
  const isInherited = (name: string): boolean =>
    cls.bases.some((base) => base.lookup(name) instanceof SlotMember);
  const namespace = dictOf([...cls.dict].filter(([name]) => !names.includes(name)));
  namespace.set("__slots__", new PyTuple(names.filter((name) => !isInherited(name))));
  namespace.set("__qualname__", cls.qualname);
  return call(cls.type, [cls.name, new PyTuple(cls.bases), namespace]) as PyType;
}

function offer(cls: PyType, func: PyFunction): void {
  if (!cls.dict.has(func.name)) cls.define(func.name, func);
}

function impose(cls: PyType, func: PyFunction, advice: string = ""): void {
  if (cls.dict.has(func.name)) {
    throw typeError(`Cannot overwrite attribute ${func.name} in class ${cls.name}${advice}`);
  }
  cls.define(func.name, func);
}

const ORDERINGS = { __lt__: "<", __le__: "<=", __gt__: ">", __ge__: ">=" } as const;

function addComparisons(cls: PyType, fields: DataclassField[], options: DataclassOptions): void {
  // The None that a written `__eq__` brings along is no choice of the author's.
  if (cls.dict.get("__hash__") === null && cls.dict.has("__eq__")) cls.remove("__hash__");
  if (options.eq) offer(cls, createComparison(cls, fields, "__eq__", "=="));
  for (const [name, operator] of options.order ? Object.entries(ORDERINGS) : []) {
    impose(
      cls,
      createComparison(cls, fields, name, operator),
      ". Consider using functools.total_ordering",
    );
  }
  if (options.unsafe_hash) impose(cls, createHash(cls, fields));
  else if (options.eq && options.frozen) offer(cls, createHash(cls, fields));
  else if (cls.dict.has("__eq__") && !cls.dict.has("__hash__")) cls.define("__hash__", null);
}

export function makeDataclass(original: PyType, options: DataclassOptions): PyType {
  const declared = collectFields(original, options.kw_only);
  const fields = declared.filter((field) => field.kind === "field");
  checkOptions(original, options);
  const cls = options.slots ? withSlots(original, fields) : original;
  setAttribute(cls, "__dataclass_params__", new DataclassParams(options));
  cls.define("__dataclass_fields__", dictOf(declared.map((field) => [field.name, field])));

  if (options.init) offer(cls, createInit(cls, declared, options.frozen));
  if (options.repr) offer(cls, createRepr(cls, fields));
  addComparisons(cls, fields, options);
  if (options.frozen) {
    for (const guard of createFrozenGuards(cls, fields)) impose(cls, guard);
    for (const func of options.slots ? createStateMethods(cls, fields) : []) offer(cls, func);
  }
  if (options.match_args && !cls.dict.has("__match_args__")) {
    const [positional] = initParameters(declared);
    cls.define("__match_args__", new PyTuple(positional.map((field) => field.name)));
  }
  if (!isTruthy(cls.dict.get("__doc__") ?? null)) {
    cls.define(
      "__doc__",
      cls.name +
        signatureOf(cls)
          .show()
          .replace(/ -> None$/, ""),
    );
  }
  if (hasType(cls, abcMeta)) updateAbstractMethods(cls);
  return cls;
}
