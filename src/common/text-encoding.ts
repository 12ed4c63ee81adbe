// Turns bytes into text, however they were saved. Pure, so that both threads can use it.

export interface DecodedText {
  /** Without its byte-order mark. Line endings are untouched. */
  text: string;
  /** A WHATWG name such as "utf-8", "utf-16le" or "windows-1252", or "utf-32le" or "utf-32be". */
  encoding: string;
  hasBom: boolean;
  /** Set when the bytes are not Unicode, and nothing says which code page they are in. */
  isUndeclared?: true;
}

/** UTF-32 comes first, because its little-endian mark begins with UTF-16's. */
const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Bytes 0x80 to 0x9F. Some Node versions decode them as Latin-1's control codes instead. */
const WINDOWS_1252_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** How much of the start is searched for a declaration or for signs of a binary. */
const SAMPLE_BYTES = 4096;

/**
 * Believes, in this order: a byte-order mark, the pattern of UTF-16, the `charset` of
 * `contentType`, an XML declaration or `meta` tag, valid UTF-8, and last Windows-1252.
 */
export function decodeText(data: Uint8Array, contentType?: string): DecodedText {
  const bom = byteOrderMark(data);
  if (bom) {
    const [encoding, mark] = bom;
    return { text: decode(data.subarray(mark.length), encoding), encoding, hasBom: true };
  }
  const declared = unmarkedUtf16(data) ?? charsetOf(contentType) ?? declaredInMarkup(data);
  const encoding = settle(declared, data);
  const decoded = { text: decode(data, encoding), encoding, hasBom: false };
  return encoding === "windows-1252" && declared !== encoding
    ? { ...decoded, isUndeclared: true }
    : decoded;
}

/** Whether the bytes are something other than text, in any encoding that `decodeText` reads. */
export function looksBinary(data: Uint8Array): boolean {
  if (byteOrderMark(data) || unmarkedUtf16(data)) return false;
  const sample = data.subarray(0, SAMPLE_BYTES);
  if (sample.includes(0)) return true;
  const controls = sample.filter(isControlCode).length;
  return controls > 1 && controls > sample.length / 20;
}

/** Tabs, line and page breaks, and the escape that colours a log all belong in text. */
function isControlCode(code: number): boolean {
  return code < 0x09 || (code > 0x0d && code < 0x20 && code !== 0x1b);
}

function byteOrderMark(data: Uint8Array): [string, number[]] | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => data[index] === byte));
}

/** In UTF-16 every space, digit and Latin letter has a zero byte, always on the same side. */
function unmarkedUtf16(data: Uint8Array): string | undefined {
  const sample = data.subarray(0, SAMPLE_BYTES);
  if (data.length % 2 !== 0 || !sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  const most = Math.max(...zeros);
  if (most < sample.length / 20 || Math.min(...zeros) > most / 4) return undefined;
  const encoding = zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
  const isText = [...decode(sample, encoding)].every((char) => !isControlCode(char.charCodeAt(0)));
  return isText ? encoding : undefined;
}

function charsetOf(contentType: string | undefined): string | undefined {
  return knownEncoding(contentType?.match(/charset\s*=\s*["']?([\w:.-]+)/i)?.[1]);
}

function declaredInMarkup(data: Uint8Array): string | undefined {
  const start = decode(data.subarray(0, SAMPLE_BYTES), "windows-1252").trimStart();
  // A CSV cell or a note may quote a `meta` tag without being a page.
  if (!start.startsWith("<")) return undefined;
  const declaration =
    start.match(/^<\?xml[^>]*\sencoding\s*=\s*["']([\w:.-]+)/) ??
    start.replace(/<!--.*?-->/gs, "").match(/<meta\s[^>]*charset\s*=\s*["']?([\w:.-]+)/i);
  const encoding = knownEncoding(declaration?.[1]);
  // A declaration that could be read one byte at a time is not in UTF-16, whatever it says.
  return encoding?.startsWith("utf-16") ? undefined : encoding;
}

function knownEncoding(label: string | undefined): string | undefined {
  try {
    return label === undefined ? undefined : new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Servers and editors often label UTF-8 as Latin-1 and the reverse, so the bytes decide that. */
function settle(declared: string | undefined, data: Uint8Array): string {
  if (declared && declared !== "utf-8" && declared !== "windows-1252") return declared;
  const text = decode(data, "utf-8");
  const isAscii = text.length === data.length && !text.includes("\ufffd");
  if (isAscii) return declared ?? "utf-8";
  return isUtf8(data) || isMostlyUtf8(text) ? "utf-8" : "windows-1252";
}

function isUtf8(data: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(data);
    return true;
  } catch {
    return false;
  }
}

/** One damaged byte must not turn every other accent in the file into nonsense. */
function isMostlyUtf8(text: string): boolean {
  let balance = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance > 0;
}

function decode(data: Uint8Array, encoding: string): string {
  if (encoding.startsWith("utf-32")) return decodeUtf32(data, encoding === "utf-32le");
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(data);
  if (encoding !== "windows-1252") return text;
  return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252_EXTRAS[char.charCodeAt(0) - 0x80]);
}

function decodeUtf32(data: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  let text = "";
  for (let offset = 0; offset + 4 <= data.length; offset += 4) {
    const code = view.getUint32(offset, isLittleEndian);
    text += code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code);
  }
  return text;
}
