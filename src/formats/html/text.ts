// What an element says.
import { ELEMENT, type MarkupNode } from "../elements/node";

/** Elements that have no text, and the attribute that is their value. */
export const VALUE_ATTRIBUTES = new Map([
  ["meta", "content"],
  ["link", "href"],
  ["base", "href"],
  ["area", "href"],
  ["img", "src"],
  ["source", "src"],
  ["input", "value"],
]);

const UNSEEN = new Set(["script", "style", "noscript", "template"]);
/** These continue the word that they stand in. Any other element is set apart by a space. */
export const INLINE = new Set(
  `a abbr b bdi bdo cite code data dfn em font i kbd mark q samp small span strong sub sup time u
   var wbr`.split(/\s+/),
);

export function isUnseen(element: MarkupNode): boolean {
  return UNSEEN.has(element.nodeName) || element.getAttribute("hidden") !== undefined;
}

function rawText({ childNodes }: MarkupNode, gap: string): string {
  const pieces = childNodes.map((child) => {
    if (child.nodeType !== ELEMENT) return child.nodeValue;
    if (isUnseen(child)) return "";
    if (child.nodeName === "br") return "\n";
    const text = rawText(child, gap);
    // Without the mark, a price of 19 and a raised 99 would read as 1999.
    if (child.nodeName === "sup" && /^\d/.test(text)) return `^${text}`;
    return INLINE.has(child.nodeName) ? text : gap + text + gap;
  });
  return pieces.join("");
}

export function textOf(node: MarkupNode): string {
  const { nodeName, nodeValue, parentNode } = node;
  const attribute = VALUE_ATTRIBUTES.get(nodeName);
  if (node.nodeType === ELEMENT) {
    if (attribute !== undefined) return (node.getAttribute(attribute) ?? "").trim();
    const keepsSpace =
      /^(?:pre|textarea|script|style)$/.test(nodeName) || parentNode?.nodeName === "pre";
    if (keepsSpace) return rawText(node, "").trimEnd();
  }
  return (nodeValue + rawText(node, " ")).replace(/\s+/g, " ").trim();
}
