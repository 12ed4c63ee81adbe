// Percent-encoding.
import { decode, encode, fromLatin1, hexDigits, toLatin1 } from "../../runtime/codecs";
import {
  asBytes,
  bytesValue,
  functions,
  PyBytes,
  strValue,
  typeError,
  type Value,
} from "../../runtime/core";

function safeText(safe: Value): string {
  return strValue(safe) ?? toLatin1(asBytes(safe));
}

function quoteBytes(value: Value, safe: Value = "/"): string {
  const data = bytesValue(value);
  if (data === undefined)
    throw typeError("quote_from_bytes() expected bytes", "Convert the value with str(...) first.");
  const kept = safeText(safe);
  return toLatin1(data).replace(/[^\w.~-]/g, (byte) =>
    byte < "\x80" && kept.includes(byte) ? byte : `%${hexDigits(byte.charCodeAt(0)).toUpperCase()}`,
  );
}

function quote(value: Value, safe?: Value, encoding?: string, errors?: string): string {
  const text = strValue(value);
  if (text !== undefined) return quoteBytes(new PyBytes(encode(text, encoding, errors)), safe);
  if (encoding !== undefined) throw typeError("quote() doesn't support 'encoding' for bytes");
  if (errors !== undefined) throw typeError("quote() doesn't support 'errors' for bytes");
  return quoteBytes(value, safe);
}

function unquoteBytes(bytes: string): Uint8Array {
  return fromLatin1(
    bytes.replace(/%([\da-f]{2})/gi, (_, digits) =>
      String.fromCharCode(Number.parseInt(digits, 16)),
    ),
  );
}

/** Characters beyond ASCII are text already, and stay as they are. */
function unquote(text: string, encoding?: string, errors: string = "replace"): string {
  if (!text.includes("%")) return text;
  return text.replace(/[\0-\x7f]+/g, (run) => decode(unquoteBytes(run), encoding, errors));
}

export function unquotePlus(text: string, encoding?: string, errors?: string): string {
  return unquote(text.replaceAll("+", " "), encoding, errors);
}

function rawBytes(value: Value): Uint8Array {
  const text = strValue(value);
  return unquoteBytes(toLatin1(text === undefined ? asBytes(value) : encode(text)));
}

export const quoting = functions({
  "quote(string, safe?, encoding?: str | None, errors?: str | None)": quote,
  "quote_plus(string, safe?, encoding?: str | None, errors?: str | None)": (
    value,
    safe = "",
    encoding,
    errors,
  ) => quote(value, `${safeText(safe)} `, encoding, errors).replaceAll(" ", "+"),
  "quote_from_bytes(bs, safe?)": quoteBytes,
  "unquote(string, encoding?: str | None, errors?: str | None)": (
    value,
    encoding,
    errors = "replace",
  ) => {
    const text = strValue(value);
    return text === undefined
      ? decode(rawBytes(value), encoding, errors)
      : unquote(text, encoding, errors);
  },
  "unquote_plus(string: str, encoding?: str | None, errors?: str | None)": unquotePlus,
  "unquote_to_bytes(string)": (value) => new PyBytes(rawBytes(value)),
});
