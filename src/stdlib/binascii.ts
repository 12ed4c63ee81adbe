import type * as Zlib from "node:zlib";
import { asBuffer, fromLatin1, plainBytes, toLatin1 } from "../runtime/codecs";
import {
  bytesValue,
  errors,
  exception,
  exceptionType,
  functions,
  nativeModule,
  PyBytes,
  type PyException,
  strValue,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../runtime/core";
import { toHex } from "../runtime/types/bytes/hex";
import { isAscii } from "../runtime/types/str/characters";

const errorType = exceptionType("binascii.Error", errors.ValueError);

export function binasciiError(message: string, hint?: string): PyException {
  return exception(errorType, [message], hint);
}

export function asciiBytes(text: string): PyBytes {
  return new PyBytes(fromLatin1(text));
}

/** The decoders take ASCII text as well as bytes. `expected` words that for the error. */
export function encodedText(
  value: Value,
  expected: string = "bytes, buffer or ASCII string",
): string {
  const data = bytesValue(value);
  if (data !== undefined) return toLatin1(data);
  const text = strValue(value);
  if (text === undefined)
    throw typeError(`argument should be ${expected}, not '${typeName(value)}'`);
  if (!isAscii(text)) throw valueError("string argument should contain only ASCII characters");
  return text;
}

export function decodeHex(text: string): PyBytes {
  if (text.length % 2 !== 0) throw binasciiError("Odd-length string");
  if (/[^\da-f]/i.test(text)) throw binasciiError("Non-hexadecimal digit found");
  return new PyBytes(plainBytes(Buffer.from(text, "hex")));
}

export function encodeBase64(data: Uint8Array): string {
  return asBuffer(data).toString("base64");
}

/** Skips what is not Base64, unless `isStrict`, and stops at padding that completes a group. */
export function decodeBase64(text: string, isStrict: boolean): PyBytes {
  const refuse = (message: string): void => {
    if (isStrict) throw binasciiError(message);
  };
  if (text.startsWith("=")) refuse("Leading padding not allowed");
  let digits = "";
  let padding = 0;
  const isPadded = (): boolean => digits.length % 4 >= 2 && (digits.length % 4) + padding >= 4;
  for (const { 0: token, 1: run, index } of text.matchAll(/([A-Za-z\d+/]+)|./gs)) {
    if (run !== undefined) {
      if (padding > 0) refuse("Discontinuous padding not allowed");
      digits += run;
      padding = 0;
    } else if (token === "=") padding++;
    else refuse("Only base64 data is allowed");
    if (!isPadded()) continue;
    if (index + 1 < text.length) refuse("Excess data after padding");
    break;
  }
  if (digits.length % 4 === 1) {
    throw binasciiError(
      `Invalid base64-encoded string: number of data characters (${digits.length}) cannot be 1 more than a multiple of 4`,
    );
  }
  if (digits.length % 4 !== 0 && !isPadded())
    throw binasciiError("Incorrect padding", 'If the = signs at the end were dropped, add "==".');
  return new PyBytes(plainBytes(Buffer.from(digits, "base64")));
}

function hexlify(data: Uint8Array, separator?: Value, groupSize?: number): PyBytes {
  return asciiBytes(toHex(data, separator, groupSize));
}

function unhexlify(digits: Value): PyBytes {
  return decodeHex(encodedText(digits));
}

export default nativeModule("binascii", {
  Error: errorType,
  ...functions({
    "hexlify(data: bytes, sep?, bytes_per_sep?: int)": hexlify,
    "b2a_hex(data: bytes, sep?, bytes_per_sep?: int)": hexlify,
    "unhexlify(hexstr, /)": unhexlify,
    "a2b_hex(hexstr, /)": unhexlify,
    "b2a_base64(data: bytes, /, *, newline?: bool)": (data, newline = true) =>
      asciiBytes(encodeBase64(data) + (newline ? "\n" : "")),
    "a2b_base64(data, /, *, strict_mode?: bool)": (data, isStrict = false) =>
      decodeBase64(encodedText(data), isStrict),
    "crc32(data: bytes, crc?: int, /)": (data, start = 0) =>
      (require("node:zlib") as typeof Zlib).crc32(data, start >>> 0),
  }),
});
