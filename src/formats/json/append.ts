import { PyList, type Value, valueError } from "../../runtime/core";
import { serializeJson } from "../../stdlib/json";
import type { Edit, ExistingFile } from "../format";

/** Grows the list that the file holds by the items of `data`, or by `data` itself if it is no list. */
export function appendJson(file: ExistingFile, data: Value): Edit {
  const items = data instanceof PyList ? data.items : [data];
  const newline = file.head.includes("\r\n") ? "\r\n" : "\n";
  const indent = /^\s*\[\r?\n([ \t]+)/.exec(file.head)?.[1] ?? "  ";
  const lines = items.map((item) =>
    serializeJson(item, { indent, ensureAscii: false }).replaceAll(/^/gm, indent),
  );
  const added = newline + lines.join(",\n").replaceAll("\n", newline);

  const body = file.tail.trimEnd();
  if (!file.head.trimStart().startsWith("[") || !body.endsWith("]")) {
    throw valueError(
      `${file.name} does not hold a JSON list, so nothing can be appended to it`,
      "Put [ and ] around what it holds, or append to another file.",
    );
  }
  if (items.length === 0) return { remove: "", add: "" };
  const kept = body.slice(0, -1).trimEnd();
  return {
    remove: file.tail.slice(kept.length),
    add: `${kept.endsWith("[") ? "" : ","}${added}${newline}]${newline}`,
  };
}
