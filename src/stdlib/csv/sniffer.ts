// csv.Sniffer: guesses a dialect from a sample.
import {
  contains,
  defineMethods,
  NativeIterator,
  type PyType,
  toArray,
  type Value,
} from "../../runtime/core";
import { libraryClass } from "../support/classes";
import { csvError, dialectClass, dialectType, makeDialect, Quoting } from "./dialect";
import { Reader } from "./reader";

const USUAL_DELIMITERS = [",", "\t", ";", " ", ":", "|"];
/** The share of lines that must agree on how many delimiters a line has. */
const AGREEMENT = 0.9;
const ROWS_FOR_HEADER = 21;
const QUOTED_FIELD = /(?<=^|([^\w\n"']) ?)(["'])(?:(?!\2).|\2\2)*\2(?=([^\w\r\n"'])|$)/gms;
const NUMBER = /^\s*[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|nan|inf(inity)?)\s*$/i;

function mostCommon<Item>(items: Item[]): [item: Item | undefined, count: number] {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0] ?? [undefined, 0];
}

/** The character that comes the same number of times in the most lines. */
function steadiestCharacter(lines: string[], candidates: string[]): string | undefined {
  const scored = candidates.map((character) => {
    const [perLine, agreeing] = mostCommon(lines.map((line) => line.split(character).length - 1));
    const rank = USUAL_DELIMITERS.indexOf(character);
    return { character, agreeing: perLine ? agreeing : 0, rank: rank < 0 ? Infinity : rank };
  });
  return scored
    .filter(({ agreeing }) => agreeing >= AGREEMENT * lines.length)
    .sort((a, b) => b.agreeing - a.agreeing || a.rank - b.rank)[0]?.character;
}

function sniff(sample: string, allowed: Value = null): PyType {
  const isAllowed = (character: string | undefined): character is string =>
    character !== undefined && (allowed === null || contains(allowed, character));
  const lines = sample.split(/\r?\n/).filter((line) => line !== "");
  const quotedFields = [...sample.matchAll(QUOTED_FIELD)];
  const quotechar = mostCommon(quotedFields.map((match) => match[2]))[0] ?? '"';
  const neighbours = quotedFields.flatMap((match) => [match[1], match[3]]).filter(isAllowed);
  const characters = [...new Set(sample.match(/[\t -~]/g))].filter(isAllowed);
  // A sample is often cut in the middle of its last line.
  const delimiter =
    mostCommon(neighbours.filter((character) => character !== " "))[0] ??
    steadiestCharacter(lines, characters) ??
    neighbours[0] ??
    (lines.length > 10 ? steadiestCharacter(lines.slice(0, 10), characters) : undefined);
  if (delimiter === undefined) throw csvError("Could not determine delimiter");
  const afterDelimiters = lines[0].split(delimiter).slice(1);
  return dialectClass("dialect", dialectType, {
    delimiter,
    quotechar,
    doublequote: quotedFields.some(([field]) => field.slice(1, -1).includes(quotechar)),
    skipinitialspace:
      afterDelimiters.length > 0 && afterDelimiters.every((field) => field.startsWith(" ")),
    lineterminator: "\r\n",
    quoting: Quoting.Minimal,
  });
}

/** A header is unlike the columns below it that are all numbers, or all of one length. */
function hasHeader(sample: string): boolean {
  const lines = new NativeIterator(sample.split(/(?<=\n)/));
  const reader = new Reader(lines, makeDialect(sniff(sample)));
  const [header, ...rest] = [...reader].map((row) => toArray(row) as string[]);
  const rows = rest.slice(0, ROWS_FOR_HEADER).filter((row) => row.length === header.length);
  const kindOf = (field: string): number | string => (NUMBER.test(field) ? "number" : field.length);
  const votes = header.map((title, column): number => {
    const [kind, ...others] = new Set(rows.map((row) => kindOf(row[column])));
    if (others.length > 0) return 0;
    return kind === (kind === "number" ? kindOf(title) : title.length) ? -1 : 1;
  });
  return votes.reduce((sum, vote) => sum + vote, 0) > 0;
}

export const snifferType = libraryClass("csv.Sniffer");

defineMethods(snifferType, {
  "sniff(sample: str, delimiters?)": (_, sample, delimiters) => sniff(sample, delimiters),
  "has_header(sample: str)": (_, sample) => hasHeader(sample),
});
