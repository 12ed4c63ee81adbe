// Explains why the grammar stopped at a token. The first explanation that fits is the one shown.
import { type IToken, type TokenType, tokenMatcher } from "chevrotain";
import * as T from "../lexer/tokens";
import { SourceError } from "../source";
import { foreignHabit, pastedPrompt, printStatement } from "./habits";
import { BLOCK_KEYWORDS, INNER_KEYWORDS, LINE_KEYWORDS, misspeltKeyword } from "./keywords";
import { APOSTROPHE_HINT } from "./strings";

export interface Failure {
  text: string;
  /** The token that no rule could take, and the one before it. */
  found: IToken;
  previous: IToken;
  /** Set when only one type of token would have done. */
  expected: TokenType | undefined;
  /** The rules that were being read, outermost first. */
  rules: string[];
  /** The tokens of the logical line, and the place of `found` among them. */
  line: IToken[];
  index: number;
}

type Explanation = (failure: Failure) => SourceError | undefined;

const EXPLANATIONS: Explanation[] = [
  unexpectedIndent,
  pastedPrompt,
  foreignHabit,
  printStatement,
  apostrophe,
  misspelling,
  strandedClause,
  reservedWord,
  assignmentForComparison,
  misplacedArrow,
  missingPart,
  missingSeparator,
];

export function diagnose(failure: Failure): SourceError {
  for (const explain of EXPLANATIONS) {
    const error = explain(failure);
    if (error) return error;
  }
  return unexpectedToken(failure);
}

function unexpectedIndent({ found }: Failure): SourceError | undefined {
  if (found.tokenType !== T.Indent) return undefined;
  return new SourceError(
    "unexpected indent",
    T.spanOf(found),
    "Line this up with the line above. Indent further only after a line that ends in a colon.",
    "IndentationError",
  );
}

function apostrophe({ previous, found }: Failure): SourceError | undefined {
  const endsText = previous.tokenType === T.PlainString || previous.tokenType === T.FStringEnd;
  if (!endsText || T.endOf(previous) !== found.startOffset || !/^\w/.test(found.image)) {
    return undefined;
  }
  const hint = previous.image.endsWith("'")
    ? APOSTROPHE_HINT
    : 'This quote ends the text. To keep it as part of the text, write \\" in its place.';
  const span = { start: found.startOffset - 1, end: T.endOf(found) };
  return new SourceError("invalid syntax. Is this intended to be part of the string?", span, hint);
}

function misspelling({ line, index, found, previous }: Failure): SourceError | undefined {
  const hasColon = line.some((token) => token.tokenType === T.Colon);
  const isHeader = line.at(-2)?.tokenType === T.Colon || (hasColon && index === 1);
  return (
    (isHeader ? misspeltKeyword(line[0], BLOCK_KEYWORDS) : undefined) ??
    (index === 1 ? misspeltKeyword(line[0], LINE_KEYWORDS) : undefined) ??
    (startsValue(line[index + 1]) ? misspeltKeyword(found, INNER_KEYWORDS) : undefined) ??
    (startsValue(found) ? misspeltKeyword(previous, ["not", "lambda", "await"]) : undefined)
  );
}

const CLAUSE_OWNERS = new Map([
  [T.Elif, "if"],
  [T.Else, "if"],
  [T.Except, "try"],
  [T.Finally, "try"],
]);

function strandedClause({ found, index, line }: Failure): SourceError | undefined {
  const isCase = line[0].tokenType === T.Case && line.at(-2)?.tokenType === T.Colon && index === 1;
  if (isCase) {
    const hint = "Indent each case under a line such as: match value:";
    return new SourceError("invalid syntax: 'case' without 'match'", T.spanOf(line[0]), hint);
  }
  const owner = CLAUSE_OWNERS.get(found.tokenType);
  if (!owner || index > 0) return undefined;
  return new SourceError(
    `invalid syntax: '${found.image}' without '${owner}'`,
    T.spanOf(found),
    `Line this ${found.image} up with its ${owner}, and indent all the lines between them.`,
  );
}

function reservedWord({
  found,
  previous,
  expected,
  line,
  index,
}: Failure): SourceError | undefined {
  const isAssigned = line[index + 1]?.tokenType === T.Equals;
  let word: IToken | undefined;
  if (isKeyword(found) && (expected === T.Name || isAssigned)) word = found;
  else if (isKeyword(previous) && found.tokenType === T.Equals) word = previous;
  if (!word) return undefined;
  return new SourceError(
    `invalid syntax: '${word.image}' is a reserved word`,
    T.spanOf(word),
    `Choose another name, such as ${word.image}_`,
  );
}

function assignmentForComparison({ found, previous, rules }: Failure): SourceError | undefined {
  if (found.tokenType !== T.Equals || !endsValue(previous)) return undefined;
  return new SourceError(
    "invalid syntax. Maybe you meant '==' or ':=' instead of '='?",
    T.spanOf(found),
    rules.at(-1) === "braces"
      ? 'In a dictionary, put a colon between a key and its value: {"name": "Ada"}'
      : "Use == to compare two values. A single = gives a name a value.",
  );
}

