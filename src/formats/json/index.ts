import { type PyDict, PyList, type Value } from "../../runtime/core";
import { jsonSchemaOf } from "../../schema";
import { serializeJson } from "../../stdlib/json";
import { DataTree } from "../data/data-tree";
import { chooseAnswer } from "../data/fit";
import { type DataNode, isSameData, valueIn } from "../data/nodes";
import { acceptData, dataOf, itemsOf } from "../data/values";
import type { Document, Format, Wanted } from "../format";
import { immediate } from "../immediate";
import { malformed } from "../problems";
import { answerOf } from "../replies/answer";
import { withoutReasoning } from "../replies/reasoning";
import { schemaText } from "../shapes";
import { readTree } from "../tree/read";
import { appendJson } from "./append";
import { findCandidates } from "./candidates";
import { exactNodes, exactValue, wholeOf } from "./exact";

function valuesInReply(reply: Document, { strict }: Wanted): DataNode[] {
  const text = answerOf(reply);
  if (strict) return [exactNodes({ ...reply, text }, { start: 0, end: text.length })];
  const { values, fault } = findCandidates(text);
  if (fault === undefined && values.length > 0) return values;
  const message = fault === undefined ? "The reply holds no JSON" : `Invalid JSON: ${fault}`;
  throw malformed(reply.name, "json_invalid", message, reply.text);
}

export function readJson(document: Document, wanted: Wanted): Value {
  const isReply = document.origin === "reply";
  if (!isReply && wanted.annotation === undefined) return exactValue(document, wholeOf(document));
  const root = isReply
    ? chooseAnswer(document, valuesInReply(document, wanted), wanted)
    : exactNodes(document, wholeOf(document));
  const options = { isText: false, mends: isReply && !wanted.strict };
  return readTree(new DataTree(root, document, options), document, wanted);
}

/** The JSON object in a reply, if it holds exactly one. */
export function findJsonObject(reply: string): PyDict | undefined {
  const { values, fault } = findCandidates(withoutReasoning(reply));
  const objects = values.filter(({ kind }) => kind === "map");
  const isOne = objects.length > 0 && objects.every((object) => isSameData(object, objects[0]));
  return fault === undefined && isOne ? (valueIn(objects[0]) as PyDict) : undefined;
}

const json: Format = {
  describe: ({ annotation }) =>
    annotation === undefined
      ? "Reply with valid JSON only, and no other text."
      : `Reply with JSON only, and no other text. It must be data that follows this JSON Schema:\n${schemaText(annotation)}`,
  replySchema: ({ annotation }) =>
    annotation === undefined ? undefined : jsonSchemaOf(annotation),
  read: immediate((document, wanted) => ({ value: readJson(document, wanted) })),
  accept: acceptData,
  write: (reading, _, willGrow) => {
    const data = willGrow ? new PyList(itemsOf(reading)) : dataOf(reading);
    return `${serializeJson(data, { indent: "  ", ensureAscii: false, allowNan: false })}\n`;
  },
  append: (file, reading) => appendJson(file, itemsOf(reading)),
  checkAppend: (file) => void appendJson(file, []),
};

export default json;
