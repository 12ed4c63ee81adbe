// UTF-16 and UTF-32, in both byte orders.
import { asBuffer, type Codec, concatBytes, plainBytes } from "./codec";
import { type Encoder, encodeWith, gapsMatching, recoverDecoding } from "./handlers";

type Bits = 16 | 32;
type Order = "le" | "be";

const BYTE_ORDER_MARK = "\ufeff";

/** A code point and its size in bytes, or the size of a fault and the reason for it. */
interface Reading {
  size: number;
  code?: number;
  reason?: string;
}

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

function read16(unit: (skip: number) => number, left: number): Reading {
  const code = unit(0);
  if (!isSurrogate(code)) return { size: 2, code };
  if (code >= 0xdc00) return { size: 2, reason: "illegal encoding" };
  if (left < 4) return { size: left, reason: "unexpected end of data" };
  const low = unit(2);
  if (low < 0xdc00 || low > 0xdfff) return { size: 2, reason: "illegal UTF-16 surrogate" };
  return { size: 4, code: 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00) };
}

function read32(unit: (skip: number) => number): Reading {
  const code = unit(0);
  if (code > 0x10ffff) return { size: 4, reason: "code point not in range(0x110000)" };
  return isSurrogate(code)
    ? { size: 4, reason: "code point in surrogate code point range(0xd800, 0xe000)" }
    : { size: 4, code };
}

function decodeFrom(
  data: Uint8Array,
  first: number,
  bits: Bits,
  order: Order,
  errors: string,
): string {
  const input = asBuffer(data);
  const width = bits / 8;
  const encoding = `utf-${bits}-${order}`;
  let text = "";
  let start = first;
  const unit = (skip: number): number =>
    order === "le" ? input.readUIntLE(start + skip, width) : input.readUIntBE(start + skip, width);
  while (start < input.length) {
    const left = input.length - start;
    let reading: Reading;
    if (left < width) reading = { size: left, reason: "truncated data" };
    else reading = bits === 16 ? read16(unit, left) : read32(unit);
    if (reading.reason && errors === "surrogatepass" && left >= width && isSurrogate(unit(0)))
      reading = { size: width, code: unit(0) };

    const { size, code, reason = "" } = reading;
    text +=
      code === undefined
        ? recoverDecoding({ encoding, input, start, end: start + size, reason }, errors)
        : String.fromCodePoint(code);
    start += size;
  }
  return text;
}

function write(text: string, bits: Bits, order: Order): Uint8Array {
  if (bits === 16) {
    const units = Buffer.from(text, "utf16le");
    return plainBytes(order === "le" ? units : units.swap16());
  }
  const characters = [...text];
  const view = new DataView(new ArrayBuffer(4 * characters.length));
  for (const [index, character] of characters.entries())
    view.setUint32(4 * index, character.codePointAt(0) as number, order === "le");
  return new Uint8Array(view.buffer);
}

function encoderFor(name: string, bits: Bits, order: Order): Encoder {
  return {
    name,
    reason: "surrogates not allowed",
    isWide: true,
    gaps: gapsMatching(/[\ud800-\udfff]/gu),
    write: (text) => write(text, bits, order),
    writeSurrogates: (text) => write(text, bits, order),
  };
}

export function wideCodec(bits: Bits, order: Order): Codec {
  const encoder = encoderFor(`utf-${bits}-${order}`, bits, order);
  return {
    encode: (text, errors) => encodeWith(encoder, text, errors),
    decode: (data, errors) => decodeFrom(data, 0, bits, order, errors),
  };
}

/** Writes a byte order mark and the low byte first. Reads in the order that a mark gives. */
export function markedWideCodec(bits: Bits): Codec {
  const encoder = encoderFor(`utf-${bits}`, bits, "le");
  const orders: Order[] = ["le", "be"];
  return {
    encode: (text, errors) =>
      concatBytes([encoder.write(BYTE_ORDER_MARK), encodeWith(encoder, text, errors)]),
    decode: (data, errors) => {
      const marked = orders.find((order) =>
        write(BYTE_ORDER_MARK, bits, order).every((byte, index) => data[index] === byte),
      );
      return decodeFrom(data, marked ? bits / 8 : 0, bits, marked ?? "le", errors);
    },
  };
}
