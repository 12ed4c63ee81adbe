import { isSeq, parseDocument } from "yaml";
import { call, getAttribute, PyList, str, type Value, valueError } from "../../runtime/core";
import yamlModule from "../../stdlib/yaml";
import { inLineEndsOf, onNewLine } from "../edits";
import type { Edit, ExistingFile } from "../format";
import { parseYaml } from "./parse";

const LAYOUT = new Map<string, Value>([
  ["allow_unicode", true],
  ["sort_keys", false],
]);
/** Lines that hold no data. */
const FILLER = /^\s*(?:#|$)|^%|^---\s*(?:#.*)?$/;

export function yamlText(data: Value): string {
  return str(call(getAttribute(yamlModule, "safe_dump"), [data], LAYOUT));
}

/** The indentation of the dashes, if all that can be seen of the file is one list in block style. */
function listIndent({ head, tail, isWhole }: ExistingFile): string | undefined {
  const linesOf = (text: string): string[] => text.split(/\r?\n/);
  const seen = isWhole ? linesOf(head) : [...linesOf(head).slice(0, -1), ...linesOf(tail).slice(1)];
  const start = seen.findIndex((line) => !FILLER.test(line));
  if (start < 0) return isWhole ? "" : undefined;
  const indent = /^( *)-(?:\s|$)/.exec(seen[start])?.[1];
  const belongs = new RegExp(`^\\s*(?:#|$)|^${indent}(?: |-(?:\\s|$))`);
  return indent !== undefined && seen.slice(start).every((line) => belongs.test(line))
    ? indent
    : undefined;
}

/** A list in brackets, or with an end marker, has to be written again. Its comments are kept. */
function rewritten(file: ExistingFile, items: string): Edit {
  const text = file.text();
  const roots = parseYaml({ origin: "file", name: file.name, text });
  const document = parseDocument(text, { schema: "failsafe" });
  if (roots.length !== 1 || !isSeq(document.contents) || document.errors.length > 0) {
    throw valueError(
      `${file.name} does not hold one YAML list, so nothing can be appended to it`,
      'Start each of its entries with "- ", or append to another file.',
    );
  }
  const isEmpty = document.contents.items.length === 0;
  document.contents.flow = false;
  document.directives.docEnd = false;
  const kept = document.toString();
  return {
    replaceWith: inLineEndsOf(file, (isEmpty ? kept.replace(/^\[\] ?\n?/m, "") : kept) + items),
  };
}

export function appendYaml(file: ExistingFile, items: Value[]): Edit {
  if (items.length === 0) return { remove: "", add: "" };
  const added = yamlText(new PyList(items));
  const indent = listIndent(file);
  if (indent === undefined) return rewritten(file, added);
  return onNewLine(file, added.replace(/(?<=^|\n)(?=[^\n])/g, indent));
}
