// The second stage of mending a reply: fits the data in it to the wanted type, losing nothing.
import {
  dictOf,
  equals,
  isError,
  PyDict,
  type PyException,
  PyList,
  type Value,
} from "../../runtime/core";
import { type RecordShape, type Shape, shapeOf, validateAs } from "../../schema";
import { jsonDecodeError, parseJson } from "../../stdlib/json";
import type { Document, Wanted } from "../format";
import { malformed } from "../problems";

export function validateData(data: Value, { annotation, strict }: Wanted): Value {
  return annotation === undefined
    ? data
    : validateAs(annotation, data, { forbidExtra: strict, fromJson: true });
}

/** The one answer among the values of a reply. There must be at least one value. */
export function chooseAnswer({ name, text }: Document, values: Value[], wanted: Wanted): Value {
  const shape: Shape =
    wanted.annotation === undefined ? { kind: "any" } : shapeOf(wanted.annotation);
  const offered = values
    .filter((value) => !isSchemaEcho(value, shape))
    .map((value) => (wanted.strict ? value : reshape(value, shape)));
  if (offered.length === 0)
    throw malformed(
      name,
      "schema_echo",
      "That is the schema itself. Reply with data that follows it",
      text,
    );

  const answers = offered.filter((value) => resembles(value, shape));
  if (answers.some((value) => !equals(value, answers[0]))) {
    throw malformed(
      name,
      "several_answers",
      "The reply holds more than one answer. Reply with exactly one",
      text,
    );
  }
  const result = validateData(answers.length > 0 ? answers[0] : offered[0], wanted);
  // A model whose fields are all optional would accept any object, and lose all of it.
  if (answers.length === 0 && withoutNone(shape).kind === "record")
    throw unrelated(name, withoutNone(shape) as RecordShape, offered[0]);
  return result;
}

function unrelated(name: string, { fields }: RecordShape, value: Value): PyException {
  return malformed(
    name,
    "no_known_key",
    `The reply has none of the keys ${fields.map(({ keys }) => keys[0]).join(", ")}`,
    value,
  );
}

function withoutNone(shape: Shape): Shape {
  if (shape.kind === "root") return withoutNone(shape.root);
  const members = shape.kind === "union" ? shape.members.filter(({ kind }) => kind !== "none") : [];
  return members.length === 1 ? withoutNone(members[0]) : shape;
}

function hasKnownKey(object: PyDict, { fields }: RecordShape): boolean {
  return fields.some(
    ({ keys, selectors }) => selectors.length > 0 || keys.some((key) => object.has(key)),
  );
}

function isSchemaEcho(value: Value, shape: Shape): boolean {
  const wanted = withoutNone(shape);
  if (wanted.kind === "any" || !(value instanceof PyDict)) return false;
  const body =
    value.get("type") === "object"
      ? "properties"
      : value.get("type") === "array"
        ? "items"
        : "$defs";
  const isOwnKey =
    wanted.kind === "dict" ||
    (wanted.kind === "record" && wanted.fields.some(({ keys }) => keys.includes(body)));
  return value.get(body) instanceof PyDict && !isOwnKey;
}

/** Whether the value is an attempt at the shape, valid or not, rather than an aside. */
function resembles(value: Value, shape: Shape): boolean {
  switch (shape.kind) {
    case "record":
      return (
        value instanceof PyDict &&
        (value.size === 0 || shape.fields.length === 0 || hasKnownKey(value, shape))
      );
    case "dict":
      return value instanceof PyDict;
    case "list":
    case "set":
    case "tuple":
      // A lone item beside a list may be one that the list lacks.
      return (
        value instanceof PyList ||
        (shape.kind !== "tuple" && value instanceof PyDict && resembles(value, shape.item))
      );
    case "union":
      return shape.members.some((member) => resembles(value, member));
    case "root":
      return resembles(value, shape.root);
    case "none":
      return value === null;
    default:
      return shape.kind === "any" || !(value instanceof PyDict || value instanceof PyList);
  }
}

/** Undoes a wrapper with one key around the answer, then data that was written as a JSON string. */
function reshape(value: Value, shape: Shape): Value {
  const wanted = withoutNone(shape);
  const decoded = decodeNested(value, wanted);
  if (!(decoded instanceof PyDict) || decoded.size !== 1 || resembles(decoded, wanted))
    return decoded;
  const inner = decodeNested([...decoded.values()][0], wanted);
  return resembles(inner, shape) ? inner : decoded;
}

function decodeNested(given: Value, outer: Shape): Value {
  const shape = withoutNone(outer);
  const holdsData = ["record", "dict", "list", "set", "tuple"].includes(shape.kind);
  const value =
    holdsData && typeof given === "string" && /^\s*[[{]/.test(given) ? parseOrKeep(given) : given;
  if (value instanceof PyList && (shape.kind === "list" || shape.kind === "set")) {
    return new PyList(value.items.map((item) => decodeNested(item, shape.item)));
  }
  if (!(value instanceof PyDict) || (shape.kind !== "record" && shape.kind !== "dict"))
    return value;
  const shapeFor = (key: Value): Shape =>
    shape.kind === "dict"
      ? shape.value
      : (shape.fields.find(({ keys }) => keys.includes(key as string))?.shape ?? { kind: "any" });
  return dictOf(
    Array.from(value.entries(), ([key, item]) => [key, decodeNested(item, shapeFor(key))] as const),
  );
}

function parseOrKeep(text: string): Value {
  try {
    return parseJson(text);
  } catch (thrown) {
    if (isError(thrown, jsonDecodeError)) return text;
    throw thrown;
  }
}
