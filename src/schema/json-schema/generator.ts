// The JSON Schema of a shape, laid out as Pydantic's is.
import {
  exception,
  PyDict,
  type PyType,
  qualifiedName,
  repr,
  str,
  strValue,
  type Value,
} from "../../runtime/core";
import { noJsonSchemaError } from "../declare/mistakes";
import { returnShape } from "../describe/computed";
import type { RecordDefinition } from "../describe/record";
import { refined } from "../describe/refine";
import type { Shape, ShapeOfKind } from "../shape";
import { JSON_LAYER } from "../types/json";
import { TEXT_TYPES } from "../types/text-type";
import { labelOf } from "../validate/labels";
import { tagFields, taggedMembers } from "../validate/unions";
import {
  choicesSchema,
  decimalSchema,
  extended,
  jsonable,
  ruleKeywords,
  SCALAR_SCHEMAS,
  withNotes,
} from "./keywords";
import { fromDict, type Part, type SchemaNode, sorted, toDict } from "./node";
import { descriptionOf, recordSchema } from "./records";

export interface SchemaOptions {
  byAlias?: boolean;
  refTemplate?: string;
  /** Describes what a dump gives, and not what validation takes. */
  isForOutput?: boolean;
}

interface Definition {
  cls: PyType;
  node: SchemaNode;
  uses: number;
}

/** The `Shop.` of `Page[Shop.Item]`. */
const QUALIFIER = /[\w<>]+\./g;

function isEmpty(node: SchemaNode): boolean {
  return Object.values(node).every((part) => part === undefined);
}

export class SchemaGenerator {
  /** The record whose fields are being described. */
  owner: RecordDefinition | undefined = undefined;
  private readonly definitions = new Map<object, Definition>();

  constructor(readonly options: SchemaOptions) {}

  /** The whole schema. A definition that only the top refers to is written in place. */
  document(shape: Shape): PyDict {
    let top = this.schemaOf(shape);
    const key = "record" in shape ? shape.record : shape.kind === "enum" ? shape.cls : shape;
    const own = this.definitions.get(key);
    if (own?.uses === 1) {
      top = { ...own.node, ...top, $ref: own.node.$ref };
      this.definitions.delete(key);
    }
    const named = Array.from(this.definitions.values(), (each): [string, Part] => [
      this.nameOf(each),
      each.node,
    ]);
    return sorted(
      toDict({ ...top, $defs: named.length > 0 ? new Map(named) : undefined }),
    ) as PyDict;
  }

  schemaOf(shape: Shape): SchemaNode {
    return (shape.notes ?? []).reduce(withNotes, this.schemaWithoutNotes(shape));
  }

  private schemaWithoutNotes(shape: Shape): SchemaNode {
    const { serializer, jsonSchema, rules = {}, layers = [] } = shape;
    if (jsonSchema instanceof PyDict) return fromDict(jsonSchema);
    if (!this.options.isForOutput) {
      if (layers.some(({ mode }) => mode === "plain")) return {};
      if (layers.includes(JSON_LAYER)) {
        const inner = refined(shape, { layers: layers.filter((layer) => layer !== JSON_LAYER) });
        const contentSchema = this.schemaWithoutNotes(inner);
        return { type: "string", contentMediaType: "application/json", contentSchema };
      }
    } else if (serializer !== undefined && this.owner !== undefined) {
      const returned = returnShape(this.owner, serializer.func, serializer.returnType);
      if (returned.kind !== "any") return this.schemaOf(returned);
    }
    const allRules = [rules, ...layers.flatMap((layer) => ("rules" in layer ? [layer.rules] : []))];
    return allRules.reduce<SchemaNode>(
      (node, each) => extended(node, ruleKeywords(each, shape.kind)),
      this.bareSchema(shape),
    );
  }

