// Works out the signature of anything that can be called.

import {
  Callable,
  findAttribute,
  isCallable,
  keywordOnlyRange,
  NativeFunction,
  nativeType,
  PyDict,
  PyFunction,
  PyMethod,
  PyObject,
  PyStaticMethod,
  PyType,
  repr,
  type Signature,
  typeError,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { Partial } from "../functools/partial";
import { EMPTY, Parameter, ParameterKind, showAnnotation } from "./parameter";

export class CallSignature extends PyObject {
  constructor(
    readonly parameters: readonly Parameter[],
    readonly returns: Value = EMPTY,
  ) {
    super();
  }

  show(): string {
    const parts = this.parameters.flatMap((parameter, index) => {
      const [before, after] = [this.parameters[index - 1], this.parameters[index + 1]];
      const opensKeywords =
        parameter.kind === ParameterKind.KEYWORD_ONLY && (before?.isPositional ?? true);
      const endsPositional =
        parameter.kind === ParameterKind.POSITIONAL_ONLY && after?.kind !== parameter.kind;
      return [...(opensKeywords ? ["*"] : []), parameter.show(), ...(endsPositional ? ["/"] : [])];
    });
    return `(${parts.join(", ")})${this.returns === EMPTY ? "" : ` -> ${showAnnotation(this.returns)}`}`;
  }
}

export const signatureType = nativeType("inspect.Signature", CallSignature);

function kindAt(signature: Signature, index: number): number {
  if (index < signature.positionalOnly) return ParameterKind.POSITIONAL_ONLY;
  if (index < signature.positional) return ParameterKind.POSITIONAL_OR_KEYWORD;
  const [start, end] = keywordOnlyRange(signature);
  if (index < start) return ParameterKind.VAR_POSITIONAL;
  return index < end ? ParameterKind.KEYWORD_ONLY : ParameterKind.VAR_KEYWORD;
}

function ofFunction(func: PyFunction): CallSignature {
  const { info } = func.code;
  const parameters = info.parameters.map((name, index) => {
    const fallback =
      index < info.positional
        ? func.defaults[index - func.requiredPositional]
        : func.keywordDefaults?.get(name);
    return new Parameter(name, kindAt(info, index), fallback, func.annotations?.get(name));
  });
  return new CallSignature(parameters, func.annotations?.get("return"));
}

/** A declaration does not say what its defaults are, so only a builtin without any has a signature. */
function ofBuiltin(func: NativeFunction): CallSignature {
  const { declaration } = func;
  const parameters = declaration.parameters.map(
    (name, index) => new Parameter(name, kindAt(declaration, index)),
  );
  if (parameters.some((parameter, index) => declaration.optional[index] && !parameter.isVariadic)) {
    throw valueError(`no signature found for builtin ${repr(func)}`);
  }
  return new CallSignature(parameters);
}

/** What is left once some arguments are fixed. */
function afterArguments(
  { parameters, returns }: CallSignature,
  positionalCount: number,
  keywords: PyDict = new PyDict(),
): CallSignature {
  // Once a parameter is fixed by keyword, nothing after it can be reached by position.
  let isPastKeyword = false;
  const remaining = parameters.flatMap((parameter, index) => {
    const { name, kind, defaultValue, annotation, isPositional, isVariadic } = parameter;
    if (isPositional && index < positionalCount) return [];
    const fixed = isVariadic ? undefined : keywords.get(name);
    isPastKeyword ||= fixed !== undefined && isPositional;
    if (isVariadic)
      return isPastKeyword && kind === ParameterKind.VAR_POSITIONAL ? [] : [parameter];
    const newKind = isPastKeyword ? ParameterKind.KEYWORD_ONLY : kind;
    return [new Parameter(name, newKind, fixed === undefined ? defaultValue : fixed, annotation)];
  });
  return new CallSignature(remaining, returns);
}

function ofClass(cls: PyType): CallSignature {
  const candidates = [
    cls.type.lookup("__call__"),
    ...cls.mro.flatMap((base) => [base.dict.get("__new__"), base.dict.get("__init__")]),
  ];
  const creator = candidates
    .map((each) => (each instanceof PyStaticMethod ? each.func : each))
    .find((each) => each instanceof PyFunction);
  if (creator !== undefined) return afterArguments(signatureOf(creator), 1);
  if (cls.nativeLayout === PyObject) return new CallSignature([]);
  throw valueError(`no signature found for builtin type ${repr(cls)}`);
}

export function signatureOf(target: Value, followsWrapped: boolean = true): CallSignature {
  if (!isCallable(target)) throw typeError(`${repr(target)} is not a callable object`);
  if (target instanceof PyMethod)
    return afterArguments(signatureOf(target.func, followsWrapped), 1);
  const declared = findAttribute(target, "__signature__");
  if (declared instanceof CallSignature) return declared;
  if (target instanceof PyType) return ofClass(target);
  const wrapped = followsWrapped ? findAttribute(target, "__wrapped__") : undefined;
  if (wrapped !== undefined) return signatureOf(wrapped);
  if (target instanceof PyFunction) return ofFunction(target);
  if (target instanceof NativeFunction) return ofBuiltin(target);
  if (target instanceof Partial) {
    return afterArguments(signatureOf(target.func), target.args.items.length, target.keywords);
  }
  const method = typeOf(target).lookup("__call__");
  if (method instanceof Callable) return afterArguments(signatureOf(method), 1);
  throw valueError(`callable ${repr(target)} is not supported by signature`);
}
