// The source lines of a traceback, and the marks under them.
import { disk } from "../../runtime/system/disk";

/** From the loosest to the tightest. */
const BINARY_OPERATORS = [
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "//", "%", "@"],
  ["**"],
];
const TOKEN =
  /[a-zA-Z]{0,2}(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\d[\d_.]*[eE][-+]\d+|[\p{L}\p{N}_]+|\*\*|\/\/|<<|>>|\S/gu;
/** With one of these outside its brackets, an expression is neither arithmetic nor a subscript. */
const LOOSER = /^(?:[<>=!,:]|and|or|not|in|is|if|for|lambda|return|raise|assert|del|yield|with)$/;

interface Token {
  text: string;
  start: number;
  end: number;
}

export function sourceLine(path: string, line: number): string {
  if (!disk.find(path)?.isFile()) return "";
  return disk.readFile(path).toString().split("\n")[line - 1] ?? "";
}

/** A bracketed part counts as one token, under the name of its opening bracket. */
function outerTokens(expression: string): Token[] | undefined {
  const tokens: Token[] = [];
  let depth = 0;
  for (const { 0: text, index: start } of expression.matchAll(TOKEN)) {
    if (depth === 0) tokens.push({ text, start, end: start });
    tokens[tokens.length - 1].end = start + text.length;
    if ("([{".includes(text)) depth++;
    if (")]}".includes(text)) depth--;
  }
  return depth === 0 ? tokens : undefined;
}

/** The operator of an arithmetic expression, or the brackets of a subscript. */
function focusOf(expression: string): Token | undefined {
  const tokens = outerTokens(expression) ?? [];
  if (tokens.some(({ text }) => LOOSER.test(text))) return undefined;
  const isOperator = ({ text }: Token): boolean =>
    text === "~" || BINARY_OPERATORS.flat().includes(text);
  const infixes = tokens.filter((_, index) => index > 0 && !isOperator(tokens[index - 1]));
  for (const level of BINARY_OPERATORS) {
    const found = infixes.filter(({ text }) => level.includes(text));
    if (found.length > 0) return found.at(level[0] === "**" ? 0 : -1);
  }
  const last = infixes.at(-1);
  return last?.text === "[" && last === tokens.at(-1) && !isOperator(tokens[0]) ? last : undefined;
}

/** What goes under the trimmed line. Nothing does when the whole line is to blame. */
export function marksUnder(line: string, column: number, endColumn: number): string | undefined {
  const marked = line.slice(column, endColumn).trimEnd();
  const focus = focusOf(marked);
  if (focus === undefined && marked.length >= line.trim().length) return undefined;
  const cover = (mark: string, text: string): string => mark.repeat([...text].length);
  const indent = cover(" ", line.slice(0, column).trimStart());
  if (focus === undefined) return indent + cover("^", marked);
  const { start, end } = focus;
  return (
    indent +
    cover("~", marked.slice(0, start)) +
    cover("^", marked.slice(start, end)) +
    cover("~", marked.slice(end))
  );
}
