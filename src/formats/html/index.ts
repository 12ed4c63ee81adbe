// HTML: a page or a part of one.
import { type Cheerio, type CheerioAPI, load } from "cheerio";
import type { AnyNode } from "domhandler";
import { notImplementedError, PyDict, PyList, type Value } from "../../runtime/core";
import type { Effect } from "../../runtime/system/effects";
import { type FieldShape, type Shape, shapeOf, validateAs } from "../../schema";
import type { Document, Format, Reading, Wanted } from "../format";
import { malformed } from "../problems";
import { fencedBlocks } from "../replies/fences";
import { withoutReasoning } from "../replies/reasoning";

function fieldValue($: CheerioAPI, scope: Cheerio<AnyNode>, field: FieldShape): Value | undefined {
  const found = (field.selectors.length > 0 ? field.selectors : field.keys)
    .map((selector) => scope.find(selector))
    .find(({ length }) => length > 0);
  return found === undefined ? undefined : dataOf($, found, field.shape);
}

function dataOf($: CheerioAPI, found: Cheerio<AnyNode>, shape: Shape): Value {
  if (shape.kind === "union") return dataOf($, found, shape.members[0]);
  if (shape.kind === "list")
    return new PyList(found.toArray().map((node) => dataOf($, $(node), shape.item)));
  if (shape.kind !== "record") return found.first().text().replace(/\s+/g, " ").trim();
  const data = new PyDict();
  for (const field of shape.fields) {
    const value = fieldValue($, found.first(), field);
    if (value !== undefined) data.set(field.keys[0], value);
  }
  return data;
}

// biome-ignore lint/correctness/useYield: CSS selectors need nothing from the host.
function* read(document: Document, { annotation }: Wanted): Effect<Reading> {
  let { text } = document;
  if (document.origin === "reply") {
    const answer = withoutReasoning(text);
    const blocks = fencedBlocks(answer);
    text = (blocks.length === 1 ? blocks[0].text : answer).trim();
  }
  if (!/<[a-z][^<>]*>/i.test(text))
    throw malformed(document.name, "html_invalid", "There are no HTML tags in it", text);
  if (annotation === undefined) return { value: text, text };
  const $ = load(text);
  return { value: validateAs(annotation, dataOf($, $.root(), shapeOf(annotation))), text };
}

const html: Format = {
  describe: () => "Reply with HTML only, and no other text.",
  read,
  accept: () => {
    throw notImplementedError("only text can be checked as HTML");
  },
  write: ({ text }) => text as string,
  append: () => {
    throw notImplementedError("HTML cannot be appended to");
  },
};

export default html;
