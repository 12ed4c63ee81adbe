// Long strings and bytes, printed as adjacent literals.
import {
  asBytes,
  callMethod,
  codePointLength,
  PyBytes,
  repr,
  toArray,
  type Value,
} from "../../runtime/core";
import { SPACES } from "../../runtime/types/str/characters";
import { between, newLine, type Place, type Printer } from "./printer";

const WORD = new RegExp(`[^${SPACES}]+[${SPACES}]*|[${SPACES}]+`, "gu");
const BYTES_A_PIECE = 4;

/** Joins pieces into literals that are as long as fit. The last must leave room for `trailing`. */
function pack(
  pieces: string[],
  room: number,
  trailing: number,
  show: (text: string) => string,
): string[] {
  const literals: string[] = [];
  let pending = "";
  for (const [i, piece] of pieces.entries()) {
    const limit = i === pieces.length - 1 ? room - trailing : room;
    if (pending !== "" && codePointLength(show(pending + piece)) > limit) {
      literals.push(show(pending));
      pending = "";
    }
    pending += piece;
  }
  return [...literals, show(pending)];
}

/** Literals that stand alone need brackets to be one expression. */
function placeOfLiterals(place: Place): Place {
  return place.level === 1 ? between(place, "(", ")") : place;
}

function stack(literals: string[], { column, level }: Place): string {
  const text = literals.join(newLine(column));
  return level === 1 ? `(${text})` : text;
}

export function printString({ options }: Printer, value: Value, outer: Place): string {
  const place = placeOfLiterals(outer);
  const lines = toArray(callMethod(value, "splitlines", true)) as string[];
  const literals = lines.flatMap((line, i) => {
    const trailing = i === lines.length - 1 ? place.trailing : 0;
    return pack(line.match(WORD) ?? [], options.width - place.column, trailing, repr);
  });
  return literals.length > 1 ? stack(literals, place) : repr(value);
}

export function printBytes({ options }: Printer, value: Value, outer: Place): string {
  const text = Buffer.from(asBytes(value)).toString("latin1");
  const show = (part: string): string => repr(new PyBytes(Buffer.from(part, "latin1")));
  if (text.length <= BYTES_A_PIECE) return show(text);
  const place = placeOfLiterals(outer);
  const pieces = text.match(new RegExp(`.{1,${BYTES_A_PIECE}}`, "gs")) ?? [];
  // CPython leaves room for what follows only after a short last piece.
  const trailing = text.length % BYTES_A_PIECE === 0 ? 0 : place.trailing;
  return stack(pack(pieces, options.width - place.column, trailing, show), place);
}
