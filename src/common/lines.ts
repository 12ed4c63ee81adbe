/** The line that holds `offset`, counted from 1. */
export function lineNumberAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}

/** The text between the start of its line and `offset`. */
export function lineBefore(text: string, offset: number): string {
  const before = text.slice(0, offset);
  return before.slice(before.lastIndexOf("\n") + 1);
}
