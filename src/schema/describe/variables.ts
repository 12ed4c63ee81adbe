// Type variables in annotations. `Page[T]` is a class, so `typing` alone cannot see inside it.
import { getItem, PyTuple, PyType, type Value } from "../../runtime/core";
import { TypeExpression, TypeParameter } from "../../runtime/types/type-expression";
import { findModel } from "../model/registry";

export type Bindings = ReadonlyMap<TypeParameter, Value>;

function openParameters(type: Value): readonly TypeParameter[] {
  return type instanceof PyType ? (findModel(type)?.parameters ?? []) : [];
}

/** In order of first appearance. */
export function variablesIn(types: readonly Value[]): TypeParameter[] {
  const found = types.flatMap((type) => {
    if (type instanceof TypeParameter) return [type];
    return type instanceof TypeExpression ? variablesIn(type.args) : openParameters(type);
  });
  return [...new Set(found)];
}

export function substituteTypes(type: Value, bindings: Bindings): Value {
  if (!variablesIn([type]).some((variable) => bindings.has(variable))) return type;
  if (type instanceof TypeParameter) return bindings.get(type) as Value;
  const substitute = (each: Value): Value => substituteTypes(each, bindings);
  if (type instanceof TypeExpression) return type.withArguments(type.args.map(substitute));
  return getItem(type, new PyTuple(openParameters(type).map(substitute)));
}
