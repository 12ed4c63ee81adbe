// JSON Lines: a list with one JSON value on each line.
import { getItem, listType, PyList, PyTuple, type Value, valueError } from "../../runtime/core";
import { serializeJson } from "../../stdlib/json";
import { DataTree } from "../data/data-tree";
import type { DataNode } from "../data/nodes";
import { acceptData, itemsOf } from "../data/values";
import { onNewLine } from "../edits";
import type { Document, Format, Reading, Wanted } from "../format";
import { immediate } from "../immediate";
import json, { readJson } from "../json";
import { exactNodes, exactValue, type Span } from "../json/exact";
import { readWholeJson } from "../json/lenient";
import { allows, wantedShape } from "../shapes";
import { readTree } from "../tree/read";

/** `JSONL[Model]` is a list of them, as `CSV[Model]` is. */
function asList(wanted: Wanted): Wanted {
  if (wanted.annotation === undefined) return { ...wanted, annotation: listType };
  if (allows(wantedShape(wanted), "list", "set", "tuple")) return wanted;
  return { ...wanted, annotation: getItem(listType, wanted.annotation) };
}

function linesOf({ text }: Document): Span[] {
  return Array.from(text.matchAll(/\S[^\n]*/g), ({ 0: line, index }) => ({
    start: index,
    end: index + line.length,
  }));
}

function read(document: Document, wanted: Wanted): Value {
  if (document.origin === "reply") return readJson(document, asList(wanted));
  const lines = linesOf(document);
  if (wanted.annotation === undefined)
    return new PyList(lines.map((line) => exactValue(document, line)));
  const items = lines.map((line) => exactNodes(document, line));
  const root: DataNode = { kind: "list", offset: 0, items };
  const tree = new DataTree(root, document, { isText: false, mends: false });
  return readTree(tree, document, asList(wanted));
}

function write(reading: Reading): string {
  return itemsOf(reading)
    .map((item) => `${serializeJson(item, { ensureAscii: false, allowNan: false })}\n`)
    .join("");
}

const jsonLines: Format = {
  // A reply is asked for as one list, whose closing bracket shows that it is complete.
  describe: (wanted) => json.describe(asList(wanted)),
  read: immediate((document, wanted) => ({ value: read(document, wanted) })),
  accept: (value, wanted) =>
    acceptData(
      value instanceof PyList || value instanceof PyTuple ? value : new PyList([value]),
      wanted.annotation === undefined ? wanted : asList(wanted),
    ),
  write,
  append: (file, reading) => {
    const lastLine = file.tail.trimEnd().split("\n").at(-1) ?? "";
    const isInSample = file.isWhole || lastLine.length < file.tail.trimEnd().length;
    if (lastLine !== "" && isInSample && readWholeJson(lastLine) === undefined) {
      throw valueError(
        `the last line of ${file.name} is not a JSON value, so nothing can be appended to it`,
        "Correct that line, or append to another file.",
      );
    }
    return onNewLine(file, write(reading));
  },
};

export default jsonLines;
