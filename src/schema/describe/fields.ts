// From a field as it was written to what validation and dumping need of it.
import {
  dictOf,
  getAttribute,
  PyDict,
  PyFunction,
  PyList,
  PyTuple,
  type PyType,
  repr,
  str,
  strValue,
  typeError,
  type Value,
} from "../../runtime/core";
import { InitVar } from "../../stdlib/dataclasses/field";
import { describeAnnotation, type Qualifier } from "../../stdlib/typing/annotation";
import { ALIAS_OPTIONS, generatedAlias, type KeyPath, pathsOf } from "../declare/aliases";
import type { Config } from "../declare/config";
import { FieldInfo, type FieldOptions, meansRequired } from "../declare/field-info";
import type { NamedHook } from "../declare/hooks";
import { parameterNames } from "../declare/signatures";
import type { FieldShape, FunctionLayer, Serializer, Shape } from "../shape";
import { shapeUnder } from "./annotations";
import type { Declaration, RecordDefinition } from "./record";
import { mapOptional, refined, withFieldRules, withLayer } from "./refine";

/** Takes `Annotated`, `Final`, `Required` and `InitVar` off, and gives what they carried. */
function unwrap(annotation: Value): { bare: Value; metadata: Value[]; qualifiers: Qualifier[] } {
  if (annotation instanceof InitVar) return unwrap(annotation.inner);
  const described = describeAnnotation(annotation);
  if (described.kind === "annotated") {
    const inner = unwrap(described.inner);
    return { ...inner, metadata: [...inner.metadata, ...described.metadata] };
  }
  if (described.kind !== "qualified") return { bare: annotation, metadata: [], qualifiers: [] };
  const inner = unwrap(described.inner);
  return { ...inner, qualifiers: [...inner.qualifiers, described.qualifier] };
}

function mergeOptions(earlier: FieldOptions, later: FieldOptions): FieldOptions {
  const merged = { ...earlier, ...later };
  const [first, second] = [earlier.json_schema_extra, later.json_schema_extra];
  if (first instanceof PyDict && second instanceof PyDict) {
    merged.json_schema_extra = dictOf([...first.entries(), ...second.entries()]);
  }
  return merged;
}

function addGeneratedAliases(options: FieldOptions, name: string, generator: Value): void {
  const keepsOwn = Number(options.alias_priority ?? 1) > 1;
  options.alias_priority ??= 1;
  for (const option of ALIAS_OPTIONS) {
    if (keepsOwn && options[option] !== undefined) continue;
    options[option] = generatedAlias(generator, option, name) ?? undefined;
  }
}

/** Merges the `Field` calls inside `Annotated` with what was assigned, which wins. */
export function fieldInfoFor(
  name: string,
  annotation: Value,
  assigned: Value | undefined,
  config: Config,
): FieldInfo {
  const { bare, metadata, qualifiers } = unwrap(annotation);
  const own =
    assigned instanceof FieldInfo
      ? assigned
      : new FieldInfo(meansRequired(assigned) ? {} : { default: assigned });
  const options = [...metadata, own]
    .filter((item) => item instanceof FieldInfo)
    .reduce<FieldOptions>((merged, info) => mergeOptions(merged, info.options), {});
  if (qualifiers.includes("Final")) options.frozen = true;
  if (config.alias_generator !== undefined) {
    addGeneratedAliases(options, name, config.alias_generator);
  }
  const items = [own, ...metadata].flatMap((item) =>
    item instanceof FieldInfo ? item.metadata.items : [item],
  );
  return new FieldInfo(options, new PyList(items), bare, qualifiers);
}

export function appliesTo({ fields = [] }: NamedHook, name: string): boolean {
  return fields.includes(name) || fields.includes("*");
}

export function serializerFor(cls: PyType, hook: NamedHook): Serializer {
  const func = getAttribute(cls, hook.name);
  return {
    func,
    wraps: hook.mode === "wrap",
    whenUsed: hook.whenUsed ?? "always",
    takesOwner:
      hook.role === "fieldSerializer" &&
      func instanceof PyFunction &&
      parameterNames(func)[0] === "self",
    returnType: hook.returnType,
  };
}

function withItemLayer(collection: Shape, layer: FunctionLayer): Shape {
  return mapOptional(collection, (shape) => {
    if ("item" in shape) return refined(shape, { item: withLayer(shape.item, layer) });
    if (shape.kind === "dict") return refined(shape, { value: withLayer(shape.value, layer) });
    if (shape.kind === "tuple" && shape.rest !== undefined) {
      return refined(shape, { rest: withLayer(shape.rest, layer) });
    }
    throw typeError("`@validator(..., each_item=True)` needs a list, set, tuple or dict");
  });
}

/** Adds the decorated methods that name this field. */
export function withHooks(shape: Shape, { cls, hooks }: RecordDefinition, name: string): Shape {
  let result = shape;
  for (const hook of hooks.filter((each) => appliesTo(each, name))) {
    if (hook.role === "fieldSerializer") {
      result = refined(result, { serializer: serializerFor(cls, hook) });
    } else {
      const layer = {
        mode: hook.mode,
        func: getAttribute(cls, hook.name),
        isLegacy: hook.isLegacy,
      };
      result = hook.eachItem ? withItemLayer(result, layer) : withLayer(result, layer);
    }
  }
  return result;
}

/** Where a field is looked for, best first. */
export function lookupPaths(
  name: string,
  { options: { validation_alias: alias } }: FieldInfo,
  byAlias: boolean,
  byName: boolean,
): KeyPath[] {
  if (alias === undefined || !byAlias) return [[name]];
  return byName ? [...pathsOf(alias), [name]] : pathsOf(alias);
}

export function readsNames(config: Config): boolean {
  return config.validate_by_name ?? config.populate_by_name ?? false;
}

function selectorsIn(extra: Value | undefined): string[] {
  if (!(extra instanceof PyDict)) return [];
  return [extra.get("selector") ?? null, extra.get("selectors") ?? null]
    .flatMap((given) =>
      given instanceof PyList || given instanceof PyTuple ? given.items : [given],
    )
    .filter((selector) => selector !== null)
    .map((selector) => {
      if (typeof selector === "number" || strValue(selector) !== undefined) return str(selector);
      throw typeError(`a selector must be text or a column number, not ${repr(selector)}`);
    });
}

export function fieldShapeFor(
  record: RecordDefinition,
  { name, mayBeAbsent }: Declaration,
  info: FieldInfo,
): FieldShape {
  const { cls, config } = record;
  const { description, serialization_alias: outputKey = name, json_schema_extra } = info.options;
  const bare = shapeUnder({ owner: cls, config }, info.annotation, info.metadata.items);
  // A TypedDict cannot see these qualifiers while its annotations are still text.
  const isOptionalKey =
    info.qualifiers.includes("NotRequired") ||
    (mayBeAbsent && !info.qualifiers.includes("Required"));
  const paths = lookupPaths(name, info, config.validate_by_alias ?? true, readsNames(config));
  return {
    name,
    info,
    paths,
    keys: [...new Set(paths.map(([key]) => key))],
    outputKey: str(outputKey),
    description: description === undefined ? undefined : str(description),
    isRequired: info.isRequired && !isOptionalKey,
    shape: withHooks(withFieldRules(bare, info), record, name),
    selectors: selectorsIn(json_schema_extra),
  };
}
