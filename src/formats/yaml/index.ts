import { PyList } from "../../runtime/core";
import { DataTree } from "../data/data-tree";
import { chooseAnswer } from "../data/fit";
import type { DataNode } from "../data/nodes";
import { acceptData, dataOf, itemsOf } from "../data/values";
import type { Document, Format, Reading, Wanted } from "../format";
import { immediate } from "../immediate";
import { faultIn } from "../places";
import { severalAnswers } from "../replies/answer";
import { isSingleValue, itemOf, schemaText, wantedShape } from "../shapes";
import { readTree } from "../tree/read";
import { parseYaml } from "./parse";
import { yamlInReply } from "./reply";
import { appendYaml, yamlText } from "./write";

function rootOf(document: Document, wanted: Wanted): DataNode {
  const roots = parseYaml(document);
  const shape = wantedShape(wanted);
  const [root] = roots;
  if (roots.length > 1) {
    if (itemOf(shape) !== undefined) return { kind: "list", offset: 0, items: roots };
    if (document.origin === "reply") throw severalAnswers(document);
    throw faultIn(document, {
      type: "several_documents",
      message: `It holds ${roots.length} YAML documents, with --- between them`,
      offset: roots[1].offset,
      hint: "To get them all, read it as YAML[list] or YAML[list[Model]].",
    });
  }
  const takesScalar = isSingleValue(shape) || (root?.kind === "scalar" && root.value === null);
  if (root !== undefined && (root.kind !== "scalar" || takesScalar)) return root;
  throw faultIn(document, {
    type: "yaml_invalid",
    message: 'There is no YAML data in it: no "key: value" lines and no list',
    offset: root?.offset ?? 0,
    hint: "To get the text as it is, read it as TEXT.",
  });
}

function read(given: Document, wanted: Wanted): Reading {
  const isReply = given.origin === "reply";
  const document = isReply ? { ...given, text: yamlInReply(given, wanted.strict) } : given;
  const parsed = rootOf(document, wanted);
  const root = isReply ? chooseAnswer(document, [parsed], wanted) : parsed;
  const tree = new DataTree(root, document, { isText: true, mends: isReply && !wanted.strict });
  const value = readTree(tree, document, wanted);
  // With no model to change the data, the text is saved, since it has the comments.
  return wanted.annotation === undefined ? { value, text: document.text } : { value };
}

function describe({ annotation, strict }: Wanted): string {
  // YAML has no closing bracket, so only the end of a fence shows that a reply is complete.
  const form = strict ? "with no code fence" : "in one ```yaml code fence";
  const opening = `Reply with YAML only, ${form}, and no other text. Put quotes around text that has ": " or " #" in it.`;
  return annotation === undefined
    ? opening
    : `${opening} It must be data that follows this JSON Schema:\n${schemaText(annotation)}`;
}

const yaml: Format = {
  describe,
  read: immediate(read),
  accept: acceptData,
  write: (reading, _, willGrow) =>
    willGrow ? yamlText(new PyList(itemsOf(reading))) : (reading.text ?? yamlText(dataOf(reading))),
  append: (file, reading) => appendYaml(file, itemsOf(reading)),
  checkAppend: (file) => void appendYaml(file, [null]),
};

export default yaml;
