// Which member of a union a value belongs to. It decides how the value is dumped.
import {
  equals,
  hasType,
  PyDict,
  PyList,
  PyTuple,
  type PyType,
  strType,
  typeOf,
  type Value,
} from "../../runtime/core";
import { AnySet } from "../../runtime/types/set";
import type { Shape } from "../shape";

function fits(value: Value, shape: Shape, isOfClass: (cls: PyType) => boolean): boolean {
  switch (shape.kind) {
    case "union":
      return shape.members.some((member) => fits(value, member, isOfClass));
    case "literal":
      return shape.values.some((each) => equals(each, value));
    case "list":
      return value instanceof PyList && value.items.every((item) => belongsTo(item, shape.item));
    case "set":
      return value instanceof AnySet;
    case "tuple":
      return value instanceof PyTuple;
    case "dict":
      return value instanceof PyDict;
    case "str":
      return isOfClass(shape.cls ?? strType);
    case "record":
      if (shape.record.flavor !== "typedDict") return isOfClass(shape.cls);
      return (
        value instanceof PyDict &&
        [...value.keys()].every((key) => shape.fields.some(({ name }) => name === key))
      );
    default:
      return shape.kind === "any" || shape.cls === undefined || isOfClass(shape.cls);
  }
}

function belongsTo(value: Value, shape: Shape): boolean {
  return fits(value, shape, (cls) => hasType(value, cls));
}

export function memberFor(value: Value, members: readonly Shape[]): Shape | undefined {
  return (
    members.find((member) => fits(value, member, (cls) => typeOf(value) === cls)) ??
    members.find((member) => belongsTo(value, member))
  );
}
