import { PyObject, type Value } from "./object";
import { nativeType } from "./type";

/** A handle on a variable that functions share. The variable itself is a JavaScript one. */
export class PyCell extends PyObject {
  constructor(
    readonly read: () => Value | undefined,
    readonly fill: (value: Value) => void,
  ) {
    super();
  }
}

export const cellType = nativeType("cell", PyCell, { final: true });
