// The short name of a shape: the title of its errors, and its step in a union's error locations.

import { intType, repr, strType } from "../../runtime/core";
import { frozenSetType } from "../../runtime/types/set";
import { functionName } from "../declare/signatures";
import type { Layer, Shape } from "../shape";

const BOUNDS = ["gt", "ge", "lt", "le", "multiple_of"] as const;

const CONSTRAINING_RULES: Partial<Record<Shape["kind"], readonly string[]>> = {
  int: BOUNDS,
  float: BOUNDS,
  bytes: ["min_length", "max_length"],
  str: ["min_length", "max_length", "pattern", "strip_whitespace", "to_lower", "to_upper"],
};

export function labelOf(shape: Shape): string {
  return (shape.layers ?? []).reduce(layerLabel, bareLabel(shape));
}

function layerLabel(inner: string, layer: Layer): string {
  if (layer.mode === "check") return inner;
  const func = `${functionName(layer.func)}()`;
  const showsInner = layer.mode === "before" || layer.mode === "after";
  return `function-${layer.mode}[${func}${showsInner ? `, ${inner}` : ""}]`;
}

function bareLabel(shape: Shape): string {
  switch (shape.kind) {
    case "literal":
      return `literal[${shape.values.map(repr).join(",")}]`;
    case "enum": {
      const base = [strType, intType].find((type) => shape.cls.isSubtypeOf(type));
      return `${base === undefined ? "" : `${base.name}-`}enum[${shape.cls.name}]`;
    }
    case "list":
    case "set":
      return `${shape.cls === frozenSetType ? "frozenset" : shape.kind}[${labelOf(shape.item)}]`;
    case "tuple": {
      const rest = shape.rest === undefined ? [] : [labelOf(shape.rest), "..."];
      return `tuple[${[...shape.items.map(labelOf), ...rest].join(", ")}]`;
    }
    case "dict":
      return `dict[${labelOf(shape.key)},${labelOf(shape.value)}]`;
    case "union": {
      const members = shape.members.filter((member) => member.kind !== "none").map(labelOf);
      const kind = shape.rules?.discriminator === undefined ? "union" : "tagged-union";
      const inner = members.length === 1 ? members[0] : `${kind}[${members.join(",")}]`;
      return members.length < shape.members.length ? `nullable[${inner}]` : inner;
    }
    case "record":
    case "root":
      return shape.cls.name;
    case "opaque":
      return shape.test === "callable" ? "callable" : `is-${shape.test}[${shape.cls.qualname}]`;
    default: {
      if (shape.kind === "str" && shape.cls !== undefined) return shape.cls.name;
      const isConstrained = Object.entries(shape.rules ?? {}).some(
        ([rule, value]) => value !== false && CONSTRAINING_RULES[shape.kind]?.includes(rule),
      );
      return isConstrained ? `constrained-${shape.kind}` : shape.kind;
    }
  }
}
