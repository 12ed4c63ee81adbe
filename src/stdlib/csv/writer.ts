// csv.writer.

import { patternEscape } from "../../common/escapes";
import {
  callable,
  codePointLength,
  defineMethods,
  defineProperties,
  findAttribute,
  findIterator,
  isCallable,
  iterate,
  nativeType,
  PyObject,
  str,
  strValue,
  typeError,
  typeName,
  type Value,
} from "../../runtime/core";
import { isPlainTextStream } from "../../runtime/io/text-stream";
import { isNumber } from "../support/numbers";
import { csvError, type Dialect, Quoting } from "./dialect";

export class Writer extends PyObject {
  /** Matches each character that cannot stand in a field as it is. */
  private readonly special: RegExp;
  private readonly write: Value;

  constructor(
    private readonly file: Value,
    readonly dialect: Dialect,
  ) {
    super();
    this.write = findAttribute(file, "write") ?? null;
    if (!isCallable(this.write)) {
      throw typeError(
        'argument 1 must have a "write" method',
        "Pass a file from open(name, 'w', newline=''), not the file's name.",
      );
    }
    const { delimiter, quotechar, escapechar, lineterminator } = dialect.format;
    const characters = [...`${delimiter}${quotechar ?? ""}${escapechar ?? ""}${lineterminator}`];
    const codes = characters.map((character) => patternEscape(character.codePointAt(0) as number));
    this.special = new RegExp(`[${codes.join("")}]`, "gu");
  }

  /** Gives what the file's `write` does. */
  writeRow(row: Value): Value {
    const { delimiter, lineterminator, quotechar, quoting } = this.dialect.format;
    const values = findIterator(row);
    if (values === undefined) throw csvError(`iterable expected, not ${typeName(row)}`);
    let line = "";
    let count = 0;
    for (let value = values.next(); value !== undefined; value = values.next())
      line += count++ === 0 ? this.field(value) : delimiter + this.field(value);
    // An empty line would be read back as a row of no fields.
    if (count === 1 && line === "") {
      if (quoting === Quoting.None) throw csvError("single empty field record must be quoted");
      line = `${quotechar}${quotechar}`;
    }
    line += lineterminator;
    if (!isPlainTextStream(this.file)) return callable(this.write).call1(line);
    this.file.write(line);
    return codePointLength(line);
  }

  private field(value: Value): string {
    const { quoting, quotechar, escapechar, doublequote } = this.dialect.format;
    let text = value === null ? "" : (strValue(value) ?? str(value));
    let isQuoted = quoting === Quoting.All || (quoting === Quoting.NonNumeric && !isNumber(value));
    this.special.lastIndex = 0;
    if (this.special.test(text)) {
      text = text.replace(this.special, (character) => {
        const isQuote = character === quotechar;
        if (quoting !== Quoting.None && (isQuote ? doublequote : character !== escapechar)) {
          isQuoted = true;
          return isQuote ? character + character : character;
        }
        if (escapechar === null) throw csvError("need to escape, but no escapechar set");
        return escapechar + character;
      });
    }
    return isQuoted ? quotechar + text + quotechar : text;
  }
}

const writerType = nativeType("_csv.writer", Writer, { final: true, qualified: true });

defineMethods(writerType, {
  "writerow(row, /)": (self, row) => self.writeRow(row),
  "writerows(rows, /)": (self, rows) => {
    for (const row of iterate(rows)) self.writeRow(row);
  },
});
defineProperties(writerType, { dialect: (self) => self.dialect });
