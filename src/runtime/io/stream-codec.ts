// Encodes and decodes a stream piece by piece, over codecs that take only whole texts.
import { concatBytes, decode, encode, normalizeEncoding } from "../codecs";
import { NO_BYTES } from "./byte-stream";

/** The encodings that start with a byte order mark, and what each may turn out to be. */
const MARKED: Record<string, string[] | undefined> = {
  "utf-8-sig": ["utf-8"],
  "utf-16": ["utf-16-le", "utf-16-be"],
  "utf-32": ["utf-32-le", "utf-32-be"],
};
const BYTE_ORDER_MARK = "\ufeff";
/** No multi-byte encoding uses a byte below this inside a character. */
const LOWEST_TRAIL_BYTE = 0x30;

export class StreamCodec {
  /** Whether nothing has been read or written yet, so that a byte order mark belongs here. */
  isAtStart = true;
  /** The start of a character whose end has not arrived. */
  undecoded = NO_BYTES;
  private readonly variants: string[] | undefined;
  private encoding: string;

  constructor(
    encoding: string,
    readonly errors: string,
  ) {
    const name = normalizeEncoding(encoding);
    this.variants = MARKED[name];
    this.encoding = this.variants?.[0] ?? name;
  }

  /** Whether well-formed text is written as its UTF-8 and nothing more. */
  get isPlainUtf8(): boolean {
    return this.encoding === "utf-8" && (this.variants === undefined || !this.isAtStart);
  }

  encode(text: string): Uint8Array {
    const data = encode(text, this.encoding, this.errors);
    if (!this.isAtStart || this.variants === undefined) return data;
    this.isAtStart = false;
    return concatBytes([encode(BYTE_ORDER_MARK, this.encoding, "strict"), data]);
  }

  /** The number of bytes that decoded to `text`. */
  measure(text: string): number {
    const errors = this.errors === "strict" ? "replace" : this.errors;
    return text === "" ? 0 : encode(text, this.encoding, errors).length;
  }

  decode(chunk: Uint8Array, isLast: boolean): string {
    let data = this.undecoded.length === 0 ? chunk : concatBytes([this.undecoded, chunk]);
    if (this.isAtStart && data.length > 0) data = this.skipMark(data);
    const end = isLast ? data.length : this.wholeLength(data);
    this.undecoded = end === data.length ? NO_BYTES : concatBytes([data.subarray(end)]);
    return decode(data.subarray(0, end), this.encoding, this.errors);
  }

  private skipMark(data: Uint8Array): Uint8Array {
    this.isAtStart = false;
    for (const variant of this.variants ?? []) {
      const mark = encode(BYTE_ORDER_MARK, variant, "strict");
      if (mark.every((byte, index) => data[index] === byte)) {
        this.encoding = variant;
        return data.subarray(mark.length);
      }
    }
    return data;
  }

  /** How much of `data` is certain to end between two characters. */
  private wholeLength(data: Uint8Array): number {
    const { encoding } = this;
    if (encoding === "utf-8") return wholeUtf8Length(data);
    if (encoding.startsWith("utf-32")) return data.length - (data.length % 4);
    if (encoding.startsWith("utf-16")) {
      const even = data.length - (data.length % 2);
      const highByte = data[encoding.endsWith("le") ? even - 1 : even - 2];
      return (highByte & 0xfc) === 0xd8 ? even - 2 : even;
    }
    return data.findLastIndex((byte) => byte < LOWEST_TRAIL_BYTE) + 1;
  }
}

function wholeUtf8Length(data: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= data.length; back++) {
    const byte = data[data.length - back];
    if (byte < 0x80) break;
    if (byte < 0xc0) continue;
    const needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    return needed > back ? data.length - back : data.length;
  }
  return data.length;
}
