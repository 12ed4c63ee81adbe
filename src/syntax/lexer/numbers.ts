import type { Float, Imaginary, Int, Span } from "../ast";
import { SourceError } from "../source";

// Python still reads `1if x else 2`.
const JOINED_TEXT = /(?!(?:and|else|for|if|in|is|not|or)\b)\w+/y;
const RADIX_NAMES: Record<string, string> = { "0x": "hexadecimal", "0o": "octal", "0b": "binary" };

/** Refuses a number with leading zeros, or one that runs into other text. */
export function checkNumber(text: string, { start, end }: Span): void {
  const digits = text.slice(start, end);
  JOINED_TEXT.lastIndex = end;
  const joined = JOINED_TEXT.exec(text)?.[0];
  if (joined) {
    const radix = RADIX_NAMES[text.slice(start, start + 2).toLowerCase()];
    const kind = radix ?? (/j$/i.test(digits) ? "imaginary" : "decimal");
    const badDigit = radix && /^[bo]?_?(\d)/i.exec(joined)?.[1];
    throw new SourceError(
      badDigit ? `invalid digit '${badDigit}' in ${kind} literal` : `invalid ${kind} literal`,
      { start, end: end + joined.length },
      `If this is text, put it in quotes: "${digits}${joined}". A name cannot start with a digit.`,
    );
  }
  if (digits[0] === "0" && /^[\d_]+$/.test(digits) && /[1-9]/.test(digits)) {
    throw new SourceError(
      "leading zeros in decimal integer literals are not permitted; " +
        "use an 0o prefix for octal integers",
      { start, end },
      `Write ${digits.replace(/^[0_]+/, "")} for the number, or "${digits}" to keep the zeros.`,
    );
  }
}

export function numberNode(written: string, start: number): Int | Float | Imaginary {
  const end = start + written.length;
  const digits = written.replaceAll("_", "");
  if (/^(?:\d+$|0[xob])/i.test(digits)) return { kind: "Int", start, end, value: BigInt(digits) };
  const kind = /j$/i.test(digits) ? "Imaginary" : "Float";
  return { kind, start, end, value: Number.parseFloat(digits) };
}
