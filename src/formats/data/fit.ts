// The second stage of mending a reply: fits the data in it to the wanted type, losing nothing.
import type { FieldShape, Shape } from "../../schema";
import type { Document, Wanted } from "../format";
import { readWholeJson } from "../json/lenient";
import { malformed } from "../problems";
import { severalAnswers } from "../replies/answer";
import { allows, fieldsOf, isNamed, itemOf, membersOf, wantedShape } from "../shapes";
import { type DataNode, isSameData, type MapNode, valueIn } from "./nodes";

/** What stands under such a key is an excuse, even if it has the wanted type. */
const EXCUSE = /^(?:error|refusal|example|warning)/i;

/** The one answer among the values of a reply. There must be at least one value. */
export function chooseAnswer(reply: Document, values: DataNode[], wanted: Wanted): DataNode {
  const shape = wantedShape(wanted);
  const offered = values
    .filter((value) => !isSchemaEcho(value, shape))
    .map((value) => (wanted.strict ? value : reshaped(value, shape)));
  if (offered.length === 0) {
    const message = "That is the schema itself. Reply with data that follows it";
    throw malformed(reply.name, "schema_echo", message, reply.text);
  }
  const answers = offered.filter((value) => resembles(value, shape));
  if (answers.some((value) => !isSameData(value, answers[0]))) throw severalAnswers(reply);
  const answer = answers[0] ?? offered[0];
  checkKnownKeys(reply, answer, shape);
  return answer;
}

/** A model whose fields are all optional would accept any object, and lose all of it. */
function checkKnownKeys(reply: Document, node: DataNode, shape: Shape): void {
  const item = itemOf(shape);
  if (node.kind === "list" && item !== undefined)
    for (const each of node.items) checkKnownKeys(reply, each, item);
  const fields = fieldsOf(shape);
  if (node.kind !== "map" || fields.length === 0) return;
  if (!resembles(node, shape) && !fields.some(({ isRequired }) => isRequired)) {
    const message = `An object has none of the keys ${fields.map(({ keys }) => keys[0]).join(", ")}`;
    throw malformed(reply.name, "no_known_key", message, valueIn(node));
  }
  for (const [name, part] of node.parts) {
    const field = fieldAt(shape, name);
    if (field !== undefined) checkKnownKeys(reply, part.node, field.shape);
  }
}

function fieldAt(shape: Shape, name: string): FieldShape | undefined {
  return fieldsOf(shape).find(
    (field) =>
      field.selectors.length === 0 &&
      field.paths.flat().length === field.keys.length &&
      field.keys.includes(name),
  );
}

function isSchemaEcho(node: DataNode, shape: Shape): boolean {
  if (node.kind !== "map" || shape.kind === "any") return false;
  const type = node.parts.get("type")?.node;
  const typeName = type?.kind === "scalar" ? type.text : "";
  const body = typeName === "object" ? "properties" : typeName === "array" ? "items" : "$defs";
  if (allows(shape, "dict"))
    return typeName === "object" && node.parts.has("additionalProperties") && node.parts.size === 2;
  return node.parts.get(body)?.node.kind === "map" && fieldAt(shape, body) === undefined;
}

function hasKnownKey({ parts }: MapNode, fields: readonly FieldShape[]): boolean {
  const names = [...parts.keys()];
  return fields.some(
    (field) => field.selectors.length > 0 || names.some((name) => isNamed(field, name)),
  );
}

/** Whether the value is an attempt at the shape, valid or not, rather than an aside. */
function resembles(node: DataNode, shape: Shape): boolean {
  return membersOf(shape).some((member) => {
    switch (member.kind) {
      case "any":
        return true;
      case "record": {
        const { fields, record } = member;
        const takesAnyKey = fields.length === 0 || record.config.extra === "allow";
        return (
          node.kind === "map" && (node.parts.size === 0 || takesAnyKey || hasKnownKey(node, fields))
        );
      }
      case "dict":
        return node.kind === "map";
      case "list":
      case "set":
      case "tuple":
        return node.kind === "list";
      case "none":
        return node.kind === "scalar" && node.value === null;
      default:
        return node.kind === "scalar";
    }
  });
}

/** Undoes what models do to a whole answer: one key or a list around it. */
function reshaped(given: DataNode, shape: Shape): DataNode {
  const node = decoded(given, shape);
  if (resembles(node, shape)) return fitted(node, shape);
  if (node.kind === "list" && node.items.length === 1 && resembles(node.items[0], shape))
    return fitted(node.items[0], shape);
  const whole = fitted(node, shape);
  if (node.kind !== "map" || node.parts.size !== 1 || isItemOf(node, shape)) return whole;
  const [{ name, node: wrapped }] = node.parts.values();
  const isListed = wrapped.kind === "scalar" && itemOf(shape) !== undefined;
  const inner = isListed ? decoded(wrapped, shape) : reshaped(wrapped, shape);
  return resembles(inner, shape) && !EXCUSE.test(name) ? inner : whole;
}

/** Data that was written as a JSON string. */
function decoded(node: DataNode, shape: Shape): DataNode {
  const holdsData =
    allows(shape, "record", "dict", "list", "set", "tuple") && !allows(shape, "str", "any");
  if (!holdsData || node.kind !== "scalar" || !/^\s*[[{]/.test(node.text)) return node;
  return readWholeJson(node.text) ?? node;
}

/** Whether a value that stands where a list is wanted can only be that list's one item. */
function isItemOf(node: DataNode, shape: Shape): boolean {
  const item = allows(shape, "list", "set") ? itemOf(shape) : undefined;
  if (item === undefined || resembles(node, shape) || !resembles(node, item)) return false;
  if (node.kind === "map")
    return node.parts.size > 0 && (node.parts.size > 1 || allows(item, "record"));
  // "a, b" may be two items, and "none" may be no item.
  return node.kind === "scalar" && !/[,;|\n[{]|\sand\s|^(?:|none|null|n\/a|~)$/i.test(node.text);
}

/** Decodes nested JSON strings, and puts a lone item into its list, at every depth. */
function fitted(given: DataNode, shape: Shape): DataNode {
  // A validator that runs first is there to get the value as it was written.
  if (shape.kind === "any" || shape.layers?.some(({ mode }) => mode === "before")) return given;
  const node = decoded(given, shape);
  if (isItemOf(node, shape))
    return fitted({ kind: "list", offset: node.offset, items: [node] }, shape);
  if (node.kind === "scalar") return node;
  if (node.kind === "list") {
    const items = node.items.map((item, at) => {
      const wanted = itemOf(shape, at);
      return wanted === undefined ? item : fitted(item, wanted);
    });
    return { ...node, items };
  }
  const dict = membersOf(shape).find((member) => member.kind === "dict");
  const parts = new Map(node.parts);
  for (const [name, part] of parts) {
    const wanted = dict?.value ?? fieldAt(shape, name)?.shape;
    if (wanted !== undefined) parts.set(name, { ...part, node: fitted(part.node, wanted) });
  }
  return { ...node, parts };
}
