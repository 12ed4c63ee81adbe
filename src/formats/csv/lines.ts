// From text to rows of cells, under a given separator.
import type { SheetRow } from "../../protocol/documents";
import { checkInterrupt, isError, PyIterator, str, type Value } from "../../runtime/core";
import { csvErrorType, makeDialect } from "../../stdlib/csv/dialect";
import { Reader } from "../../stdlib/csv/reader";
import { malformed } from "../problems";
import { unguarded } from "./formulas";

/** A row that has something in it. Its `line` counts from 1. */
export type Row = SheetRow;

/** How a row of nothing but empty values is written, so that it is no empty line. */
const EMPTY_VALUES = /^""[^"\w]*$/;

class Lines extends PyIterator {
  number = 0;
  /** Where the next line starts. */
  offset = 0;

  constructor(private readonly text: string) {
    super();
  }

  peek(): string | undefined {
    const { text, offset } = this;
    if (offset >= text.length) return undefined;
    return text.slice(offset, text.indexOf("\n", offset) + 1 || text.length);
  }

  next(): string | undefined {
    const line = this.peek();
    this.offset += line?.length ?? 0;
    this.number++;
    return line;
  }
}

function trimmed(cell: string): string {
  return unguarded(cell.trim());
}

/** Spaces around a cell are padding, unless they are inside its quotes. */
function trimmedUnlessQuoted(cell: string, source: string): string {
  const isPadded = cell.trim().length < cell.length;
  return isPadded && source.includes(`"${cell.replaceAll('"', '""')}"`)
    ? unguarded(cell)
    : trimmed(cell);
}

function quoteError(name: string, line: number, source: string, fault: string): unknown {
  const message = fault.startsWith("unexpected end")
    ? 'A quote (") in this row is never closed. Close it, or take it out'
    : 'A quoted cell in this row goes on after its closing quote. Close each quote ("), and write a quote inside a cell twice ("")';
  return malformed(name, "csv_quote", message, source.trimEnd(), `${name}:${line}`);
}

export function* rowsOf(name: string, text: string, separator: string): Generator<Row> {
  const lines = new Lines(text);
  const options = { delimiter: separator, skipinitialspace: true, strict: true };
  const dialect = makeDialect(undefined, new Map<string, Value>(Object.entries(options)));
  const reader = new Reader(lines, dialect, { fieldSize: Number.MAX_SAFE_INTEGER });

  for (let source = lines.peek(); source !== undefined; source = lines.peek()) {
    const { offset } = lines;
    const line = lines.number + 1;
    let cells: string[];
    if (source.includes('"')) {
      try {
        const quoted = (reader.next()?.items ?? []) as string[];
        const whole = text.slice(offset, lines.offset);
        cells = quoted.map((cell) => trimmedUnlessQuoted(cell, whole));
      } catch (thrown) {
        throw isError(thrown, csvErrorType) ? quoteError(name, line, source, str(thrown)) : thrown;
      }
    } else {
      checkInterrupt();
      lines.next();
      cells = source.split(separator).map(trimmed);
    }
    if (cells.some(Boolean) || EMPTY_VALUES.test(source)) yield { line, cells };
  }
}

const MARKDOWN_RULE = /^\s*(?=.*\|)\|?(?:\s*:?-+:?\s*(?:\||$))+\s*$/;

export function isMarkdownRule(line: string): boolean {
  return MARKDOWN_RULE.test(line);
}

/** The rows of a Markdown table. */
export function markdownRows(lines: string[]): Row[] {
  const rule = lines.findIndex(isMarkdownRule);
  return lines.flatMap((source, index) => {
    const cells = source
      .trim()
      .replace(/^\||(?<!\\)\|$/g, "")
      .split(/(?<!\\)\|/)
      .map((cell) => cell.trim().replaceAll("\\|", "|"))
      .map((cell) => (index < rule ? cell.replace(/^\*\*(.+)\*\*$/, "$1") : cell));
    return index !== rule && cells.some(Boolean) ? [{ line: index + 1, cells }] : [];
  });
}
