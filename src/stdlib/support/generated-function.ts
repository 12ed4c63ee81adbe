// Functions that a library makes for a script, such as the `__init__` of a dataclass. They are real
// Python functions, so they bind, take attributes and have a signature like any other.

import {
  type Body,
  type CodeFlavor,
  type CodeInfo,
  PyCode,
  PyFunction,
  PyModule,
  type Signature,
  type Steps,
  type Unit,
  type Value,
} from "../../runtime/core";
import { lastName } from "./classes";

export interface FunctionShape extends Partial<Omit<Signature, "name">> {
  qualname: string;
  module: Value;
  flavor?: CodeFlavor;
  parameters: readonly string[];
}

const NO_SOURCE: Unit = { path: "<string>", text: "", sites: [0, 0], globals: new PyModule() };

/** `body` takes one argument for each parameter. All are positional unless `shape` says otherwise. */
export function generatedFunction(
  { module, ...shape }: FunctionShape,
  body: Body | ((...args: Value[]) => Steps),
): PyFunction {
  const info: CodeInfo = {
    name: lastName(shape.qualname),
    positionalOnly: 0,
    positional: shape.parameters.length,
    hasVarArgs: false,
    hasVarKeywords: false,
    flavor: "plain",
    doc: null,
    site: 0,
    locals: shape.parameters,
    free: [],
    ...shape,
  };
  const func = new PyFunction(new PyCode(info, NO_SOURCE), body);
  func.module = module;
  return func;
}
