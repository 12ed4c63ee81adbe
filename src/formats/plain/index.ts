// A plain Python type, such as `int` or `list[str]`, where no format is named. One word or number
// is read as bare text, and anything with structure as JSON.
import { isError, PyDict, type PyException, PyList, str, type Value } from "../../runtime/core";
import { type Shape, validateAs, validationErrorType } from "../../schema";
import { dataOf } from "../data/values";
import { onNewLine } from "../edits";
import type { Document, Format, Reading, Wanted } from "../format";
import { immediate } from "../immediate";
import json, { readJson } from "../json";
import { malformed } from "../problems";
import { answerOf, onlyBlock } from "../replies/answer";
import { fencedBlocks } from "../replies/fences";
import { surroundingsOf } from "../replies/numbers";
import { allows, isSingleValue, itemOf, membersOf, schemaText, wantedShape } from "../shapes";
import { convertText, Unreadable } from "../text-values";
import { undecorated, valueInChat } from "./bare-value";
import { bulletItems } from "./bullets";

function takesAnyText(shape: Shape): boolean {
  return membersOf(shape).some((member) => member.kind === "str" && member.cls === undefined);
}

function convert(document: Document, wanted: Wanted, text: string): Value {
  const shape = wantedShape(wanted);
  const isNone = allows(shape, "none") && allows(shape, "str") && /^(?:null|None)$/.test(text);
  const value = isNone
    ? null
    : convertText({ shape }, text, surroundingsOf(document, shape, [text]));
  if (value instanceof Unreadable) throw malformed(document.name, value.type, value.msg, text);
  return validateAs(wanted.annotation as Value, value ?? null, { fromJson: true });
}

function readSingleReply(reply: Document, wanted: Wanted): Value {
  const shape = wantedShape(wanted);
  const answer = answerOf(reply).trim();
  if (takesAnyText(shape)) return convert(reply, wanted, answer);
  const text = undecorated(onlyBlock(reply, fencedBlocks(answer))?.trim() ?? answer);
  try {
    return convert(reply, wanted, text);
  } catch (thrown) {
    if (!isError(thrown, validationErrorType)) throw thrown;
    // Such as {"count": 42} for an int.
    if (/^[[{]/.test(text)) return readJson(reply, wanted);
    const value = valueInChat(text, shape, (piece) => convert(reply, wanted, piece));
    if (value === undefined) throw thrown;
    return value;
  }
}

/** Its extension names no format, so JSON was only a guess, and its errors would mislead. */
function notData({ name, text }: Document): PyException {
  const message = "Its name gives no format, and it is not JSON";
  const error = malformed(name, "json_invalid", message, text.trimStart().split("\n", 1)[0]);
  error.hint = `Name its format, as in YAML[...] or CSV[...]. For its lines, write file.read("${name}").splitlines(). To have a model pick out the values, write a prompt: "Extract them from {@${name}}".`;
  return error;
}

function read(document: Document, wanted: Wanted): Value {
  const shape = wantedShape(wanted);
  const isReply = document.origin === "reply";
  if (isSingleValue(shape))
    return isReply
      ? readSingleReply(document, wanted)
      : convert(document, wanted, document.text.trim());
  if (document.origin === "file" && !/^\s*(?:[[{]|null\s*$)/.test(document.text))
    throw notData(document);
  const item = itemOf(shape);
  const mayBeBullets =
    isReply && item !== undefined && isSingleValue(item) && !/[[{]/.test(document.text);
  const items = mayBeBullets ? bulletItems(answerOf(document)) : undefined;
  return readJson(items ? { ...document, text: JSON.stringify(items) } : document, wanted);
}

function lineOf(reading: Reading): string | undefined {
  const data = dataOf(reading);
  return data instanceof PyDict || data instanceof PyList ? undefined : `${str(data)}\n`;
}

const plain: Format = {
  describe: (wanted) =>
    isSingleValue(wantedShape(wanted))
      ? `Reply with the bare value only: no sentence, quotes or units. It must follow this JSON Schema:\n${schemaText(wanted.annotation as Value)}`
      : json.describe(wanted),
  replySchema: (wanted) =>
    isSingleValue(wantedShape(wanted)) ? undefined : json.replySchema?.(wanted),
  read: immediate((document, wanted) => ({ value: read(document, wanted) })),
  accept: json.accept,
  write: (reading, wanted, willGrow) => lineOf(reading) ?? json.write(reading, wanted, willGrow),
  append: (file, reading, wanted) => {
    const line = lineOf(reading);
    return line === undefined ? json.append(file, reading, wanted) : onNewLine(file, line);
  },
};

export default plain;
