// UTF-8. Node converts what is sound, and this file finds the faults where Python does.
import { isUtf8 } from "node:buffer";
import { isAscii } from "../types/str/characters";
import {
  asBuffer,
  type Codec,
  concatBytes,
  fromLatin1,
  plainBytes,
  SHORT,
  toLatin1,
} from "./codec";
import { type Encoder, encodeWith, gapsMatching, recoverDecoding } from "./handlers";

const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

function threeBytes(code: number): number[] {
  return [0xe0 | (code >> 12), 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)];
}

const encoder: Encoder = {
  name: "utf-8",
  reason: "surrogates not allowed",
  gaps: gapsMatching(/[\ud800-\udfff]+/gu),
  write: (text) => plainBytes(Buffer.from(text)),
  writeSurrogates: (text) =>
    Uint8Array.from([...text].flatMap((surrogate) => threeBytes(surrogate.charCodeAt(0)))),
};

/** The length of the sequence that a byte starts, or 0 if it can start none. */
function sequenceLength(lead: number): number {
  if (lead < 0xc2) return lead < 0x80 ? 1 : 0;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
}

/** After these leads, the usual range would allow overlong forms, surrogates or too high a code. */
const SECOND_BYTES: Record<number, [lowest: number, highest: number]> = {
  224: [0xa0, 0xbf],
  237: [0x80, 0x9f],
  240: [0x90, 0xbf],
  244: [0x80, 0x8f],
};

/** How many bytes from `start` belong to one sequence, whether or not they complete it. */
function soundLength(data: Uint8Array, start: number, length: number): number {
  let count = 1;
  for (; count < length; count++) {
    const [lowest, highest] = (count === 1 && SECOND_BYTES[data[start]]) || [0x80, 0xbf];
    if (!(data[start + count] >= lowest && data[start + count] <= highest)) break;
  }
  return count;
}

function surrogateAt(data: Uint8Array, at: number): string | undefined {
  const [lead, second, third] = data.subarray(at, at + 3);
  if (lead !== 0xed || (second & 0xe0) !== 0xa0 || (third & 0xc0) !== 0x80) return undefined;
  return String.fromCharCode(0xd000 | ((second & 0x3f) << 6) | (third & 0x3f));
}

function decodeDamaged(input: Buffer, errors: string): string {
  let text = "";
  let done = 0;
  for (let start = 0, end = 0; start < input.length; start = end) {
    const length = sequenceLength(input[start]);
    end = start + soundLength(input, start, length);
    if (end - start === length) continue;
    text += input.toString("utf8", done, start);
    const surrogate = errors === "surrogatepass" ? surrogateAt(input, start) : undefined;
    const cut = end === input.length ? "unexpected end of data" : "invalid continuation byte";
    const reason = length === 0 ? "invalid start byte" : cut;
    text += surrogate ?? recoverDecoding({ encoding: "utf-8", input, start, end, reason }, errors);
    if (surrogate !== undefined) end = start + 3;
    done = end;
  }
  return text + input.toString("utf8", done);
}

export const utf8: Codec = {
  encode: (text, errors) => {
    if (text.length < SHORT && isAscii(text)) return fromLatin1(text);
    return text.isWellFormed() ? encoder.write(text) : encodeWith(encoder, text, errors);
  },
  decode: (data, errors) => {
    if (data.length < SHORT && data.every((byte) => byte < 0x80)) return toLatin1(data);
    return isUtf8(data) ? asBuffer(data).toString() : decodeDamaged(asBuffer(data), errors);
  },
};

export const utf8WithMark: Codec = {
  encode: (text, errors) =>
    concatBytes([Uint8Array.from(BYTE_ORDER_MARK), utf8.encode(text, errors)]),
  decode: (data, errors) => {
    const isMarked = BYTE_ORDER_MARK.every((byte, index) => data[index] === byte);
    return utf8.decode(isMarked ? data.subarray(BYTE_ORDER_MARK.length) : data, errors);
  },
};
