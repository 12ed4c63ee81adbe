// "unicode_escape" and "raw_unicode_escape": text as the inside of a Python literal.
import { HEX_ESCAPE_DIGITS, LITERAL_ESCAPES } from "../../common/escapes";
import { escapeCodePoint, notImplementedError } from "../core";
import { type Codec, fromLatin1, toLatin1 } from "./codec";
import { recoverDecoding } from "./handlers";

const WRITTEN: Record<string, string | undefined> = {
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

const ESCAPE = /\\(?:(x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8})|[0-7]{1,3}|.|$)/gs;
const RAW_ESCAPE = /\\(?:(u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8})|.)/gs;

/** The character that an escape such as `u20ac` stands for, or else what `fail` gives. */
function readHex(written: string, fail: (reason: string) => string): string {
  const count = HEX_ESCAPE_DIGITS[written[0]];
  if (written.length <= count) return fail(`truncated \\${written[0]}${"X".repeat(count)} escape`);
  const code = Number.parseInt(written.slice(1), 16);
  return code > 0x10ffff ? fail("illegal Unicode character") : String.fromCodePoint(code);
}

function readOther(written: string, fail: (reason: string) => string): string {
  if (written === "") return fail("\\ at end of string");
  if (written === "N") throw notImplementedError("unicode_escape cannot decode \\N{...} names");
  if (/^[0-7]/.test(written)) return String.fromCharCode(Number.parseInt(written, 8));
  return LITERAL_ESCAPES.get(written) ?? `\\${written}`;
}

export function escapeCodec(isRaw: boolean): Codec {
  const encoding = isRaw ? "rawunicodeescape" : "unicodeescape";
  return {
    encode: (text) =>
      fromLatin1(
        text.replace(
          isRaw ? /[^\0-\xff]/gu : /[^ -[\]-~]/gu,
          (character) => WRITTEN[character] ?? escapeCodePoint(character.codePointAt(0) as number),
        ),
      ),
    decode: (input, errors) =>
      toLatin1(input).replace(
        isRaw ? RAW_ESCAPE : ESCAPE,
        (whole, hex: string | undefined, start: number) => {
          const fail = (reason: string): string =>
            recoverDecoding({ encoding, input, start, end: start + whole.length, reason }, errors);
          if (hex !== undefined) return readHex(hex, fail);
          return isRaw ? whole : readOther(whole.slice(1), fail);
        },
      ),
  };
}
