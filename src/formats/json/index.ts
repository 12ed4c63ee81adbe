import { equals, getAttribute, isError, PyDict, PyList, str, type Value } from "../../runtime/core";
import type { Effect } from "../../runtime/system/effects";
import { jsonSchemaOf, toJsonable, validateAs } from "../../schema";
import { jsonDecodeError, parseJson, serializeJson } from "../../stdlib/json";
import { chooseAnswer, validateData } from "../data/fit";
import type { Document, Format, Reading, Wanted } from "../format";
import { malformed } from "../problems";
import { appendJson } from "./append";
import { findCandidates } from "./candidates";

function parseExactly({ name, text }: Document): Value {
  try {
    return parseJson(text);
  } catch (thrown) {
    if (!isError(thrown, jsonDecodeError)) throw thrown;
    const [message, line, column] = ["msg", "lineno", "colno"].map((field) =>
      str(getAttribute(thrown, field)),
    );
    const error = malformed(
      name,
      "json_invalid",
      `Invalid JSON: ${message} at line ${line} column ${column}`,
      text,
      `${name}:${line}`,
    );
    error.hint = thrown.hint;
    throw error;
  }
}

// biome-ignore lint/correctness/useYield: JSON needs nothing from the host.
function* read(document: Document, wanted: Wanted): Effect<Reading> {
  if (document.origin !== "reply") return { value: validateData(parseExactly(document), wanted) };
  if (wanted.strict) return { value: chooseAnswer(document, [parseExactly(document)], wanted) };
  const { values, fault } = findCandidates(document.text);
  if (fault !== undefined || values.length === 0) {
    const message = fault === undefined ? "The reply holds no JSON" : `Invalid JSON: ${fault}`;
    throw malformed(document.name, "json_invalid", message, document.text);
  }
  return { value: chooseAnswer(document, values, wanted) };
}

/** The JSON object in a reply, if it holds exactly one. */
export function findJsonObject(reply: string): PyDict | undefined {
  const { values, fault } = findCandidates(reply);
  const objects = values.filter((value) => value instanceof PyDict);
  return fault === undefined && objects.every((object) => equals(object, objects[0]))
    ? objects[0]
    : undefined;
}

function dataOf({ value }: Reading): Value {
  return toJsonable(value, { byAlias: true });
}

const json: Format = {
  describe: ({ annotation }) =>
    annotation === undefined
      ? "Reply with valid JSON only, and no other text."
      : `Reply with JSON only, and no other text. It must be data that follows this JSON Schema:\n${serializeJson(jsonSchemaOf(annotation), { ensureAscii: false })}`,
  read,
  accept: (value, { annotation, strict }) => ({
    value:
      annotation === undefined
        ? toJsonable(value, { byAlias: true })
        : validateAs(annotation, value, { forbidExtra: strict }),
  }),
  write: (reading, _, willGrow) => {
    const data = dataOf(reading);
    return `${serializeJson(willGrow && !(data instanceof PyList) ? new PyList([data]) : data, { indent: "  ", ensureAscii: false })}\n`;
  },
  append: (file, reading) => appendJson(file, dataOf(reading)),
};

export default json;
