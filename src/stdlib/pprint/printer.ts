// Breaks a value over several lines where its one-line form is too wide.
import { codePointLength, type Value } from "../../runtime/core";
import { OneLinePrinter, type Options } from "./one-line";

/** Where a value is printed. */
export interface Place {
  column: number;
  /** How many characters follow it on its last line. */
  trailing: number;
  /** How many containers it is in. */
  level: number;
}

/** Prints one kind of value over several lines. `place.level` already counts the value itself. */
export type Shape = (printer: Printer, value: Value, place: Place) => string;

export function newLine(column: number): string {
  return `\n${" ".repeat(column)}`;
}

/** The place that is left between two pieces of text. */
export function between(place: Place, before: string, after: string): Place {
  return {
    column: place.column + codePointLength(before),
    trailing: place.trailing + after.length,
    level: place.level,
  };
}

export class Printer extends OneLinePrinter {
  constructor(
    options: Options,
    private readonly shapeOf: (value: Value) => Shape | undefined,
  ) {
    super(options);
  }

  print(value: Value, place: Place): string {
    if (this.open.has(value)) return this.cycle(value);
    const text = this.line(value, place.level);
    const fits = codePointLength(text) <= this.options.width - place.column - place.trailing;
    const shape = fits ? undefined : this.shapeOf(value);
    if (shape === undefined) return text;
    return this.inside(value, () => shape(this, value, { ...place, level: place.level + 1 }));
  }

  /** One value a line, each after its label. The first goes on the current line. */
  rows(rows: readonly (readonly [label: string, value: Value])[], place: Place): string {
    const printed = rows.map(([label, value], i) => {
      const trailing = i === rows.length - 1 ? place.trailing : 1;
      return label + this.print(value, between({ ...place, trailing }, label, ""));
    });
    return printed.join(`,${newLine(place.column)}`);
  }

  /** What follows a dict's `{`, which stands at `place`. */
  entries(entries: readonly (readonly [Value, Value])[], place: Place): string {
    const rows = entries.map(
      ([key, value]) => [`${this.line(key, place.level)}: `, value] as const,
    );
    return this.padding() + this.rows(rows, this.indented(place));
  }

  /** What follows a list's `[`, which stands at `place`. */
  items(items: readonly Value[], place: Place): string {
    const inner = this.indented(place);
    const text = this.options.compact
      ? this.packed(items, inner)
      : this.rows(
          items.map((item) => ["", item]),
          inner,
        );
    return this.padding() + text;
  }

  private padding(): string {
    return " ".repeat(Math.max(0, this.options.indent - 1));
  }

  private indented(place: Place): Place {
    return { ...place, column: place.column + this.options.indent };
  }

  /** As many items on each line as fit. One that fits on no line is broken up in its turn. */
  private packed(items: readonly Value[], place: Place): string {
    const lines: string[][] = [];
    let used = 0;
    let isLineOpen = false;
    for (const [i, item] of items.entries()) {
      const isLast = i === items.length - 1;
      const room = this.options.width - place.column + 1 - (isLast ? place.trailing : 0);
      const text = this.line(item, place.level);
      const needed = codePointLength(text) + ", ".length;
      if (isLineOpen && used + needed <= room) {
        lines[lines.length - 1].push(text);
        used += needed;
        continue;
      }
      isLineOpen = needed <= room;
      used = needed;
      lines.push([
        isLineOpen ? text : this.print(item, isLast ? place : { ...place, trailing: 1 }),
      ]);
    }
    return lines.map((line) => line.join(", ")).join(`,${newLine(place.column)}`);
  }
}
