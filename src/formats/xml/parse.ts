import { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { type MarkupNode, newDocument } from "../elements/node";
import { tagsOf } from "../elements/tags";
import type { Document } from "../format";
import { checkDepth, faultIn } from "../places";
import { Entities } from "./entities";

/** Before the parser, which recurses, gets to see it. */
function checkNesting(document: Document): void {
  let depth = 0;
  for (const { kind, start } of tagsOf(document.text, true)) {
    if (kind === "close") depth--;
    else checkDepth(document, kind === "open" ? ++depth : depth + 1, start);
  }
}

/** The root element of a well-formed document. */
export function parseRoot(document: Document): XmlElement {
  checkNesting(document);
  const entities = new Entities(document);
  // Editors and templates leave empty lines before the declaration, where XML allows none.
  const text = document.text.replace(/^(\s+)(<\?xml\s[^>]*>)/, "$2$1");
  try {
    return parseXml(text, {
      includeOffsets: true,
      resolveUndefinedEntity: (reference) => entities.resolve(reference),
    }).root as XmlElement;
  } catch (thrown) {
    if (!(thrown instanceof XmlError)) throw thrown;
    const [reason] = thrown.message.split(" (line ");
    throw faultIn(document, {
      type: "xml_invalid",
      message: `Invalid XML: ${reason}`,
      offset: thrown.pos,
      hint: /reference|entity/i.test(reason)
        ? "In XML, & is written &amp; and other characters as themselves."
        : "Correct that line. To see the text as it is, read it as TEXT.",
    });
  }
}

export function nodesOf(element: XmlElement, parent: MarkupNode = newDocument()): MarkupNode {
  const node = parent.addElement(element.name, element.attributes, element.start);
  for (const child of element.children) {
    if (child instanceof XmlElement) nodesOf(child, node);
    else if (child instanceof XmlText) node.addText(child.text);
  }
  return node;
}
