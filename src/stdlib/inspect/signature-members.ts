// What scripts see of `Parameter` and `Signature`.
import {
  allocate,
  asInt,
  call,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  defineValues,
  dictOf,
  equals,
  hash,
  MappingProxy,
  missingAttribute,
  NotImplemented,
  type PyTuple,
  toArray,
  tuple,
  type Value,
  valueError,
} from "../../runtime/core";
import { orderedDictType } from "../collections/ordered-dict";
import { memberFor, memberName } from "../enum/members";
import { defineEnum } from "../enum/metaclass";
import { intEnumType } from "../enum/roots";
import { bindSignature } from "./bound-arguments";
import { EMPTY, Parameter, ParameterKind, parameterType } from "./parameter";
import { CallSignature, signatureOf, signatureType } from "./signature";

const KIND_DESCRIPTIONS = [
  "positional-only",
  "positional or keyword",
  "variadic positional",
  "keyword-only",
  "variadic keyword",
];

const kindType = defineEnum("inspect._ParameterKind", [intEnumType], Object.entries(ParameterKind));

defineMethods(kindType, { "__str__()": memberName });
defineProperties(kindType, { description: (self) => KIND_DESCRIPTIONS[asInt(self)] });

function asKind(value: Value): number {
  return asInt(memberFor(kindType, value));
}

function partsOf({ name, kind, defaultValue, annotation }: Parameter): PyTuple {
  return tuple(name, kind, defaultValue, annotation);
}

defineConstructor(
  parameterType,
  "Parameter(name: str, kind, *, default?, annotation?)",
  (cls, name, kind, fallback, annotation) =>
    allocate(cls, Parameter, name, asKind(kind), fallback, annotation),
);
defineValues(parameterType, { empty: EMPTY, ...Object.fromEntries(kindType.byName.entries()) });
defineProperties(parameterType, {
  name: (self) => self.name,
  kind: (self) => kindType.members[self.kind],
  default: (self) => self.defaultValue,
  annotation: (self) => self.annotation,
});
defineMethods(parameterType, {
  "replace(*, name?: str, kind?, annotation?, default?)": (
    self,
    name = self.name,
    kind = self.kind,
    annotation = self.annotation,
    fallback = self.defaultValue,
  ) => new Parameter(name, asKind(kind), fallback, annotation),
  "__str__()": (self) => self.show(),
  "__repr__()": (self) => `<Parameter "${self.show()}">`,
  "__eq__(other, /)": (self, other) =>
    other instanceof Parameter ? equals(partsOf(self), partsOf(other)) : NotImplemented,
  "__hash__()": (self) => hash(partsOf(self)),
});

function asParameters(given: Value): Parameter[] {
  const parameters = (given === null ? [] : toArray(given)).map((each) => {
    if (each instanceof Parameter) return each;
    throw missingAttribute(each, "kind");
  });
  for (const [index, later] of parameters.slice(1).entries()) {
    const earlier = parameters[index];
    if (later.kind < earlier.kind) {
      throw valueError(
        `wrong parameter order: ${KIND_DESCRIPTIONS[earlier.kind]} parameter before ${KIND_DESCRIPTIONS[later.kind]} parameter`,
      );
    }
    if (later.isPositional && later.defaultValue === EMPTY && earlier.defaultValue !== EMPTY) {
      throw valueError("non-default argument follows default argument");
    }
  }
  return parameters;
}

function contentOf({ parameters, returns }: CallSignature): PyTuple {
  return tuple(...parameters, returns);
}

defineConstructor(
  signatureType,
  "Signature(parameters?, *, return_annotation?)",
  (cls, parameters = null, returns) =>
    allocate(cls, CallSignature, asParameters(parameters), returns),
);
defineValues(signatureType, { empty: EMPTY });
defineClassMethods(signatureType, { "from_callable(obj)": (_, target) => signatureOf(target) });
defineProperties(signatureType, {
  parameters: ({ parameters }) => {
    const byName = dictOf(parameters.map((parameter) => [parameter.name, parameter]));
    return new MappingProxy(call(orderedDictType, [byName]));
  },
  return_annotation: (self) => self.returns,
});
defineMethods(signatureType, {
  "bind(*args, **kwargs)": (self, args, kwargs) => bindSignature(self, args, kwargs, false),
  "bind_partial(*args, **kwargs)": (self, args, kwargs) => bindSignature(self, args, kwargs, true),
  "replace(*, parameters?, return_annotation?)": (self, parameters, returns = self.returns) =>
    new CallSignature(
      parameters === undefined ? self.parameters : asParameters(parameters),
      returns,
    ),
  "__str__()": (self) => self.show(),
  "__repr__()": (self) => `<Signature ${self.show()}>`,
  "__eq__(other, /)": (self, other) =>
    other instanceof CallSignature ? equals(contentOf(self), contentOf(other)) : NotImplemented,
  "__hash__()": (self) => hash(contentOf(self)),
});
