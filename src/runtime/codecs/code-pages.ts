// ASCII, Latin-1, and the national encodings whose tables come from iconv-lite.
import type Iconv from "iconv-lite";
import { asBuffer, type Codec, fromLatin1, hexDigits, plainBytes, toLatin1 } from "./codec";
import { type Encoder, encodeWith, gapsMatching, recoverDecoding } from "./handlers";

type Encoding = Parameters<typeof Iconv.encode>[1];

/** What iconv-lite gives for bytes that mean nothing. */
const UNDEFINED = "\ufffd";

function iconv(): typeof Iconv {
  return require("iconv-lite");
}

/** Decodes with `table`, which has the character of each byte at that byte's position. */
function singleByteCodec(table: string, encoder: Encoder): Codec {
  const { name: encoding, reason } = encoder;
  return {
    encode: (text, errors) => encodeWith(encoder, text, errors),
    decode: (input, errors) =>
      toLatin1(input).replace(table.startsWith(ASCII) ? /[\x80-\xff]/g : /./gs, (byte, start) => {
        const character = table[byte.charCodeAt(0)] ?? UNDEFINED;
        if (character !== UNDEFINED) return character;
        return recoverDecoding({ encoding, input, start, end: start + 1, reason }, errors);
      }),
  };
}

const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const ASCII = toLatin1(ALL_BYTES.subarray(0, 128));

function lowRangeEncoder(name: string, limit: number): Encoder {
  return {
    name,
    reason: `ordinal not in range(${limit})`,
    gaps: gapsMatching(new RegExp(`[^\\0-\\x${hexDigits(limit - 1)}]+`, "g")),
    write: fromLatin1,
  };
}

export function asciiCodec(): Codec {
  return singleByteCodec(ASCII, lowRangeEncoder("ascii", 128));
}

export function latin1Codec(): Codec {
  const encoder = lowRangeEncoder("latin-1", 256);
  return { encode: (text, errors) => encodeWith(encoder, text, errors), decode: toLatin1 };
}

function characterMapCodec(name: Encoding): Codec {
  const table = iconv().decode(asBuffer(ALL_BYTES), name);
  const members = [...table.replaceAll(UNDEFINED, "")].map(
    (character) => `\\u${hexDigits(character.charCodeAt(0), 4)}`,
  );
  return singleByteCodec(table, {
    name: "charmap",
    reason: "character maps to <undefined>",
    gaps: gapsMatching(new RegExp(`[^${members.join("")}]+`, "g")),
    write: (text) => plainBytes(iconv().encode(text, name)),
  });
}

const MULTI_BYTE = /^(big5|cp9(32|49|50)|euc_|gb|shift_jis)/;
const LONGEST_SEQUENCE = 4;

/** iconv-lite replaces what it cannot convert without a word, so faults are found by trial. */
function multiByteCodec(name: Encoding): Codec {
  const read = (data: Uint8Array): string => iconv().decode(asBuffer(data), name);
  const write = (text: string): Uint8Array => plainBytes(iconv().encode(text, name));
  const encoder: Encoder = {
    name,
    reason: "illegal multibyte sequence",
    write,
    gaps: (text) =>
      read(write(text)) === text
        ? []
        : [...gapsMatching(/[^\0-\x7f]/gu)(text)].filter(
            ([start, end]) => read(write(text.slice(start, end))) === "?",
          ),
  };

  function decodeDamaged(input: Uint8Array, errors: string): string {
    let text = "";
    for (let start = 0; start < input.length; ) {
      let size = 1;
      while (
        size <= LONGEST_SEQUENCE &&
        read(input.subarray(start, start + size)).includes(UNDEFINED)
      )
        size++;
      if (size <= LONGEST_SEQUENCE) {
        text += read(input.subarray(start, start + size));
        start += size;
        continue;
      }
      const reason = start + 1 === input.length ? "incomplete multibyte sequence" : encoder.reason;
      text += recoverDecoding({ encoding: name, input, start, end: start + 1, reason }, errors);
      start++;
    }
    return text;
  }

  return {
    encode: (text, errors) => encodeWith(encoder, text, errors),
    decode: (data, errors) => {
      const text = read(data);
      return text.includes(UNDEFINED) ? decodeDamaged(data, errors) : text;
    },
  };
}

/** iconv-lite also knows names that are no character sets, such as "hex" and "base64". */
const CHARACTER_SET = /^(cp\d+|iso8859-\d+|koi8-.|mac-\w+|hp-roman8|tis-620)$/;

/** `name` is a canonical one. */
export function findCodePage(name: string): Codec | undefined {
  if (!MULTI_BYTE.test(name) && !CHARACTER_SET.test(name)) return undefined;
  if (!iconv().encodingExists(name)) return undefined;
  return MULTI_BYTE.test(name) ? multiByteCodec(name) : characterMapCodec(name);
}
