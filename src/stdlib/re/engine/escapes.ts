// Escapes that stand for characters, and sets in brackets.
import { CONTROL_ESCAPES, HEX_ESCAPE_DIGITS } from "../../../common/escapes";
import { notImplementedError } from "../../../runtime/core";
import { type Cursor, DIGIT, OCTAL_DIGIT } from "./cursor";
import type { Category, CharacterNode } from "./tree";

/** Whether a backslash and the digit just taken begin a character code, not a group's number. */
export function startsOctal(cursor: Cursor): boolean {
  const digits = cursor.peek(-1) + cursor.peek() + cursor.peek(1);
  return /^0|^[0-7]{3}/.test(digits);
}

/** The rest of an octal escape whose first digit was just taken. */
export function readOctal(cursor: Cursor): number {
  const start = cursor.position - 2;
  const code = Number.parseInt(cursor.peek(-1) + cursor.takeWhile(OCTAL_DIGIT, 2), 8);
  if (code <= 0o377) return code;
  throw cursor.error(`octal escape value ${cursor.since(start)} outside of range 0-0o377`, start);
}

/** The rest of a group's number whose first digit was just taken. */
export function readGroupNumber(cursor: Cursor): number {
  return Number(cursor.peek(-1) + cursor.takeWhile(DIGIT, 1));
}

function readHex(cursor: Cursor, count: number): number {
  const start = cursor.position - 2;
  const digits = cursor.takeWhile(/[\da-f]/i, count);
  if (digits.length < count) throw cursor.error(`incomplete escape ${cursor.since(start)}`, start);
  const code = Number.parseInt(digits, 16);
  if (code > 0x10ffff) throw cursor.error(`bad escape ${cursor.since(start)}`, start);
  return code;
}

/** What `unit`, just taken, stands for. An escape may go on past it. */
export function readMember(cursor: Cursor, unit: string): number | Category {
  if (unit[0] !== "\\") return unit.codePointAt(0) as number;
  const letter = unit.slice(1);
  if (!/[a-z\d]/i.test(letter)) return letter.codePointAt(0) as number;
  if (/[dsw]/i.test(letter)) return letter as Category;
  if (OCTAL_DIGIT.test(letter)) return readOctal(cursor);
  const control = CONTROL_ESCAPES.get(letter);
  if (control !== undefined) return control.charCodeAt(0);
  const hexDigits = HEX_ESCAPE_DIGITS[letter];
  if (hexDigits !== undefined && (letter === "x" || !cursor.isBytes))
    return readHex(cursor, hexDigits);
  if (letter === "N" && !cursor.isBytes) {
    if (cursor.peek() !== "{") throw cursor.error("missing {");
    throw notImplementedError(
      "a pattern cannot name a character with \\N{...}",
      "Write the character itself, or its code as \\uXXXX.",
    );
  }
  throw cursor.error(`bad escape ${unit}`, cursor.position - 2);
}

export type Members = Pick<CharacterNode, "ranges" | "categories" | "isNegated">;

export function membersOf(member: number | Category): Members {
  return typeof member === "number"
    ? { ranges: [[member, member]], categories: [], isNegated: false }
    : { ranges: [], categories: [member], isNegated: false };
}

/** The rest of a set whose `[` was just taken. */
export function readSet(cursor: Cursor): Members {
  const start = cursor.position - 1;
  const set: Members = { ranges: [], categories: [], isNegated: cursor.accept("^") };
  // The first member may be a `]`.
  do {
    if (cursor.isAtEnd) throw cursor.error("unterminated character set", start);
    const firstUnit = cursor.takeUnit();
    const first = readMember(cursor, firstUnit);
    if (cursor.peek() === "-" && cursor.peek(1) !== "]" && cursor.peek(1) !== "") {
      cursor.take();
      const lastUnit = cursor.takeUnit();
      const last = readMember(cursor, lastUnit);
      if (typeof first !== "number" || typeof last !== "number" || last < first) {
        const range = `${firstUnit}-${lastUnit}`;
        throw cursor.error(`bad character range ${range}`, cursor.position - [...range].length);
      }
      set.ranges.push([first, last]);
    } else if (typeof first === "number") set.ranges.push([first, first]);
    else set.categories.push(first);
  } while (!cursor.accept("]"));
  return set;
}
