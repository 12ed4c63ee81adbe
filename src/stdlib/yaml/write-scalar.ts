// Chooses the quoting of a scalar, and wraps it, so that the text is the one that PyYAML writes.
import type { Page } from "./page";

const PRINTABLE = /^[\n -~]*$/;
/** Leaves out the line breaks beyond ASCII, so that they are always escaped. */
const PRINTABLE_UNICODE =
  /^[\n -~\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10fffe}]*$/u;
const NOT_PLAIN = /^[ #,[\]{}&*!|>'"%@`]|^[-?]( |$)|^(---|\.\.\.)|:( |$)| #| $|\n/;
const NOT_PLAIN_IN_FLOW = /[,?[\]{}:]/;
const ESCAPE_LETTERS = new Map(
  [...'\0\x07\b\t\n\v\f\r\x1b"\\\x85\u2028\u2029'].map((character, index) => [
    character,
    '0abtnvfre"\\NLP'[index],
  ]),
).set("\xa0", "_");

export interface ScalarPlace {
  /** The column of continuation lines. */
  indent: number;
  indentStep: number;
  isInFlow: boolean;
  /** A key that stays on one line. */
  isKey: boolean;
  allowsUnicode: boolean;
}

function isPrintable(text: string, { allowsUnicode }: ScalarPlace): boolean {
  return (allowsUnicode ? PRINTABLE_UNICODE : PRINTABLE).test(text);
}

/** The style asked for, if it can hold the text. "" is the plain style. */
export function chooseStyle(
  text: string,
  wanted: string | undefined,
  mayBePlain: boolean,
  place: ScalarPlace,
): string {
  if (!isPrintable(text, place) || text.includes(" \n")) return '"';
  const isCramped = place.isInFlow || place.isKey;
  if (wanted === "|" || wanted === ">") return isCramped || /^$| $/.test(text) ? '"' : wanted;
  const isAmbiguous = NOT_PLAIN.test(text) || (place.isInFlow && NOT_PLAIN_IN_FLOW.test(text));
  if (wanted === undefined && mayBePlain && !isAmbiguous && !(isCramped && text === "")) return "";
  return wanted === '"' || text.includes("\n ") ? '"' : "'";
}

export function writeScalar(page: Page, text: string, style: string, place: ScalarPlace): void {
  if (style === '"') {
    writeEscaped(page, text, place);
  } else if (style === "|" || style === ">") {
    writeBlock(page, text, style, place);
  } else if (style !== "" || text !== "") {
    page.word(style);
    writeWrapped(page, style === "" ? text : text.replaceAll("'", "''"), place);
    page.append(style);
  }
}

/** A lone space may become a line break, and so a real line break takes an empty line. */
function writeWrapped(page: Page, text: string, { indent, isKey }: ScalarPlace): void {
  const pieces = text.match(/ +|\n+|[^ \n]+/g) ?? [];
  for (const [index, piece] of pieces.entries()) {
    const isInner = index > 0 && index < pieces.length - 1;
    if (piece.startsWith("\n")) {
      for (let count = 0; count <= piece.length; count++) page.breakLine();
      page.indentTo(indent);
    } else if (piece === " " && isInner && page.isPastWidth && !isKey) {
      page.indentTo(indent);
    } else {
      page.append(piece);
    }
  }
}

function escapeOf(character: string, place: ScalarPlace): string | undefined {
  const code = character.codePointAt(0) as number;
  if (code <= 0xffff && !/["\\\n]/.test(character) && isPrintable(character, place))
    return undefined;
  const [letter, width] = code <= 0xff ? ["x", 2] : code <= 0xffff ? ["u", 4] : ["U", 8];
  return `\\${ESCAPE_LETTERS.get(character) ?? letter + code.toString(16).toUpperCase().padStart(width, "0")}`;
}

/** A long line is cut with a backslash: after an escape, or before a space or what follows an escape. */
function writeEscaped(page: Page, text: string, place: ScalarPlace): void {
  const characters = [...text];
  const cutBefore = (index: number, slack: number): void => {
    if (place.isKey || page.column - slack <= page.width) return;
    page.append("\\");
    page.indentTo(place.indent);
    page.append(characters[index] === " " ? "\\" : "");
  };
  page.word('"');
  let followsEscape = false;
  for (const [index, character] of characters.entries()) {
    const isInner = index > 0 && index < characters.length - 1;
    const escaped = escapeOf(character, place);
    if (isInner && !escaped && (character === " " || followsEscape)) cutBefore(index, 0);
    page.append(escaped ?? character);
    if (isInner && escaped) cutBefore(index + 1, 1);
    followsEscape = escaped !== undefined;
  }
  page.append('"');
}

/** Whether a block scalar ends in empty lines, which the end of a document must then mark. */
export function keepsEmptyLines(text: string): boolean {
  return /(^|\n)\n$/.test(text);
}

function writeBlock(page: Page, text: string, style: string, place: ScalarPlace): void {
  const indentation = /^[ \n]/.test(text) ? place.indentStep : "";
  const chomping = keepsEmptyLines(text) ? "+" : text.endsWith("\n") ? "" : "-";
  page.word(`${style}${indentation}${chomping}`);
  page.breakLine();
  let isAfterProse = false;
  for (const line of text.replace(/\n$/, "").split("\n")) {
    if (line !== "") {
      // Folding would join two lines of prose, unless an empty line parts them.
      const isProse = style === ">" && !line.startsWith(" ");
      if (isProse && isAfterProse) page.breakLine();
      isAfterProse = isProse;
      page.indentTo(place.indent);
      if (isProse) writeWrapped(page, line, place);
      else page.append(line);
    }
    page.breakLine();
  }
}
