// HTML: a page or a part of one.

import { parseSelector } from "../../common/selector";
import { PyDict, PyList } from "../../runtime/core";
import type { FieldShape, Shape } from "../../schema";
import { acceptAsText, dataOf } from "../data/values";
import type { Document, Format, Reading, Wanted } from "../format";
import { immediate } from "../immediate";
import { itemOf, recordsOf } from "../shapes";
import { describeTree } from "../tree/describe";
import { readTree } from "../tree/read";
import { checkIsHtml, htmlInReply } from "./reply";
import { VALUE_ATTRIBUTES } from "./text";
import { appendHtml, htmlText } from "./write";

function read(given: Document, wanted: Wanted): Reading {
  const document =
    given.origin === "reply" ? { ...given, text: htmlInReply(given, wanted) } : given;
  const { text } = document;
  checkIsHtml(document, wanted);
  if (wanted.annotation === undefined) return { value: text, text };
  // Only a model needs the parser, which is slow to load.
  const { HtmlTree }: typeof import("./html-tree") = require("./html-tree");
  return { value: readTree(new HtmlTree(document, wanted), document, wanted), text };
}

function placeOf({ selectors, keys, shape }: FieldShape): string {
  const selector = selectors.find((each) => parseSelector(each).kind !== "words");
  const attribute = VALUE_ATTRIBUTES.get(keys[0]);
  const element =
    selector === undefined
      ? `a <${keys[0]}> element${attribute ? `, with the value in its ${attribute} attribute` : ""}`
      : `an element that matches the selector ${selector}`;
  return itemOf(shape) === undefined ? element : `for each item, ${element}`;
}

function whole(shape: Shape): string {
  const item = itemOf(shape);
  if (item === undefined) return recordsOf(shape).length > 0 ? "" : "Its text is the value.";
  const tag = recordsOf(item)[0]?.name.toLowerCase() ?? (itemOf(item) ? "tr" : "li");
  return `Write one <${tag}> element for each item of the list.`;
}

function textOf(reading: Reading): string {
  if (reading.text !== undefined) return reading.text;
  const data = dataOf(reading);
  const html = htmlText(data);
  return data instanceof PyList || data instanceof PyDict ? `${html}\n` : `<p>${html}</p>\n`;
}

const html: Format = {
  describe: (wanted) =>
    describeTree(wanted, {
      opening: `Reply with HTML only, ${wanted.strict ? "with no code fence, " : ""}and no other text. Close every element, and keep any CSS and scripts inside it.`,
      whole,
      placeOf,
    }),
  read: immediate(read),
  accept: (value, wanted) => acceptAsText(value, wanted, textOf),
  write: textOf,
  append: (file, reading) => appendHtml(file, textOf(reading)),
};

export default html;
