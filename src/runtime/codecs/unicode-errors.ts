// UnicodeEncodeError, UnicodeDecodeError and UnicodeTranslateError.
import {
  asBytes,
  asInt,
  asString,
  bytesValue,
  codePointLength,
  defineMethods,
  type ExceptionType,
  errors,
  escapeCodePoint,
  exception,
  getAttribute,
  PyBytes,
  type PyException,
  PyTuple,
  setOwn,
  str,
  typeError,
  type Value,
} from "../core";
import { hexDigits } from "./codec";

/** What could not be converted. `start` and `end` count bytes, or UTF-16 units of a text. */
export interface Fault<Input> {
  encoding: string;
  input: Input;
  start: number;
  end: number;
  reason: string;
}

const ATTRIBUTES = ["encoding", "object", "start", "end", "reason"];

function withAttributes(error: PyException, values: readonly Value[]): PyException {
  for (const [index, name] of ATTRIBUTES.entries()) setOwn(error, name, values[index]);
  return error;
}

export function encodeError({ encoding, input, start, end, reason }: Fault<string>): PyException {
  const [first, last] = [start, end].map((offset) => codePointLength(input.slice(0, offset)));
  const args = [encoding, input, first, last, reason];
  const hint = encoding.startsWith("utf")
    ? 'The text holds half of a character. To write it anyway, pass errors="replace".'
    : 'That encoding has no such character. Pass encoding="utf-8", which has them all.';
  return withAttributes(exception(errors.UnicodeEncodeError, args, hint), args);
}

export function decodeError(fault: Fault<Uint8Array>): PyException {
  const { encoding, input, start, end, reason } = fault;
  const args = [encoding, new PyBytes(new Uint8Array(input)), start, end, reason];
  const error = exception(errors.UnicodeDecodeError, args, () => suggestEncoding(fault));
  return withAttributes(error, args);
}

function suggestEncoding({ input, encoding }: Fault<Uint8Array>): string {
  const { decodeText, looksBinary } =
    require("../../common/text-encoding") as typeof import("../../common/text-encoding");
  if (looksBinary(input))
    return 'This does not look like text. Keep it as bytes: for a file, open it with "rb".';
  const guess = decodeText(input);
  const name = guess.hasBom
    ? guess.encoding.replace(/[lb]e$/, "").replace("utf-8", "utf-8-sig")
    : guess.encoding.replace("windows-", "cp").replace(/[lb]e$/, "-$&");
  return name.startsWith(encoding) || encoding.startsWith(name)
    ? 'The text seems damaged or cut short. To read it anyway, pass errors="replace".'
    : `The text was saved in another encoding. Try encoding="${name}".`;
}

function describe(error: PyException, verb: string): string {
  const [encoding, object, first, last, reason] = ATTRIBUTES.map((name) =>
    getAttribute(error, name),
  );
  if (object === null) return "";
  const [start, end] = [asInt(first), asInt(last)];
  const data = bytesValue(object);
  const code = data === undefined ? [...str(object)][start]?.codePointAt(0) : data[start];
  const culprit =
    code === undefined || end !== start + 1
      ? `${data ? "bytes" : "characters"} in position ${start}-${end - 1}`
      : `${data ? `byte 0x${hexDigits(code)}` : `character '${escapeCodePoint(code)}'`} in position ${start}`;
  const codec = verb === "translate" ? "" : `'${str(encoding)}' codec `;
  return `${codec}can't ${verb} ${culprit}: ${str(reason)}`;
}

type Check = (value: Value, label: string) => Value;

const position: Check = (value) => asInt(value);
const bytes: Check = (value) => new PyBytes(new Uint8Array(asBytes(value)));

function defineUnicodeError(type: ExceptionType, verb: string, checks: Check[]): void {
  for (const name of ATTRIBUTES) type.define(name, name === "start" || name === "end" ? 0 : null);
  defineMethods(type, {
    "__init__(*args)": (self, args) => {
      self.args = new PyTuple(args);
      if (args.length !== checks.length)
        throw typeError(`function takes exactly ${checks.length} arguments (${args.length} given)`);
      const values = checks.map((check, index) => check(args[index], `argument ${index + 1}`));
      withAttributes(self, verb === "translate" ? [null, ...values] : values);
    },
    "__str__()": (self) => describe(self, verb),
  });
}

const PLACE_AND_REASON = [position, position, asString];
defineUnicodeError(errors.UnicodeEncodeError, "encode", [asString, asString, ...PLACE_AND_REASON]);
defineUnicodeError(errors.UnicodeDecodeError, "decode", [asString, bytes, ...PLACE_AND_REASON]);
defineUnicodeError(errors.UnicodeTranslateError, "translate", [asString, ...PLACE_AND_REASON]);