function misplacedArrow({ found, previous, line, index }: Failure): SourceError | undefined {
  if (previous.tokenType === T.Arrow) {
    const hint = "Name a type after the arrow, as in -> str or -> JSON";
    return new SourceError("expected a type after '->'", T.spanOf(previous), hint);
  }
  const followsArrow = line.slice(0, index).some((token) => token.tokenType === T.Arrow);
  const continuesValue = found.tokenType === T.If || tokenMatcher(found, T.Infix);
  const isStrayArrow = found.tokenType === T.Arrow && endsValue(previous);
  if (!isStrayArrow && !(followsArrow && continuesValue && endsValue(previous))) return undefined;
  return new SourceError(
    "invalid syntax",
    T.spanOf(found),
    'To use the result of an action here, put the action in parentheses: ("..." -> int)',
  );
}

function missingPart({ expected, found, previous, rules }: Failure): SourceError | undefined {
  const span = T.spanOf(found);
  const rule = rules.at(-1);
  if (expected === T.Colon && (rule === "braces" || rule === "entry")) {
    const hint = 'Give each key a colon and a value: {"name": "Ada"}';
    return new SourceError("':' expected after dictionary key", T.spanOf(previous), hint);
  }
  if (expected === T.Colon && found.tokenType === T.Comma && rules.at(-2) === "handler") {
    const hint = "Write them like this: except (ValueError, KeyError):";
    return new SourceError("multiple exception types must be parenthesized", span, hint);
  }
  if (expected === T.Colon && found.tokenType === T.Newline) {
    return new SourceError("expected ':'", span, "Add a colon (:) at the end of this line.");
  }
  if (expected === T.Colon && rules.at(-2) === "functionDef" && /^[-=>]+$/.test(found.image)) {
    const hint = "Write the arrow before a type as ->, with no space inside it.";
    return new SourceError("expected ':'", span, hint);
  }
  if (expected === T.Colon) {
    const hint = `Put a colon (:) before ${quoted(found)}, or check for a missing operator.`;
    return new SourceError("expected ':'", span, hint);
  }
  if (expected === T.Else) {
    const hint = "Say what the value is otherwise: a if condition else b";
    return new SourceError("expected 'else' after 'if' expression", span, hint);
  }
  if (expected === T.LeftParen && rule === "functionDef") {
    const hint =
      "Follow the function's name, which has no spaces, with parentheses: def my_task():";
    return new SourceError("expected '('", span, hint);
  }
  if (expected === T.In) {
    return new SourceError("expected 'in'", span, "Write a loop like this: for item in items");
  }
  if (expected === T.Import) {
    const hint = "Name what to import, like this: from math import sqrt";
    return new SourceError("expected 'import'", span, hint);
  }
  if (expected === T.Case) {
    const hint = "Directly under match, start each line with case, as in: case 1:";
    return new SourceError("expected 'case'", span, hint);
  }
  return undefined;
}

function missingSeparator({ previous, found, expected }: Failure): SourceError | undefined {
  if (!endsValue(previous) || !startsValue(found)) return undefined;
  const span = { start: previous.startOffset, end: T.endOf(found) };
  if (expected === T.RightParen || expected === T.RightBracket || expected === T.RightBrace) {
    const hint = "Put a comma between the items. If this is text, put it in quotes.";
    return new SourceError("invalid syntax. Perhaps you forgot a comma?", span, hint);
  }
  return new SourceError(
    "invalid syntax",
    span,
    "If this is text, put it in quotes, or start a note with #. " +
      "If it is one name, join its words with _. Otherwise an operator, such as = or +, is missing.",
  );
}

function unexpectedToken({ found, previous, rules }: Failure): SourceError {
  const message = rules.includes("field") ? "f-string: invalid syntax" : "invalid syntax";
  if (found.image !== "") {
    const hint = `${quoted(found)} cannot come here. Remove it, or add what is missing before it.`;
    return new SourceError(message, T.spanOf(found), hint);
  }
  const hint =
    previous.image === ""
      ? "Something is missing here. Finish what the line starts, or remove it."
      : `The line stops too soon. Add what should follow ${quoted(previous)}, or remove it.`;
  return new SourceError(message, T.spanOf(found), hint);
}

function quoted(token: IToken): string {
  return token.tokenType === T.PlainString ? "this text" : `'${token.image}'`;
}

function isKeyword(token: IToken): boolean {
  return /^[a-z]+$/i.test(token.tokenType.LABEL ?? "") && !tokenMatcher(token, T.Name);
}

function isAny(token: IToken | undefined, types: TokenType[]): boolean {
  return token !== undefined && types.some((type) => tokenMatcher(token, type));
}

const VALUES = [T.Name, T.Numeral, T.PlainString, T.Singleton];

function startsValue(token: IToken | undefined): boolean {
  return isAny(token, [...VALUES, T.FStringStart, T.LeftParen, T.LeftBracket, T.LeftBrace, T.Not]);
}

function endsValue(token: IToken): boolean {
  return isAny(token, [...VALUES, T.FStringEnd, T.RightParen, T.RightBracket, T.RightBrace]);
}
