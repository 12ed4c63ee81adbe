// `class Stack(Generic[T])`.
import {
  call,
  defineClassMethods,
  getAttribute,
  PyTuple,
  type PyType,
  superOf,
  toArray,
  typeError,
  type Value,
} from "../../runtime/core";
import {
  bindTypeParameters,
  parametersIn,
  showTypes,
  subscriptItems,
  TypeParameter,
} from "../../runtime/types/type-expression";
import { cachedSubscript } from "./alias-members";
import { TypingAlias } from "./aliases";
import { genericType, protocolType } from "./roots";

/** The variables that a subclass of `Generic` takes. */
export function classParameters(cls: PyType): TypeParameter[] {
  const declared = cls.dict.get("__parameters__");
  return declared instanceof PyTuple ? parametersIn(declared.items) : [];
}

function isRoot(value: Value): boolean {
  return value === genericType || value === protocolType;
}

function declareParameters(root: PyType, key: Value): Value {
  const variables = subscriptItems(key);
  if (variables.length === 0)
    throw typeError(`Parameter list to ${root.name}[...] cannot be empty`);
  if (!variables.every((each) => each instanceof TypeParameter)) {
    throw typeError(
      `Parameters to ${root.name}[...] must all be type variables or parameter specification variables.`,
    );
  }
  if (new Set(variables).size < variables.length) {
    throw typeError(`Parameters to ${root.name}[...] must all be unique`);
  }
  return new TypingAlias(root, variables);
}

/** `Generic[...]` among the bases fixes the order. Without it, that is the order of appearance. */
function parametersFromBases(bases: readonly Value[]): TypeParameter[] {
  const used = parametersIn(bases);
  const declarations = bases.filter(
    (base): base is TypingAlias => base instanceof TypingAlias && base.origin === genericType,
  );
  if (declarations.length === 0) return used;
  if (declarations.length > 1) throw typeError("Cannot inherit from Generic[...] multiple times.");
  const declared = declarations[0].parameters;
  const missing = used.filter((each) => !declared.includes(each));
  if (missing.length > 0) {
    throw typeError(
      `Some type variables (${showTypes(missing)}) are not listed in Generic[${showTypes(declared)}]`,
    );
  }
  return declared;
}

defineClassMethods(genericType, {
  "__class_getitem__(key, /)": (cls, key) => {
    if (isRoot(cls)) return declareParameters(cls, key);
    return cachedSubscript(cls, key, () => {
      const bindings = bindTypeParameters(cls, classParameters(cls), key);
      return new TypingAlias(cls, [...bindings.values()]);
    });
  },
  "__init_subclass__(*args, **kwargs)": (cls, args, kwargs) => {
    call(getAttribute(superOf(genericType, cls), "__init_subclass__"), args, kwargs);
    const written = cls.dict.get("__orig_bases__");
    const bases = written === undefined ? cls.bases : toArray(written);
    if (bases.includes(genericType)) throw typeError("Cannot inherit from plain Generic");
    cls.define("__parameters__", new PyTuple(parametersFromBases(bases)));
  },
});
