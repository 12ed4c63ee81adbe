// What to say about characters that have no meaning outside quotes.
import { lineBefore } from "../../common/lines";
import { SourceError } from "../source";

const HINTS: [characters: string, hint: string][] = [
  ["“”„‟«»″", 'Use straight quotes (") in place of curly ones. A word processor changes them.'],
  ["‘’‚‛´′", "Use straight quotes (') in place of curly ones. A word processor changes them."],
  ["→⟶➔➜➝⇒", "Type the arrow as two characters: ->"],
  ["–—−‐‑", "Use the plain minus sign on your keyboard: -"],
  ["×", "Use * to multiply."],
  ["÷", "Use / to divide."],
  ["≤", "Type it as two characters: <="],
  ["≥", "Type it as two characters: >="],
  ["≠", "Type it as two characters: !="],
  ["、", "Use a plain comma: ,"],
  ["。", "Use a plain dot: ."],
  ["!", "Write not in place of !, as in: if not done. If this is text, put it in quotes."],
  ["$", "Names and numbers are written without $. If this is text, put it in quotes."],
  ["?", "If this is text, put it in quotes. To choose a value, write: a if condition else b"],
  ["`", 'Put text in straight quotes ("), not in backticks.'],
];

/** Operators of other languages, and what to write for each. */
export const FOREIGN_OPERATORS = new Map([
  ["&&", "and"],
  ["||", "or"],
  ["=>", "->"],
  ["=<", "<="],
  ["<>", "!="],
  ["===", "=="],
  ["!==", "!="],
]);

export function strayCharacter(text: string, start: number): SourceError {
  for (const [written, usual] of FOREIGN_OPERATORS) {
    if (!text.startsWith(written, start)) continue;
    const isComparison =
      written === "=>" && /\b(?:if|elif|while) [^"']*$/.test(lineBefore(text, start));
    const meant = isComparison ? ">=" : usual;
    const span = { start, end: start + written.length };
    const hint = `Replace '${written}' with '${meant}'.`;
    return new SourceError(`invalid syntax. Did you mean '${meant}'?`, span, hint);
  }
  if (text[start] === "\\") return strayBackslash(text, start);
  if (text.startsWith("```", start) && lineBefore(text, start).trim() === "") {
    return new SourceError(
      "invalid syntax: a Markdown code fence",
      { start, end: start + 3 },
      "Delete the lines that start with ```. They were copied along with the code.",
    );
  }
  const code = text.codePointAt(start) as number;
  const char = String.fromCodePoint(code);
  const span = { start, end: start + char.length };
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  if (/\p{C}|\p{Z}|\p{Default_Ignorable_Code_Point}/u.test(char)) {
    const hint = /\p{Zs}/u.test(char)
      ? "This looks like a space but is a special one, often copied from a web page. " +
        "Delete it and type an ordinary space."
      : "There is an invisible character here. Delete it, or type the line again.";
    return new SourceError(`invalid non-printable character ${number}`, span, hint);
  }
  const message = code < 0x80 ? "invalid syntax" : `invalid character '${char}' (${number})`;
  return new SourceError(message, span, hintFor(char));
}

function hintFor(char: string): string {
  const known = HINTS.find(([characters]) => characters.includes(char));
  if (known) return known[1];
  const plain = char.normalize("NFKC");
  if (/^[!-/:-~]+$/.test(plain)) return `It only looks like ${plain} so type that in its place.`;
  return "Remove it. If it is part of some text, put that text in quotes.";
}

function strayBackslash(text: string, start: number): SourceError {
  const span = { start, end: start + 1 };
  const rest = text.slice(start + 1);
  if (rest === "" || rest === "\n") {
    return new SourceError("unexpected EOF while parsing", span, "Remove this last backslash.");
  }
  return new SourceError(
    "unexpected character after line continuation character",
    span,
    /^[ \t]+(?:[\n#]|$)/.test(rest)
      ? "Delete everything after the backslash on this line, spaces included."
      : "If this is a path or other text, put it in quotes. To divide, use /",
  );
}
