import { PyList } from "../../runtime/core";
import type { FieldShape, Shape } from "../../schema";
import { acceptData, dataOf } from "../data/values";
import type { Document, Format, Reading, Wanted } from "../format";
import { immediate } from "../immediate";
import { allows, itemOf, recordsOf, wantedShape } from "../shapes";
import { describeTree } from "../tree/describe";
import { readTree } from "../tree/read";
import { nodesOf, parseRoot } from "./parse";
import { xmlInReply } from "./reply";
import { additionOf, appendXml, elementText, tagName, withDeclaration } from "./write";
import { isWords, XmlTree } from "./xml-tree";

/** Text that was made from data, and whether that was a list. */
interface Rendered extends Reading {
  isList?: boolean;
}

function read(given: Document, wanted: Wanted): Reading {
  const isReply = given.origin === "reply";
  const document = isReply ? { ...given, text: xmlInReply(given, wanted.strict) } : given;
  const { text } = document;
  const root = parseRoot(document);
  if (wanted.annotation === undefined) return { value: text, text };
  return { value: readTree(new XmlTree(nodesOf(root), document, wanted), document, wanted), text };
}

function elementName(shape: Shape): string {
  const records = recordsOf(shape);
  return records.length === 1 ? tagName(records[0].name.toLowerCase()) : "item";
}

function contentOf(shape: Shape): string {
  const item = itemOf(shape);
  if (item !== undefined)
    return ` that holds one <item> element for each item${contentOf(item) && `, each${contentOf(item)}`}`;
  return allows(shape, "dict") ? " that holds one element for each key, named after it" : "";
}

function placeOf({ selectors, keys, shape }: FieldShape): string {
  const path = selectors.find((selector) => !isWords(selector));
  if (path === undefined) return `a <${tagName(keys[0])}> element${contentOf(shape)}`;
  return `${itemOf(shape) ? "each item is " : ""}what the XPath ${path} finds`;
}

function isList(reading: Rendered, wanted: Wanted): boolean | undefined {
  return wanted.annotation === undefined
    ? reading.isList
    : itemOf(wantedShape(wanted)) !== undefined;
}

const xml: Format = {
  describe: (wanted) =>
    describeTree(wanted, {
      opening: `Reply with one well-formed XML document only, ${wanted.strict ? "with no code fence, " : ""}and no other text.`,
      whole: (shape) => `It has one root element${contentOf(shape)}.`,
      placeOf,
    }),
  read: immediate(read),
  accept: (value, wanted): Rendered => {
    const reading = acceptData(value, wanted);
    const data = dataOf(reading);
    const shape = wantedShape(wanted);
    const text =
      data instanceof PyList
        ? elementText("items", data, elementName(itemOf(shape) ?? shape))
        : elementText(elementName(shape), data);
    const result = wanted.annotation === undefined ? text : reading.value;
    return { value: result, text, isList: data instanceof PyList };
  },
  write: (reading, wanted, willGrow) => {
    const text = reading.text as string;
    const needsRoot = willGrow && !isList(reading, wanted);
    const grown = needsRoot ? `<items>\n${additionOf(text).whole}\n</items>\n` : text;
    return withDeclaration(grown, wanted.file?.encoding);
  },
  append: (file, reading, wanted) =>
    appendXml(file, additionOf(reading.text as string), isList(reading, wanted)),
};

export default xml;
