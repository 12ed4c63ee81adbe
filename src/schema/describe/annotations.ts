// From an annotation to its shape.
import { noneType, PyObject, type PyType, repr, typeOf, type Value } from "../../runtime/core";
import { describeAnnotation } from "../../stdlib/typing/annotation";
import { moduleGlobals, resolveAnnotation } from "../../stdlib/typing/hints";
import type { TypeVar } from "../../stdlib/typing/variables";
import { type Config, DEFAULT_CONFIG } from "../declare/config";
import { VALIDATOR_MARKERS } from "../declare/markers";
import { unsupported } from "../declare/mistakes";
import type { Shape } from "../shape";
import { classShape, unknownType } from "./classes";
import { withConfig, withMetadata } from "./refine";
import { hasForwardReference } from "./scope";

/** Where an annotation stands. */
export interface Setting {
  config: Config;
  /** What `Self` means. */
  owner?: PyType;
}

export const ANY: Shape = { kind: "any" };

const topLevelShapes = new WeakMap<PyObject, Shape>();

/** The shape of an annotation that stands alone. Its quoted names are those of the main script. */
export function shapeOf(annotation: Value, config: Config = DEFAULT_CONFIG): Shape {
  const key = config === DEFAULT_CONFIG && annotation instanceof PyObject ? annotation : undefined;
  let shape = key && topLevelShapes.get(key);
  if (shape === undefined) {
    const resolved = hasForwardReference(annotation)
      ? resolveAnnotation(annotation, { globals: moduleGlobals("__main__") })
      : annotation;
    shape = shapeIn({ config }, resolved);
    if (key !== undefined) topLevelShapes.set(key, shape);
  }
  return shape;
}

export function shapeIn(setting: Setting, annotation: Value): Shape {
  const described = describeAnnotation(annotation ?? noneType);
  switch (described.kind) {
    case "any":
      return ANY;
    case "class":
      return withConfig(classShape(setting, described.cls, described.args), setting.config);
    case "union":
      return unionShape(setting, described.members);
    case "literal":
      return { kind: "literal", values: described.values };
    case "annotated": {
      const { inner, metadata } = described;
      return metadata.reduce(withMetadata, shapeUnder(setting, inner, metadata));
    }
    case "qualified":
      return shapeIn(setting, described.inner);
    case "variable":
      return variableShape(setting, described.variable);
    case "newType":
      return shapeIn(setting, described.supertype);
    case "forward":
      throw unsupported(
        `the type alias ${repr(described.text)}, which contains itself,`,
        "Make it a model or a RootModel: those may refer to themselves.",
      );
    case "special":
      if (described.name === "Self" && setting.owner) return shapeIn(setting, setting.owner);
      if (described.name === "LiteralString") return { kind: "str" };
      throw unknownType(annotation);
    case "other":
      throw unknownType(annotation);
  }
}

/** The shape of an annotated type. A `PlainValidator` stands in for it, so any class will do. */
export function shapeUnder(setting: Setting, type: Value, metadata: readonly Value[]): Shape {
  if (!metadata.some((item) => VALIDATOR_MARKERS.get(typeOf(item)) === "plain")) {
    return shapeIn(setting, type);
  }
  const config = { ...setting.config, arbitrary_types_allowed: true };
  return shapeIn({ ...setting, config }, type);
}

function unionShape(setting: Setting, members: readonly Value[]): Shape {
  return { kind: "union", members: members.map((member) => shapeIn(setting, member)) };
}

/** A variable that was given no argument stands for the most that it could be. */
function variableShape(setting: Setting, { constraints, bound }: TypeVar): Shape {
  if (constraints.length > 0) return unionShape(setting, constraints);
  return bound === null ? ANY : shapeIn(setting, bound);
}
