import type { LocatedText } from "./scanner";

interface Line {
  start: number;
  /** Where its indentation ends. */
  textStart: number;
  /** Before the line break. */
  end: number;
}

/**
 * Trims text as a docstring is trimmed: the first line loses its indentation, the others lose what
 * they have in common, and blank lines go from both ends. Escapes such as `\n` and `\t` were
 * written on purpose, so they are not layout.
 */
export function dedent({ text, offsets }: LocatedText, sourceText: string): LocatedText {
  const lines = splitLines(text.length, (index) => sourceText[offsets[index]]);
  const written = lines.filter((line) => line.textStart < line.end);
  const margin = written.reduce(
    (least, line) => (line.start === 0 ? least : Math.min(least, line.textStart - line.start)),
    Number.POSITIVE_INFINITY,
  );
  const result: LocatedText = { text: "", offsets: [] };
  if (written.length === 0) return result;
  const last = written[written.length - 1];
  for (const line of lines.slice(lines.indexOf(written[0]), lines.indexOf(last) + 1)) {
    const isFlush = line.start === 0 || line.textStart === line.end;
    const start = isFlush ? line.textStart : line.start + margin;
    const end = line === last ? line.end : line.end + 1;
    result.text += text.slice(start, end);
    for (let index = start; index < end; index++) result.offsets.push(offsets[index]);
  }
  return result;
}

function splitLines(length: number, writtenAt: (index: number) => string): Line[] {
  const lines: Line[] = [];
  for (let index = 0; index <= length; index++) {
    const start = index;
    while (index < length && " \t".includes(writtenAt(index))) index++;
    const textStart = index;
    while (index < length && writtenAt(index) !== "\n") index++;
    lines.push({ start, textStart, end: index });
  }
  return lines;
}
