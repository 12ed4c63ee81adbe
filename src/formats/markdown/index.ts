import type { FieldShape, Shape } from "../../schema";
import { acceptAsText, dataOf } from "../data/values";
import type { Document, Format, Reading, Wanted } from "../format";
import { immediate } from "../immediate";
import { allows, itemOf } from "../shapes";
import { describeTree } from "../tree/describe";
import { readTree } from "../tree/read";
import { parseBlocks } from "./blocks";
import { tagOfType } from "./field-types";
import { MarkdownTree } from "./markdown-tree";
import { markdownInReply } from "./reply";
import { levelOf, type Step, stepsOf } from "./tags";
import { appendMarkdown, markdownText } from "./write";

const BLOCK_NAMES: Record<string, string> = {
  p: "paragraph",
  blockquote: "quotation (>)",
  code: "fenced code block",
  ol: "numbered list",
  ul: "bulleted list",
  li: "list item",
  table: "table",
  tr: "table row",
  td: "table cell",
};

function read(given: Document, wanted: Wanted): Reading {
  const text = given.origin === "reply" ? markdownInReply(given, wanted.strict) : given.text;
  if (wanted.annotation === undefined) return { value: text, text };
  const document = { ...given, text };
  return { value: readTree(new MarkdownTree(parseBlocks(document)), document, wanted), text };
}

function stepName({ tag, index }: Step): string {
  const name = BLOCK_NAMES[tag] ?? `"${"#".repeat(levelOf(tag))}" heading`;
  if (index === undefined) return `a ${name}`;
  return index < 0 ? `${name} number ${-index} from the end` : `${name} number ${index + 1}`;
}

/** `depth` is that of the value's own heading, where the top level is 0. */
function contentOf(shape: Shape, depth: number): string {
  const item = itemOf(shape);
  const below = `"${"#".repeat(depth + 2)}" heading`;
  if (item === undefined)
    return allows(shape, "dict") ? `one ${below} for each key, with its value below` : "";
  if (allows(item, "record")) return `one ${below} for each item`;
  return allows(item, "dict") || itemOf(item)
    ? "a table with one row for each item"
    : "a bulleted list of the items";
}

function placeOf({ selectors, keys, shape }: FieldShape, depth: number): string {
  const steps = selectors.map(stepsOf).find(Boolean) ?? stepsOf(tagOfType(shape) ?? keys[0]);
  if (steps === undefined) {
    const content =
      contentOf(shape, depth) || (allows(shape, "record") ? "its parts" : "the value alone");
    return `the heading "${"#".repeat(depth + 1)} ${keys[0]}", and below it ${content}`;
  }
  const place = steps.map(stepName).reverse().join(" in ");
  return itemOf(shape) === undefined ? place : `for each item, ${place}`;
}

function textOf(reading: Reading): string {
  return reading.text ?? markdownText(dataOf(reading));
}

const markdown: Format = {
  describe: (wanted) =>
    describeTree(wanted, {
      opening:
        "Reply with the Markdown document only, with no remarks and no code fence around it.",
      whole: (shape) => contentOf(shape, -1) && `Write ${contentOf(shape, -1)}.`,
      placeOf,
    }),
  read: immediate(read),
  accept: (value, wanted) => acceptAsText(value, wanted, textOf),
  write: textOf,
  append: (file, reading) => appendMarkdown(file, textOf(reading)),
};

export default markdown;
