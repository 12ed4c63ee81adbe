import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, looksBinary } from "../../src/common/text-encoding";
import { utf16 } from "./support";

const latin1 = (text: string) => Buffer.from(text, "latin1");
const TEXT = "Größe: 5 €\r\n";

test.each([
  ["utf-8", false, Buffer.from(TEXT)],
  ["utf-8", true, Buffer.from(`\ufeff${TEXT}`)],
  ["utf-16le", true, utf16(`\ufeff${TEXT}`)],
  ["utf-16be", true, utf16(`\ufeff${TEXT}`).swap16()],
  ["utf-16le", false, utf16(TEXT)],
  ["utf-16be", false, utf16(TEXT).swap16()],
  ["utf-32le", true, Buffer.from(Uint32Array.from(`\ufeff${TEXT}`, (c) => c.charCodeAt(0)).buffer)],
  ["windows-1252", false, latin1("Größe: 5 \x80\r\n")],
])("%s, with a mark: %s", (encoding, hasBom, data) => {
  const isUndeclared = encoding === "windows-1252" || undefined;
  expect(decodeText(data)).toEqual({ text: TEXT, encoding, hasBom, isUndeclared });
  expect(looksBinary(data)).toBe(false);
});

test.each([
  ["\x93\xfa\x96\x7b", "text/plain; charset=Shift_JIS", "日本"],
  ['<meta charset="windows-1251">\xe4\xe0', undefined, '<meta charset="windows-1251">да'],
  ['<?xml encoding="ISO-8859-15"?>\xa4', undefined, '<?xml encoding="ISO-8859-15"?>€'],
  ['<?xml encoding="utf-16"?>ok', undefined, '<?xml encoding="utf-16"?>ok'],
  ["caf\xc3\xa9", "text/plain; charset=iso-8859-1", "café"],
  ["\x93caf\xe9\x94", "text/plain; charset=utf-8", "“café”"],
  ["caf\xc3\xa9", "text/plain; charset=nonsense", "café"],
  ["\xc3\xa9t\xc3\xa9 \xc3", undefined, "été \ufffd"],
])("declarations and wrong labels: %j as %s", (bytes, contentType, text) => {
  expect(decodeText(latin1(bytes), contentType).text).toBe(text);
});

test("binaries are told from text", () => {
  expect(looksBinary(latin1("\x7fELF\x02\x01\x01\0\0\0"))).toBe(true);
  expect(looksBinary(Buffer.from(Uint16Array.of(1, 2, 3, 4).buffer))).toBe(true);
  expect(looksBinary(latin1("\x1b[31mred\x1b[0m\f\n"))).toBe(false);
  expect(looksBinary(new Uint8Array())).toBe(false);
});

test("any text survives UTF-8, and UTF-16 with a mark", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (body) => {
      const text = `a${body}`;
      expect(decodeText(Buffer.from(text)).text).toBe(text);
      expect(decodeText(utf16(`\ufeff${text}`)).text).toBe(text);
    }),
    { seed: 1, numRuns: 300 },
  );
});
