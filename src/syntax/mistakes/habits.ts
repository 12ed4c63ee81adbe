// Explains what is right in another language, or in a terminal, but not in a script.
import * as T from "../lexer/tokens";
import { SourceError } from "../source";
import type { Failure } from "./diagnose";

export function foreignHabit({ previous, found, line, index }: Failure): SourceError | undefined {
  if (previous.tokenType === T.Else && found.tokenType === T.If) {
    const span = { start: previous.startOffset, end: T.endOf(found) };
    const hint = "Replace 'else if' with 'elif'.";
    return new SourceError("invalid syntax. Did you mean 'elif'?", span, hint);
  }
  if (previous.tokenType === T.Else && index === 1 && found.tokenType !== T.Newline) {
    const hint = "Put a colon right after else. To test another condition, write elif.";
    return new SourceError("expected ':'", T.spanOf(found), hint);
  }
  if (index === 0 && (found.image === "//" || found.image + line[1]?.image === "/*")) {
    return new SourceError("invalid syntax", T.spanOf(found), "Start a comment with #");
  }
  if (index === 1 && ["var", "let", "const"].includes(previous.image)) {
    const hint = `Remove ${previous.image}. Giving a name a value is enough: total = 0`;
    return new SourceError("invalid syntax", T.spanOf(previous), hint);
  }
  if (found.tokenType === T.LeftBrace && opensBlock(line)) {
    const hint =
      "In place of braces, end this line with a colon (:) and indent the lines under it.";
    return new SourceError("expected ':'", T.spanOf(found), hint);
  }
  const sign = previous.image;
  if ((sign === "+" || sign === "-") && line[index - 2]?.image === sign && found.image === "") {
    const span = { start: line[index - 2].startOffset, end: T.endOf(previous) };
    return new SourceError("invalid syntax", span, `Write ${sign}= 1 in place of ${sign}${sign}`);
  }
  return undefined;
}

function opensBlock(line: Failure["line"]): boolean {
  const isHeader = [T.If, T.Elif, T.While, T.For, T.Def, T.Class].includes(line[0].tokenType);
  return isHeader && line.at(-2)?.tokenType === T.RightBrace;
}

export function pastedPrompt({ text, found, index }: Failure): SourceError | undefined {
  const start = found.startOffset;
  if (index > 0 || !text.startsWith(">>>", start)) return undefined;
  return new SourceError(
    "invalid syntax: a copied '>>>' prompt",
    { start, end: start + 3 },
    "Remove the >>> and ... that start the lines, and any output that was copied with them.",
  );
}

export function printStatement({ text, previous, found, line }: Failure): SourceError | undefined {
  if (previous.image !== "print" || !/^[\w"'{]/.test(found.image)) return undefined;
  const end = T.endOf(line[line.length - 1]);
  const rest = text.slice(found.startOffset, end);
  return new SourceError(
    "Missing parentheses in call to 'print'. Did you mean print(...)?",
    { start: previous.startOffset, end },
    `Put parentheses around what to print: print(${/^.{1,50}$/.test(rest) ? rest : "..."})`,
  );
}
