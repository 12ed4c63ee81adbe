import {
  allocate,
  bind,
  Callable,
  call,
  callable,
  defineConstructor,
  defineMethods,
  defineProperties,
  dictOf,
  findSpecial,
  isCallable,
  type KeywordNames,
  type Keywords,
  nativeFunction,
  nativeType,
  ownNames,
  type PyDict,
  PyMethod,
  PyObject,
  PyTuple,
  PyType,
  qualifiedName,
  repr,
  reprOnce,
  splitArguments,
  str,
  typeError,
  typeOf,
  type Value,
} from "../../runtime/core";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { reprArguments } from "../../runtime/types/sequences";

export class Partial extends Callable {
  constructor(
    readonly func: Value,
    readonly args: PyTuple,
    readonly keywords: PyDict,
  ) {
    super();
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    if (this.type === partialType) return this.invoke(args, names);
    // A subclass may have its own `__call__`.
    return (findSpecial(this, "__call__") as Callable).call([this, ...args], names);
  }

  invoke(args: readonly Value[], names?: KeywordNames): Value {
    const allArgs = this.args.items.concat(args);
    if (this.keywords.size === 0) return callable(this.func).call(allArgs, names);
    const [positional, given] = splitArguments(allArgs, names);
    return call(this.func, positional, withKeywords(this.keywords, given));
  }
}

class PartialMethod extends PyObject {
  constructor(
    readonly func: Value,
    readonly args: PyTuple,
    readonly keywords: PyDict,
  ) {
    super();
  }
}

function withKeywords(fixed: PyDict, given: Keywords): Keywords {
  const keywords: Keywords = new Map();
  for (const [name, value] of [...fixed.entries(), ...given]) keywords.set(str(name), value);
  return keywords;
}

export const partialType: PyType<Partial> = nativeType("functools.partial", Partial, {
  hasDict: true,
  qualified: true,
});
export const partialMethodType = nativeType("functools.partialmethod", PartialMethod, {
  hasDict: true,
});

defineConstructor(partialType, "partial(*args, **keywords)", (cls, [func, ...args], keywords) => {
  if (func === undefined) throw typeError("type 'partial' takes at least one argument");
  if (!isCallable(func)) throw typeError("the first argument must be callable");
  if (!(func instanceof Partial && func.type === partialType && ownNames(func).length === 0))
    return allocate(cls, Partial, func, new PyTuple(args), dictOf(keywords));
  const allArgs = new PyTuple(func.args.items.concat(args));
  return allocate(cls, Partial, func.func, allArgs, dictOf(withKeywords(func.keywords, keywords)));
});
defineMethods(partialType, {
  "__call__(*args, **kwargs)": (self, args, kwargs) =>
    self.invoke([...args, ...kwargs.values()], [...kwargs.keys()]),
});

defineConstructor(
  partialMethodType,
  "partialmethod(func, /, *args, **keywords)",
  (cls, func, args, keywords) => {
    if (!isCallable(func) && typeOf(func).lookup("__get__") === undefined)
      throw typeError(`${repr(func)} is not callable or a descriptor`);
    return allocate(cls, PartialMethod, func, new PyTuple(args), dictOf(keywords));
  },
);
defineMethods(partialMethodType, {
  "__get__(instance, owner?, /)": ({ func, args, keywords }, instance, owner) => {
    const cls = owner instanceof PyType ? owner : typeOf(instance);
    const bound = bind(func, instance ?? undefined, cls);
    if (bound !== func) return new Partial(bound, args, keywords);
    // The receiver goes before the fixed arguments, whenever it arrives.
    const method = nativeFunction("method(self, /, *args, **kwargs)", (self, rest, given) =>
      call(func, [self, ...args.items, ...rest], withKeywords(keywords, given)),
    );
    return instance === null ? method : new PyMethod(method, instance);
  },
});

for (const type of [partialType, partialMethodType] as PyType<Partial | PartialMethod>[]) {
  defineMethods(type, {
    "__repr__()": (self) =>
      reprOnce(self, "...", () => {
        const name = self.type.isNative ? qualifiedName(self.type) : self.type.name;
        return `${name}(${reprArguments([self.func, ...self.args.items], self.keywords.entries())})`;
      }),
  });
  makeSubscriptable(type);
  defineProperties(type, {
    func: (self) => self.func,
    args: (self) => self.args,
    keywords: (self) => self.keywords,
  });
}

makeSubscriptable(partialType);
