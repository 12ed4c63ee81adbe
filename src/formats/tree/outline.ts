// The pruned view of a document from which a model chooses a selector.
import type { OutlineLine, Tree } from "./tree";

const MOST_CHARACTERS = 24_000;
const LONGEST_TEXT = 60;
/** Enough records for an optional field to show in one of them. */
const MOST_SCOPES = 5;
/** In a document that is too long, this many lines of each kind stand for the rest. */
const EXAMPLES = 3;

function shown({ depth, label, text }: OutlineLine): string {
  const words = text
    .slice(0, 10 * LONGEST_TEXT)
    .replace(/\s+/g, " ")
    .trim();
  const short = words.length > LONGEST_TEXT ? `${words.slice(0, LONGEST_TEXT)}…` : words;
  return `${" ".repeat(depth)}${label}${short && ` ${JSON.stringify(short)}`}`;
}

/** The lines that mention the words, with their surroundings, come first in the budget. */
function pruned(lines: OutlineLine[], texts: string[], words: string): string[] {
  const terms = words.toLowerCase().match(/[\p{L}\p{N}]{4,}/gu) ?? [];
  const mentions = texts.map((text) => terms.some((term) => text.toLowerCase().includes(term)));
  const seen = new Map<string, number>();
  const ranks = lines.map(({ depth, label }, index) => {
    const count = (seen.get(`${depth} ${label}`) ?? 0) + 1;
    seen.set(`${depth} ${label}`, count);
    const isNear = mentions.slice(Math.max(index - 2, 0), index + 2).includes(true);
    return (count > EXAMPLES ? 2 : 0) + (isNear || depth === 0 ? 0 : 1);
  });
  let room = MOST_CHARACTERS;
  const kept = new Set<number>();
  for (const index of [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b])) {
    room -= texts[index].length + 1;
    if (room < 0) break;
    kept.add(index);
  }
  return texts.filter((_, index) => kept.has(index));
}

export function outlineText<Node>(tree: Tree<Node>, scopes: Node[], words: string): string {
  // The fullest records are the likeliest to have the field.
  const lines = scopes
    .map((scope) => [...tree.outline(scope)])
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_SCOPES)
    .flat();
  const texts = lines.map(shown);
  const whole = texts.join("\n");
  return whole.length <= MOST_CHARACTERS ? whole : pruned(lines, texts, words).join("\n");
}
