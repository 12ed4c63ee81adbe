import {
  add,
  allocate,
  asInteger,
  bitAnd,
  bitOr,
  bitXor,
  Callable,
  call,
  callSpecial,
  contains,
  defineConstructor,
  defineMethods,
  deleteItem,
  divide,
  eq,
  equals,
  every,
  floorDivide,
  functions,
  ge,
  getAttribute,
  getItem,
  gt,
  intValue,
  invert,
  isTruthy,
  iterate,
  type KeywordNames,
  type Keywords,
  le,
  length,
  lt,
  matrixMultiply,
  modulo,
  multiply,
  type NativeFunction,
  NotImplemented,
  nativeFunction,
  nativeModule,
  nativeType,
  ne,
  negate,
  PyTuple,
  type PyType,
  positive,
  power,
  setItem,
  shiftLeft,
  shiftRight,
  strValue,
  subtract,
  toArray,
  typeError,
  typeName,
  typeOf,
  unary,
  type Value,
  valueError,
} from "../runtime/core";
import { reprArguments } from "../runtime/types/sequences";

type Arithmetic = (a: Value, b: Value, isInPlace?: boolean) => Value;

const ARITHMETIC: Record<string, Arithmetic> = {
  add,
  sub: subtract,
  mul: multiply,
  matmul: matrixMultiply,
  truediv: divide,
  floordiv: floorDivide,
  mod: modulo,
  pow: power,
  lshift: shiftLeft,
  rshift: shiftRight,
  and_: bitAnd,
  or_: bitOr,
  xor: bitXor,
};

function binaryFunction(name: string, run: (a: Value, b: Value) => Value): NativeFunction {
  return nativeFunction(`${name}(a, b, /)`, run);
}

function concatenate(a: Value, b: Value, isInPlace: boolean): Value {
  if (typeOf(a).lookup("__getitem__") !== undefined) return add(a, b, isInPlace);
  throw typeError(`'${typeName(a)}' object can't be concatenated`);
}

/** Each of these also goes by its special method's name, as `__add__`. */
const operators: NativeFunction[] = [
  ...Object.entries(ARITHMETIC).flatMap(([name, run]) => [
    binaryFunction(name, run),
    binaryFunction(`i${name.replace("_", "")}`, (a, b) => run(a, b, true)),
  ]),
  ...Object.entries({ lt, le, eq, ne, ge, gt }).map(([name, run]) => binaryFunction(name, run)),
  ...Object.values(
    functions({
      "abs(a, /)": (a) => unary("__abs__", "abs()", a),
      "neg(a, /)": negate,
      "pos(a, /)": positive,
      "inv(a, /)": invert,
      "invert(a, /)": invert,
      "not_(a, /)": (a) => !isTruthy(a),
      "index(a, /)": asInteger,
      "concat(a, b, /)": (a, b) => concatenate(a, b, false),
      "iconcat(a, b, /)": (a, b) => concatenate(a, b, true),
      "contains(a, b, /)": contains,
      "getitem(a, b, /)": getItem,
      "setitem(a, b, c, /)": setItem,
      "delitem(a, b, /)": deleteItem,
      "call(obj, /, *args, **kwargs)": call,
    }),
  ),
];

/** What `itemgetter`, `attrgetter` and `methodcaller` make. */
class Getter extends Callable {
  constructor(
    readonly args: Value[],
    readonly keywords: Keywords,
    private readonly read: (target: Value) => Value,
  ) {
    super();
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    const { name } = this.type;
    if (names?.length) throw typeError(`${name}() takes no keyword arguments`);
    if (args.length !== 1) throw typeError(`${name} expected 1 argument, got ${args.length}`);
    return this.read(args[0]);
  }

  override call1(target: Value): Value {
    return this.read(target);
  }
}

type Reader = (target: Value) => Value;

function getterType(
  name: string,
  readerFor: (args: Value[], keywords: Keywords) => Reader,
): PyType<Getter> {
  const type = nativeType(`operator.${name}`, Getter, { final: true, qualified: true });
  defineConstructor(
    type,
    `${name}(*args, **kwargs)` as "getter(*args, **kwargs)",
    (cls, args, kwargs) => allocate(cls, Getter, args, kwargs, readerFor(args, kwargs)),
  );
  defineMethods(type, {
    "__call__(*args, **kwargs)": call,
    "__repr__()": (self) => `operator.${name}(${reprArguments(self.args, self.keywords)})`,
  });
  return type;
}

/** A getter that takes one or more keys, and gives a tuple for several. */
function keyedGetterType(name: string, readerFor: (key: Value) => Reader): PyType<Getter> {
  return getterType(name, (keys, keywords) => {
    if (keywords.size > 0) throw typeError(`${name}() takes no keyword arguments`);
    if (keys.length === 0) throw typeError(`${name} expected 1 argument, got 0`);
    const readers = keys.map(readerFor);
    return readers.length === 1
      ? readers[0]
      : (target) => new PyTuple(readers.map((read) => read(target)));
  });
}

function lengthHint(value: Value, fallback: number = 0): Value {
  if (typeOf(value).lookup("__len__") !== undefined) return length(value);
  const hint = callSpecial(value, "__length_hint__") ?? NotImplemented;
  if (hint === NotImplemented) return fallback;
  const count = intValue(hint);
  if (count === undefined)
    throw typeError(`__length_hint__ must be an integer, not ${typeName(hint)}`);
  if (count < 0) throw valueError("__length_hint__() should return >= 0");
  return count;
}

export default nativeModule("operator", {
  ...Object.fromEntries(
    operators.flatMap((func) => [
      [func.name, func],
      [`__${func.name.replace("_", "")}__`, func],
    ]),
  ),
  ...functions({
    "truth(a, /)": isTruthy,
    "is_(a, b, /)": (a, b) => Object.is(a, b),
    "is_not(a, b, /)": (a, b) => !Object.is(a, b),
    "length_hint(obj, default?: int, /)": lengthHint,
    "countOf(a, b, /)": (items, wanted) =>
      toArray(items).filter((item) => equals(item, wanted)).length,
    "indexOf(a, b, /)": (items, wanted) => {
      let position = -1;
      const isAbsent = every(iterate(items), (item) => {
        position++;
        return !equals(item, wanted);
      });
      if (isAbsent) throw valueError("sequence.index(x): x not in sequence");
      return position;
    },
  }),
  itemgetter: keyedGetterType("itemgetter", (key) => (target) => getItem(target, key)),
  attrgetter: keyedGetterType("attrgetter", (path) => {
    const names = strValue(path)?.split(".");
    if (names === undefined) throw typeError("attribute name must be a string");
    return (target) => names.reduce<Value>((owner, name) => getAttribute(owner, name), target);
  }),
  methodcaller: getterType("methodcaller", ([first, ...args], keywords) => {
    if (first === undefined)
      throw typeError("methodcaller needs at least one argument, the method name");
    const name = strValue(first);
    if (name === undefined) throw typeError("method name must be a string");
    return (target) => call(getAttribute(target, name), args, keywords);
  }),
});