  private bareSchema(shape: Shape): SchemaNode {
    switch (shape.kind) {
      case "str":
        return { type: "string", ...(shape.cls && TEXT_TYPES.get(shape.cls)?.jsonSchema) };
      case "decimal":
        return decimalSchema(shape.rules ?? {}, this.options.isForOutput === true);
      case "literal":
        return choicesSchema(shape.values, true);
      case "enum":
        return this.reference(shape.cls, shape.cls, () => ({
          ...choicesSchema(shape.values, false),
          title: shape.cls.name,
          description: descriptionOf(shape.cls),
        }));
      case "list":
        return { type: "array", items: this.schemaOf(shape.item) };
      case "set":
        return { type: "array", items: this.schemaOf(shape.item), uniqueItems: true };
      case "tuple": {
        if (shape.rest !== undefined) return { type: "array", items: this.schemaOf(shape.rest) };
        const count = shape.items.length;
        const prefixItems =
          count === 0 ? undefined : shape.items.map((item) => this.schemaOf(item));
        return { type: "array", prefixItems, minItems: count, maxItems: count };
      }
      case "dict":
        return this.dictSchema(shape);
      case "union":
        return this.unionSchema(shape);
      case "record":
      case "root":
        return this.reference(shape.record, shape.cls, () => recordSchema(this, shape.record));
      case "opaque":
        if (shape.test === "subclass") return {};
        throw exception(noJsonSchemaError, [`Cannot generate a JsonSchema for ${labelOf(shape)}`]);
      default:
        return SCALAR_SCHEMAS[shape.kind];
    }
  }

  private dictSchema({ key, value }: ShapeOfKind<"dict">): SchemaNode {
    const { type, pattern, title: _, ...keyRules } = this.schemaOf(key);
    const values = this.schemaOf(value);
    const limitsKeys = "$ref" in keyRules || (type === "string" && !isEmpty(keyRules));
    const node = { type: "object", propertyNames: limitsKeys ? keyRules : undefined };
    if (typeof pattern === "string")
      return { ...node, patternProperties: new Map([[pattern, values]]) };
    return { ...node, additionalProperties: isEmpty(values) ? true : values };
  }

  private unionSchema({ members, rules }: ShapeOfKind<"union">): SchemaNode {
    const others = members.filter((member) => member.kind !== "none");
    const choices =
      rules?.discriminator === undefined
        ? others.map((member) => this.schemaOf(member))
        : [this.taggedSchema(others, rules.discriminator)];
    if (others.length < members.length) choices.push(SCALAR_SCHEMAS.none);
    const flat = choices.flatMap(({ anyOf, ...rest }) =>
      Array.isArray(anyOf) && isEmpty(rest) ? (anyOf as SchemaNode[]) : [{ anyOf, ...rest }],
    );
    const distinct = [...new Map(flat.map((node) => [repr(sorted(toDict(node))), node])).values()];
    return distinct.length === 1 ? distinct[0] : { anyOf: distinct };
  }

  private taggedSchema(members: readonly Shape[], discriminator: Value): SchemaNode {
    const schemas = new Map(members.map((member) => [member, this.schemaOf(member)]));
    const name = strValue(discriminator);
    if (name === undefined) return { oneOf: [...schemas.values()] };
    const mapping = taggedMembers(members, name).map(([tag, member]): [string, Part] => {
      const schema = schemas.get(member) as SchemaNode;
      return [str(jsonable(tag)), schema.$ref ?? schema];
    });
    const propertyName =
      this.options.byAlias === false ? name : tagFields(members[0], name)[0].keys[0];
    return {
      oneOf: [...schemas.values()],
      discriminator: { propertyName, mapping: new Map(mapping) },
    };
  }

  private reference(key: object, cls: PyType, build: () => SchemaNode): SchemaNode {
    const known = this.definitions.get(key);
    const definition = known ?? { cls, node: {}, uses: 0 };
    definition.uses++;
    if (known === undefined) {
      this.definitions.set(key, definition);
      definition.node = build();
    }
    const { refTemplate = "#/$defs/{model}" } = this.options;
    return { $ref: () => refTemplate.split("{model}").join(this.nameOf(definition)) };
  }

  /** Two classes of one name are told apart by where they were defined, or else by number. */
  private nameOf(definition: Definition): string {
    const all = [...this.definitions.values()];
    const namesakes = (name: (cls: PyType) => string): Definition[] =>
      all.filter(({ cls }) => name(cls) === name(definition.cls));
    const clean = (name: string): string => name.replaceAll(".", "__").replace(/[^\w-]/g, "_");
    if (namesakes((cls) => cls.name).length <= 1)
      return clean(definition.cls.name.replace(QUALIFIER, ""));
    const twins = namesakes(qualifiedName);
    const number = twins.length > 1 ? `__${twins.indexOf(definition) + 1}` : "";
    return clean(qualifiedName(definition.cls)) + number;
  }
}
