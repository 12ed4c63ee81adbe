// `Signature.bind`, whose errors are worded unlike those of a real call.
import {
  callMethod,
  defineMethods,
  defineProperties,
  dictOf,
  EMPTY_TUPLE,
  type Keywords,
  nativeType,
  PyDict,
  PyObject,
  PyTuple,
  repr,
  toArray,
  typeError,
  type Value,
} from "../../runtime/core";
import { EMPTY, type Parameter, ParameterKind } from "./parameter";
import type { CallSignature } from "./signature";

class BoundArguments extends PyObject {
  constructor(
    readonly signature: CallSignature,
    public values: PyDict,
  ) {
    super();
  }

  /** The call that passes as much as it can by position. */
  asCall(): [args: Value[], kwargs: PyDict] {
    const args: Value[] = [];
    const kwargs = new PyDict();
    let hasGap = false;
    for (const { name, kind } of this.signature.parameters) {
      const value = this.values.get(name);
      if (value === undefined) hasGap = true;
      else if (kind === ParameterKind.VAR_KEYWORD) callMethod(kwargs, "update", value);
      else if (hasGap || kind === ParameterKind.KEYWORD_ONLY) kwargs.set(name, value);
      else args.push(...(kind === ParameterKind.VAR_POSITIONAL ? toArray(value) : [value]));
    }
    return [args, kwargs];
  }
}

/** Removes a parameter's share from the arguments, and gives it. */
function take(parameter: Parameter, args: Value[], kwargs: Keywords): Value | undefined {
  const { name, kind } = parameter;
  if (kind === ParameterKind.VAR_POSITIONAL)
    return args.length > 0 ? new PyTuple(args.splice(0)) : undefined;
  if (kind === ParameterKind.VAR_KEYWORD) {
    const rest = dictOf(kwargs);
    kwargs.clear();
    return rest.size > 0 ? rest : undefined;
  }
  if (args.length > 0) {
    if (!parameter.isPositional) throw typeError("too many positional arguments");
    if (kind !== ParameterKind.POSITIONAL_ONLY && kwargs.has(name)) {
      throw typeError(`multiple values for argument '${name}'`);
    }
    return args.shift();
  }
  const value = kwargs.get(name);
  if (kwargs.delete(name) && kind === ParameterKind.POSITIONAL_ONLY) {
    throw typeError(`'${name}' parameter is positional only, but was passed as a keyword`);
  }
  return value;
}

export function bindSignature(
  signature: CallSignature,
  args: Value[],
  kwargs: Keywords,
  isPartial: boolean,
): BoundArguments {
  const values = new PyDict();
  for (const parameter of signature.parameters) {
    const value = take(parameter, args, kwargs);
    if (value !== undefined) values.set(parameter.name, value);
    else if (!isPartial && !parameter.isVariadic && parameter.defaultValue === EMPTY) {
      throw typeError(`missing a required argument: '${parameter.name}'`);
    }
  }
  if (args.length > 0) throw typeError("too many positional arguments");
  const [unexpected] = kwargs.keys();
  if (unexpected !== undefined)
    throw typeError(`got an unexpected keyword argument '${unexpected}'`);
  return new BoundArguments(signature, values);
}

function defaultOf({ kind, defaultValue }: Parameter): Value {
  if (kind === ParameterKind.VAR_POSITIONAL) return EMPTY_TUPLE;
  return kind === ParameterKind.VAR_KEYWORD ? new PyDict() : defaultValue;
}

export const boundArgumentsType = nativeType("inspect.BoundArguments", BoundArguments);

defineMethods(boundArgumentsType, {
  "apply_defaults()": (self) => {
    const complete = new PyDict();
    for (const parameter of self.signature.parameters) {
      const given = self.values.get(parameter.name);
      const value = given === undefined ? defaultOf(parameter) : given;
      if (value !== EMPTY) complete.set(parameter.name, value);
    }
    self.values = complete;
  },
  "__repr__()": ({ values }) =>
    `<BoundArguments (${Array.from(values.entries(), ([name, value]) => `${name}=${repr(value)}`).join(", ")})>`,
});
defineProperties(boundArgumentsType, {
  signature: (self) => self.signature,
  arguments: (self) => self.values,
  args: (self) => new PyTuple(self.asCall()[0]),
  kwargs: (self) => self.asCall()[1],
});
