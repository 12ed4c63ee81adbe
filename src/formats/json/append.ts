import { type Value, valueError } from "../../runtime/core";
import { serializeJson } from "../../stdlib/json";
import { inLineEndsOf } from "../edits";
import type { Edit, ExistingFile } from "../format";
import { exactValue } from "./exact";

/** Grows the list that the file holds. */
export function appendJson(file: ExistingFile, items: Value[]): Edit {
  const indent = /^\s*\[\r?\n([ \t]+)/.exec(file.head)?.[1] ?? "  ";
  const lines = items
    .map((item) => serializeJson(item, { indent, ensureAscii: false, allowNan: false }))
    .join(",\n");
  const added = `\n${lines}`.replaceAll("\n", `\n${indent}`);

  const body = file.tail.trimEnd();
  if (file.isWhole && body === "") return { remove: file.tail, add: `[${added}\n]\n` };
  if (!file.head.trimStart().startsWith("[") || !body.endsWith("]")) {
    throw valueError(
      `${file.name} does not hold a JSON list, so nothing can be appended to it`,
      "Put [ and ] around what it holds, or append to another file.",
    );
  }
  if (file.isWhole)
    exactValue({ origin: "file", name: file.name, text: body }, { start: 0, end: body.length });
  if (items.length === 0) return { remove: "", add: "" };
  const kept = body.slice(0, -1).trimEnd();
  return {
    remove: file.tail.slice(kept.length),
    add: inLineEndsOf(file, `${kept.endsWith("[") ? "" : ","}${added}\n]\n`),
  };
}
