// A plain Python type, such as `int` or `list[str]`, where no format is named. One word or number
// is read as bare text, and anything with structure as JSON.
import { isError, PyDict, PyList, str, type Value } from "../../runtime/core";
import type { Effect } from "../../runtime/system/effects";
import {
  jsonSchemaOf,
  type Shape,
  shapeOf,
  toJsonable,
  validateAs,
  validationErrorType,
} from "../../schema";
import { serializeJson } from "../../stdlib/json";
import type { Document, Format, Reading, Wanted } from "../format";
import json from "../json";
import { malformed } from "../problems";
import { fencedBlocks } from "../replies/fences";
import { withoutReasoning } from "../replies/reasoning";

function membersOf({ annotation }: Wanted): readonly Shape[] {
  const shape: Shape = annotation === undefined ? { kind: "any" } : shapeOf(annotation);
  return shape.kind === "union" ? shape.members : [shape];
}

function isSingleValue(wanted: Wanted): boolean {
  return membersOf(wanted).every(
    ({ kind }) => !["record", "root", "dict", "list", "set", "tuple", "any"].includes(kind),
  );
}

/** A reply such as `**"Urgent"**.` without its decoration. */
function undecorated(text: string): string {
  const [, , inner] = /^(\*\*|[*`"'])(.+)\1\.?$/s.exec(text) ?? [];
  return inner === undefined ? text.replace(/(?<!\.)\.$/, "") : undecorated(inner.trim());
}

/** The choice that the text spells, in any case, or the text itself. */
function meaningOf(text: string, members: readonly Shape[]): Value {
  const choices = members.flatMap((shape) =>
    shape.kind === "literal" || shape.kind === "enum" ? shape.values : [],
  );
  const exact = choices.find((choice) => str(choice) === text);
  const loose = choices.filter((choice) => str(choice).toLowerCase() === text.toLowerCase());
  if (exact !== undefined || loose.length === 1) return exact ?? loose[0];
  return /^(?:null|none)$/i.test(text) && members.some(({ kind }) => kind === "none") ? null : text;
}

function* read(document: Document, wanted: Wanted): Effect<Reading> {
  if (!isSingleValue(wanted)) return yield* json.read(document, wanted);
  const members = membersOf(wanted);
  let text = document.text.trim();
  if (document.origin === "reply") {
    text = withoutReasoning(text);
    const blocks = fencedBlocks(text);
    if (blocks.length === 1 && blocks[0].isClosed) text = blocks[0].text.trim();
    if (text === "")
      throw malformed(document.name, "empty_reply", "The reply is empty", document.text);
    if (!members.some(({ kind }) => kind === "str")) text = undecorated(text);
  }
  try {
    return { value: validateAs(wanted.annotation as Value, meaningOf(text, members)) };
  } catch (thrown) {
    // Such as {"count": 42} for an int.
    if (!isError(thrown, validationErrorType) || !text.startsWith("{")) throw thrown;
    return yield* json.read(document, wanted);
  }
}

function lineOf({ value }: Reading): string | undefined {
  const data = toJsonable(value);
  return data instanceof PyDict || data instanceof PyList ? undefined : `${str(data)}\n`;
}

const plain: Format = {
  describe: (wanted) =>
    isSingleValue(wanted)
      ? `Reply with the bare value only: no sentence, quotes or units. It must follow this JSON Schema:\n${serializeJson(jsonSchemaOf(wanted.annotation as Value), { ensureAscii: false })}`
      : json.describe(wanted),
  read,
  accept: json.accept,
  write: (reading, wanted, willGrow) => lineOf(reading) ?? json.write(reading, wanted, willGrow),
  append: (file, reading, wanted) => {
    const line = lineOf(reading);
    return line === undefined
      ? json.append(file, reading, wanted)
      : { remove: "", add: file.tail.endsWith("\n") ? line : `\n${line}` };
  },
};

export default plain;
