// Finds the YAML in a reply. Almost any text parses as YAML, so the parser cannot tell.
import type { Document } from "../format";
import { answerOf, notAlone, onlyBlock } from "../replies/answer";
import { fencedBlocks } from "../replies/fences";

const LANGUAGES = ["yaml", "yml", "json"];
/** A line that is indented, an item, a comment, a marker, JSON, or has a key. */
const STRUCTURE = /^(?:[\s#%[\]{}"'?&]|-(?:\s|$)|---|\.\.\.$)|:(?:\s|$)/;
const CHATTER =
  /^(?:Sure|Certainly|Of course|Okay|Here(?:['’]s| is| are| you)|Below is|Sorry|Unfortunately|Apologies|As an AI|I|Let me|Hope|Note(?= that))\b/;

/** Capitalised, and more than one word: a cut-off key is neither. */
function isSentence(line: string): boolean {
  return CHATTER.test(line) || (!STRUCTURE.test(line) && /^\p{Lu}\S*(?: |[.!]$)/u.test(line));
}

/** "The settings are as follows:" reads as a key, and would swallow what comes after it. */
function isLeadIn(line: string): boolean {
  return isSentence(line) || (/^\p{Lu}.*:$/u.test(line.trimEnd()) && line.split(" ").length > 3);
}

function withoutChat(answer: string): string {
  const lines = answer.split(/\r?\n/);
  const start = lines.findIndex((line) => line.trim() !== "" && !isLeadIn(line));
  const last = lines.findLastIndex((line) => line.trim() !== "" && !isSentence(line));
  if (start < 0) return "";
  // Without an empty line before it, a sentence may be the rest of a value.
  const end = lines[last + 1]?.trim() ? lines.length : last + 1;
  return lines.slice(start, end).join("\n");
}

export function yamlInReply(reply: Document, strict: boolean): string {
  const answer = answerOf(reply);
  // An indented fence is inside a value.
  const blocks = fencedBlocks(answer).filter(({ indent }) => indent === 0);
  const labelled = blocks.filter(({ language }) => LANGUAGES.includes(language));
  const candidates = labelled.length > 0 ? labelled : blocks.filter(({ language }) => !language);
  const text = onlyBlock(reply, candidates) ?? withoutChat(answer);
  if (strict && text.trim() !== answer.trim()) throw notAlone(reply);
  return `${text}\n`;
}
