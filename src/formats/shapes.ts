// Questions that every format asks about the wanted type.

import type { Value } from "../runtime/core";
import { type FieldShape, jsonSchemaOf, type RecordShape, type Shape, shapeOf } from "../schema";
import { serializeJson } from "../stdlib/json";
import type { Wanted } from "./format";

export const ANY: Shape = { kind: "any" };

export function wantedShape({ annotation }: Wanted): Shape {
  return annotation === undefined ? ANY : shapeOf(annotation);
}

/** The alternatives of a union, or the one shape that any other type is read as. */
export function membersOf(shape: Shape): readonly Shape[] {
  if (shape.kind === "root") return membersOf(shape.root);
  return shape.kind === "union" ? shape.members.flatMap(membersOf) : [shape];
}

export function allows(shape: Shape, ...kinds: Shape["kind"][]): boolean {
  return membersOf(shape).some(({ kind }) => kinds.includes(kind));
}

/** What a list, set or tuple holds at a position. Undefined if the shape is none of those. */
export function itemOf(shape: Shape, position: number = 0): Shape | undefined {
  for (const member of membersOf(shape)) {
    if (member.kind === "list" || member.kind === "set") return member.item;
    if (member.kind === "tuple") return member.items[position] ?? member.rest ?? ANY;
  }
  return undefined;
}

export function recordsOf(shape: Shape): RecordShape[] {
  return membersOf(shape).filter((member) => member.kind === "record");
}

export function fieldsOf(shape: Shape): FieldShape[] {
  return recordsOf(shape).flatMap(({ fields }) => fields);
}

/** Whether it is one word, number or date, with no parts. */
export function isSingleValue(shape: Shape): boolean {
  return !allows(shape, "record", "dict", "list", "set", "tuple", "any");
}

/** `First name`, `first-name` and `firstName` are one name. */
export function foldedName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

export function isNamed({ keys }: FieldShape, name: string): boolean {
  return keys.some((key) => key === name || foldedName(key) === (foldedName(name) || name));
}

export function schemaText(annotation: Value): string {
  return serializeJson(jsonSchemaOf(annotation), { ensureAscii: false });
}
