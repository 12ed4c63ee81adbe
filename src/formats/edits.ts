// The ways in which formats add to a file.
import type { Edit, ExistingFile } from "./format";

export function inLineEndsOf({ head }: ExistingFile, text: string): string {
  return head.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text;
}

/** Adds at the end, after finishing the last line if it is unfinished. */
export function onNewLine(file: ExistingFile, text: string): Edit {
  const isAtStart = text === "" || /[\r\n]$/.test(file.tail);
  return { remove: "", add: inLineEndsOf(file, isAtStart ? text : `\n${text}`) };
}

/** Adds whole lines before the closing tag that starts at `offset` of the file's tail. */
export function beforeClosingTag(file: ExistingFile, offset: number, lines: string): Edit {
  const before = file.tail.slice(0, offset);
  const lineStart = before.lastIndexOf("\n") + 1;
  const isAlone = lineStart > 0 && before.slice(lineStart).trim() === "";
  const remove = file.tail.slice(isAlone ? lineStart : offset);
  return { remove, add: inLineEndsOf(file, isAlone ? lines : `\n${lines}`) + remove };
}
