// Cuts a text into the words and runs of spaces between which a line may break.
import { lazyPattern } from "../../runtime/types/str/characters";

const WORD = "[\\p{L}\\p{N}_]";
const LETTER = "[\\p{L}\\p{Nl}\\p{No}_]";
const WORD_END = "[\\p{L}\\p{N}_!\"'&.,?]";

const BREAKS = [
  // After the hyphen of a compound word, but not in "a-b" or "--option".
  `(?<=${LETTER}-?${LETTER}-)(?=${LETTER}-?${LETTER})`,
  // On either side of a dash that is written as two or more hyphens.
  `(?<=${WORD_END})(?=--+${WORD})`,
  `(?<=${WORD_END}--+)(?=${WORD})`,
];
const breakInWord = lazyPattern(BREAKS.join("|"));

export function chunksOf(text: string, breaksOnHyphens: boolean): string[] {
  const runs: string[] = text.match(/[\t-\r ]+|[^\t-\r ]+/g) ?? [];
  if (!breaksOnHyphens) return runs;
  return runs.flatMap((run) => (run.includes("-") ? run.split(breakInWord()) : run));
}

/** Puts two spaces after whatever looks like the end of a sentence. */
export function widenSentenceGaps(chunks: string[]): string[] {
  return chunks.map((chunk, index) =>
    chunk === " " && /[a-z][.!?]["']?$/.test(chunks[index - 1] ?? "") ? "  " : chunk,
  );
}
