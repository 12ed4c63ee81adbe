// Adds constraints, validators and serializers to a shape.
import { PyObject, repr, typeOf, type Value } from "../../runtime/core";
import type { Config } from "../declare/config";
import { FieldInfo } from "../declare/field-info";
import { asWhenUsed } from "../declare/hooks";
import {
  Constraint,
  Marker,
  plainSerializerType,
  type Rules,
  VALIDATOR_MARKERS,
  withJsonSchemaType,
  withoutNones,
  wrapSerializerType,
} from "../declare/markers";
import { unsupported } from "../declare/mistakes";
import type { Layer, Shape } from "../shape";
import { JSON_LAYER, jsonType } from "../types/json";

/** A copy with some changes. Unlike a spread, it leaves a record's fields unresolved. */
export function refined(shape: Shape, changes: Partial<Shape>): Shape {
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(shape));
  return Object.assign(copy, changes) as Shape;
}

export function withLayer(shape: Shape, layer: Layer): Shape {
  return refined(shape, { layers: [...(shape.layers ?? []), layer] });
}

/** The `T` of `Optional[T]`. */
export function optionalMember(shape: Shape): Shape | undefined {
  if (shape.kind !== "union" || shape.members.length !== 2) return undefined;
  const others = shape.members.filter((member) => member.kind !== "none");
  return others.length === 1 ? others[0] : undefined;
}

export function mapOptional(shape: Shape, change: (member: Shape) => Shape): Shape {
  if (shape.kind !== "union") return change(shape);
  const members = shape.members.map((each) => (each.kind === "none" ? each : change(each)));
  return refined(shape, { members });
}

function mergeRules(shape: Shape, rules: Rules): Shape {
  if (Object.keys(rules).length === 0) return shape;
  return refined(shape, { rules: { ...shape.rules, ...rules } });
}

export function withRules(shape: Shape, rules: Rules): Shape {
  const { strict, tag, discriminator, union_mode, ...checks } = rules;
  let result = mergeRules(shape, withoutNones(Object.entries({ tag, discriminator, union_mode })));
  if (strict !== undefined) result = mapOptional(result, (each) => mergeRules(each, { strict }));
  if (Object.keys(checks).length === 0) return result;
  if (shape.layers !== undefined) return withLayer(result, { mode: "check", rules: checks });
  if (optionalMember(shape) === undefined) return mergeRules(result, checks);
  return mapOptional(result, (member) => withRules(member, checks));
}

/** The config of a model sets the rules that its fields start from. */
export function withConfig(shape: Shape, config: Config): Shape {
  if (shape.kind === "record" || shape.kind === "root" || shape.kind === "any") return shape;
  const byKind: Partial<Record<Shape["kind"], Rules>> = {
    str: {
      strip_whitespace: config.str_strip_whitespace,
      to_lower: config.str_to_lower,
      to_upper: config.str_to_upper,
      min_length: config.str_min_length,
      max_length: config.str_max_length,
      coerce_numbers_to_str: config.coerce_numbers_to_str,
      regex_engine: config.regex_engine,
    },
    float: { allow_inf_nan: config.allow_inf_nan },
    decimal: { allow_inf_nan: config.allow_inf_nan },
    enum: { use_enum_values: config.use_enum_values },
  };
  const rules = { strict: config.strict, ...byKind[shape.kind] };
  return mergeRules(shape, withoutNones(Object.entries(rules)));
}

/** The constraints, validators and discriminator of a field. */
export function withFieldRules(shape: Shape, { metadata, options }: FieldInfo): Shape {
  const { discriminator } = options;
  const applied = discriminator instanceof Constraint ? discriminator.settings : { discriminator };
  return metadata.items.reduce(withMetadata, withRules(shape, applied));
}

function withMarker(shape: Shape, { type, settings }: Marker): Shape {
  const func = settings.func ?? null;
  const mode = VALIDATOR_MARKERS.get(type);
  if (mode !== undefined) return withLayer(shape, { mode, func });
  if (type === withJsonSchemaType) return refined(shape, { jsonSchema: settings.json_schema });
  if (type !== plainSerializerType && type !== wrapSerializerType) return shape;
  const serializer = {
    func,
    wraps: type === wrapSerializerType,
    whenUsed: asWhenUsed(settings.when_used),
    takesOwner: false,
    returnType: settings.return_type,
  };
  return refined(shape, { serializer });
}

/** One item of `Annotated`. What is meant for other tools, such as a plain string, passes by. */
export function withMetadata(shape: Shape, item: Value): Shape {
  if (item instanceof Constraint) return withRules(shape, item.settings);
  if (item === jsonType) return withLayer(shape, JSON_LAYER);
  if (item instanceof Marker) return withMarker(shape, item);
  if (item instanceof FieldInfo) {
    return refined(withFieldRules(shape, item), { notes: [...(shape.notes ?? []), item] });
  }
  const hooks = ["__get_pydantic_core_schema__", "__get_pydantic_json_schema__"];
  if (item instanceof PyObject && hooks.some((hook) => typeOf(item).lookup(hook) !== undefined)) {
    throw unsupported(`the annotation ${repr(item)}`, "Use an AfterValidator or WithJsonSchema.");
  }
  return shape;
}
