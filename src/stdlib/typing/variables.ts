// `TypeVar`, `ParamSpec` and `NewType`.
import {
  allocate,
  defineConstructor,
  defineMethods,
  defineProperties,
  getAttribute,
  nativeType,
  PyList,
  PyObject,
  PyTuple,
  type PyType,
  setOwn,
  str,
  typeError,
  type Value,
  valueError,
} from "../../runtime/core";
import { TypeParameter } from "../../runtime/types/type-expression";
import { CALLER_MODULE } from "../support/classes";
import { defineUnionOperators } from "./alias-members";
import { checkedType } from "./aliases";
import { toType } from "./forward-ref";

type Variance = "~" | "+" | "-";

export class TypeVar extends TypeParameter {
  constructor(
    readonly name: string,
    readonly constraints: readonly Value[] = [],
    readonly bound: Value = null,
    readonly variance: Variance = "~",
  ) {
    super();
  }

  accept(argument: Value): Value {
    return checkedType(argument, "Parameters to generic types must be types.");
  }
}

class ParamSpec extends TypeVar {
  override get isParameterList(): boolean {
    return true;
  }

  override accept(argument: Value): Value {
    return argument instanceof PyList ? new PyTuple(argument.items.map(toType)) : argument;
  }
}

/** `P.args` or `P.kwargs`. */
class ParamSpecPart extends PyObject {
  constructor(
    readonly origin: ParamSpec,
    readonly part: string,
  ) {
    super();
  }
}

export class NewType extends PyObject {
  constructor(
    readonly name: string,
    readonly supertype: Value,
  ) {
    super();
  }
}

export const typeVarType = nativeType("typing.TypeVar", TypeVar, { final: true });
export const paramSpecType = nativeType("typing.ParamSpec", ParamSpec, { final: true });
export const newTypeType = nativeType("typing.NewType", NewType, { hasDict: true });

function varianceOf(covariant: boolean = false, contravariant: boolean = false): Variance {
  if (covariant && contravariant) throw valueError("Bivariant types are not supported.");
  return covariant ? "+" : contravariant ? "-" : "~";
}

defineConstructor(
  typeVarType,
  "TypeVar(name: str, *constraints, bound?, covariant?: bool, contravariant?: bool)",
  (_, name, constraints, bound = null, covariant, contravariant) => {
    const variance = varianceOf(covariant, contravariant);
    if (constraints.length > 0 && bound !== null) {
      throw typeError("Constraints cannot be combined with bound=...");
    }
    if (constraints.length === 1) throw typeError("A single constraint is not allowed");
    return new TypeVar(name, constraints.map(toType), bound && toType(bound), variance);
  },
);
defineConstructor(
  paramSpecType,
  "ParamSpec(name: str, *, bound?, covariant?: bool, contravariant?: bool)",
  (_, name, bound, covariant, contravariant) =>
    new ParamSpec(name, [], bound, varianceOf(covariant, contravariant)),
);

for (const type of [typeVarType, paramSpecType] as PyType<TypeVar>[]) {
  defineUnionOperators(type);
  defineMethods(type, {
    "__repr__()": (self) => self.variance + self.name,
    "__reduce__()": (self) => self.name,
  });
  defineProperties(type, {
    __name__: (self) => self.name,
    __bound__: (self) => self.bound,
    __constraints__: (self) => new PyTuple(self.constraints),
    __covariant__: (self) => self.variance === "+",
    __contravariant__: (self) => self.variance === "-",
  });
}

defineProperties(paramSpecType, {
  args: (self) => new ParamSpecPart(self, "args"),
  kwargs: (self) => new ParamSpecPart(self, "kwargs"),
});

const paramSpecPartType = nativeType("typing.ParamSpecArgs", ParamSpecPart, { final: true });
defineMethods(paramSpecPartType, { "__repr__()": (self) => `${self.origin.name}.${self.part}` });
defineProperties(paramSpecPartType, { __origin__: (self) => self.origin });

defineConstructor(newTypeType, "NewType(name: str, tp)", (cls, name, supertype) => {
  const created = allocate(cls, NewType, name, supertype);
  setOwn(created, "__name__", name);
  setOwn(created, "__qualname__", name);
  setOwn(created, "__module__", CALLER_MODULE);
  return created;
});
defineUnionOperators(newTypeType);
defineMethods(newTypeType, {
  "__call__(x, /)": (_, value) => value,
  "__repr__()": (self) => `${str(getAttribute(self, "__module__"))}.${self.name}`,
  "__reduce__()": (self) => self.name,
});
defineProperties(newTypeType, { __supertype__: (self) => self.supertype });
