import { escapeUTF8 } from "entities";
import { PyDict, PyList, repr, type Value, valueError } from "../../runtime/core";
import { scalarText } from "../data/rows";
import { beforeClosingTag } from "../edits";
import { tagsOf, withBlankComments } from "../elements/tags";
import type { Edit, ExistingFile } from "../format";
import { parseRoot } from "./parse";

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what XML cannot hold.
const FORBIDDEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Surrogate}]/u;
const DECLARATION = /^\s*<\?xml\s[^>]*>\n?/;

/** `First name` becomes `First_name`, by which a field still finds it. */
export function tagName(key: string): string {
  return key.replace(/[^\p{L}\p{Nd}_.-]|[ªµº]/gu, "_").replace(/^(?![\p{L}_])/u, "_");
}

function escaped(text: string): string {
  const forbidden = FORBIDDEN.exec(text)?.[0];
  if (forbidden !== undefined) {
    throw valueError(
      `XML cannot hold the character ${repr(forbidden)}`,
      "Take it out of the text, or save the data as JSON.",
    );
  }
  return escapeUTF8(text).replaceAll("\r", "&#13;");
}

/** A key whose value is None is left out, as XML has no way to say it. */
export function elementText(
  key: string,
  data: Value,
  itemName: string = "item",
  indent: string = "",
): string {
  const name = tagName(key);
  if (!(data instanceof PyList || data instanceof PyDict))
    return `${indent}<${name}>${escaped(scalarText(data))}</${name}>\n`;
  const entries =
    data instanceof PyList
      ? data.items.map((item) => [itemName, item])
      : [...data.entries()].filter(([, value]) => value !== null);
  const inner = entries.map(([tag, value]) =>
    elementText(scalarText(tag), value, "item", `${indent}  `),
  );
  return `${indent}<${name}>\n${inner.join("")}${indent}</${name}>\n`;
}

/** The declaration must tell the truth about the file, whatever the text said of itself. */
export function withDeclaration(xml: string, encoding: string = "utf-8"): string {
  const name = encoding
    .toUpperCase()
    .replace(/[-_]SIG$/, "")
    .replace(/^LATIN.?1$/, "ISO-8859-1");
  const declared = DECLARATION.exec(xml)?.[0];
  const stated = /encoding\s*=\s*["']([^"']*)/.exec(declared ?? "")?.[1] ?? "UTF-8";
  if (stated.toUpperCase().replace("-", "") === name.replace(/[-_]/, "")) return xml;
  return `<?xml version="1.0" encoding="${name}"?>\n${xml.replace(DECLARATION, "")}`;
}

export interface Addition {
  name: string;
  /** The root element, as it was written. */
  whole: string;
  /** What it holds, if that loses nothing. */
  content: string | undefined;
  /** Whether all that it holds are elements of one name. */
  isUniform: boolean;
}

export function additionOf(text: string): Addition {
  if (text.includes("<!ENTITY")) {
    throw valueError(
      "XML that declares entities of its own cannot become a part of another document",
      "Save it to a file of its own, without append=True.",
    );
  }
  const root = parseRoot({ origin: "value", name: "the value", text });
  const whole = text.slice(root.start, root.end);
  const tags = tagsOf(whole, true);
  const names = new Set(
    root.children.flatMap((child) => ("attributes" in child ? child.name : [])),
  );
  const inner = tags.length > 1 ? whole.slice(tags[0].end, tags[tags.length - 1].start) : "";
  const content =
    Object.keys(root.attributes).length === 0 ? inner.replace(/^\n/, "").trimEnd() : undefined;
  return { name: root.name, whole, content, isUniform: names.size === 1 };
}

/** Adds inside the root element: the items of a list, or anything else as one element. */
export function appendXml(
  file: ExistingFile,
  addition: Addition,
  isList: boolean | undefined,
): Edit {
  const [root] = tagsOf(file.head, true);
  if (file.isWhole) parseRoot({ origin: "file", name: file.name, text: file.head });
  const isTwin = root?.name === addition.name;
  const isUnpacked = isList ?? (isTwin && addition.isUniform);
  const added = isUnpacked ? addition.content : isTwin ? undefined : addition.whole;
  if (added === undefined) {
    throw valueError(
      `<${addition.name}> cannot be appended inside the <${root?.name}> of ${file.name} without changing its meaning`,
      "Put one element, such as <items>, around all that the file holds, or append to another file.",
    );
  }
  if (added === "") return { remove: "", add: "" };
  if (file.isWhole && root.kind === "empty") {
    const { head } = file;
    const opened = `${head.slice(0, root.end - 2).trimEnd()}>\n${added}\n</${root.name}>`;
    return { replaceWith: opened + head.slice(root.end) };
  }
  const tail = withBlankComments(file.tail);
  const closing = tail.lastIndexOf("</");
  if (
    tail
      .slice(closing + 2)
      .split(">")[0]
      .trim() !== root?.name
  ) {
    throw valueError(
      `${file.name} does not end with the closing tag of its root, so nothing can be appended to it`,
      "Correct its end, or append to another file.",
    );
  }
  return beforeClosingTag(file, closing, `${added}\n`);
}
