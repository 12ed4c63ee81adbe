import { notImplementedError, type Value } from "../runtime/core";

export function actions(): never {
  throw notImplementedError("actions are not supported yet");
}

export function withReturnType(func: Value): Value {
  return func;
}
