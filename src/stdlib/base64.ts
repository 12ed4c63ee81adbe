import { toLatin1 } from "../runtime/codecs";
import {
  bytesValue,
  functions,
  nativeModule,
  PyBytes,
  typeError,
  typeName,
  type Value,
} from "../runtime/core";
import { toHex } from "../runtime/types/bytes/hex";
import {
  asciiBytes,
  binasciiError,
  decodeBase64,
  decodeHex,
  encodeBase64,
  encodedText,
} from "./binascii";

const URL_SAFE = "-_";
const STANDARD = "+/";
const BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
const BASE32_HEX = "0123456789ABCDEFGHIJKLMNOPQRSTUV";

function inputText(value: Value): string {
  return encodedText(value, "a bytes-like object or ASCII string");
}

/** Swaps the two digits that differ between the Base64 alphabets. */
function swapDigits(text: string, from: string, to: string): string {
  return text.replace(/[^A-Za-z\d]/g, (digit) => to[from.indexOf(digit)] ?? digit);
}

function encode64(data: Uint8Array, lastDigits: string = STANDARD): PyBytes {
  const text = encodeBase64(data);
  return asciiBytes(lastDigits === STANDARD ? text : swapDigits(text, STANDARD, lastDigits));
}

function decode64(value: Value, lastDigits: string = STANDARD, isStrict: boolean = false): PyBytes {
  const text = inputText(value);
  return decodeBase64(
    lastDigits === STANDARD ? text : swapDigits(text, lastDigits, STANDARD),
    isStrict,
  );
}

/** Regroups the bits of `values`. Bits left over at the end are padded with zeros, or dropped. */
function regroup(values: Iterable<number>, from: number, to: number, pads: boolean): number[] {
  const result: number[] = [];
  let held = 0;
  let count = 0;
  for (const value of values) {
    held = (held << from) | value;
    for (count += from; count >= to; count -= to)
      result.push((held >> (count - to)) & (2 ** to - 1));
  }
  if (pads && count > 0) result.push((held << (to - count)) & (2 ** to - 1));
  return result;
}

function encode32(data: Uint8Array, alphabet: string): PyBytes {
  const digits = regroup(data, 8, 5, true).map((digit) => alphabet[digit]);
  return asciiBytes(digits.join("").padEnd(8 * Math.ceil(digits.length / 8), "="));
}

function decode32(text: string, alphabet: string, foldsCase?: boolean): PyBytes {
  if (text.length % 8 !== 0) throw binasciiError("Incorrect padding");
  const digits = (foldsCase ? text.toUpperCase() : text).replace(/=+$/, "");
  const values = Array.from(digits, (digit) => alphabet.indexOf(digit));
  if (values.includes(-1)) throw binasciiError("Non-base32 digit found");
  if (![0, 1, 3, 4, 6].includes(text.length - digits.length))
    throw binasciiError("Incorrect padding");
  return new PyBytes(Uint8Array.from(regroup(values, 5, 8, false)));
}

function legacyInput(value: Value): Uint8Array {
  const data = bytesValue(value);
  if (data === undefined) throw typeError(`expected bytes-like object, not ${typeName(value)}`);
  return data;
}

export default nativeModule(
  "base64",
  functions({
    "b64encode(s: bytes, altchars?: bytes | None)": (data, lastDigits) =>
      encode64(data, lastDigits && toLatin1(lastDigits)),
    "b64decode(s, altchars?, validate?: bool)": (value, lastDigits = null, isStrict) =>
      decode64(value, lastDigits === null ? STANDARD : inputText(lastDigits), isStrict),
    "standard_b64encode(s: bytes)": (data) => encode64(data),
    "standard_b64decode(s)": (value) => decode64(value),
    "urlsafe_b64encode(s: bytes)": (data) => encode64(data, URL_SAFE),
    "urlsafe_b64decode(s)": (value) => decode64(value, URL_SAFE),
    "encodebytes(s)": (value) =>
      asciiBytes(encodeBase64(legacyInput(value)).replace(/.{1,76}/g, "$&\n")),
    "decodebytes(s)": (value) => decodeBase64(toLatin1(legacyInput(value)), false),

    "b32encode(s: bytes)": (data) => encode32(data, BASE32),
    "b32decode(s, casefold?: bool, map01?)": (value, foldsCase, one = null) => {
      const text = inputText(value);
      const mapped =
        one === null ? text : text.replaceAll("0", "O").replaceAll("1", inputText(one));
      return decode32(mapped, BASE32, foldsCase);
    },
    "b32hexencode(s: bytes)": (data) => encode32(data, BASE32_HEX),
    "b32hexdecode(s, casefold?: bool)": (value, foldsCase) =>
      decode32(inputText(value), BASE32_HEX, foldsCase),

    "b16encode(s: bytes)": (data) => asciiBytes(toHex(data).toUpperCase()),
    "b16decode(s, casefold?: bool)": (value, foldsCase) => {
      const text = inputText(value);
      if ((foldsCase ? /[^\dA-F]/i : /[^\dA-F]/).test(text))
        throw binasciiError("Non-base16 digit found");
      return decodeHex(text);
    },
  }),
);
