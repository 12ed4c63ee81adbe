import { decode } from "../../runtime/codecs";
import {
  bytesValue,
  call,
  callMethod,
  functions,
  isTruthy,
  iterate,
  type Keywords,
  nativeModule,
  strValue,
  typeError,
  typeName,
  type Value,
} from "../../runtime/core";
import { decodeError, jsonDecodeError } from "./decode-error";
import decoder, { decoderType } from "./decoder";
import encoder, { encoderType, indentOf, separatorsOf } from "./encoder";
import { parseJson } from "./parse";
import { type SerializeOptions, serializeJson } from "./serialize";

export { jsonDecodeError, parseJson, serializeJson };

/** An encoder subclass is handed all of these, given or not. */
const ENCODER_DEFAULTS: [string, Value][] = Object.entries({
  skipkeys: false,
  ensure_ascii: true,
  check_circular: true,
  allow_nan: true,
  indent: null,
  separators: null,
  default: null,
  sort_keys: false,
});
const DECODER_HOOKS = [
  "object_hook",
  "object_pairs_hook",
  "parse_float",
  "parse_int",
  "parse_constant",
];
const standardDefault = encoderType.lookup("default");

/** JSON starts with an ASCII character, so the zeros around it tell the encoding. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "utf-32" : "utf-16";
  if (a === 0xfe && b === 0xff) return "utf-16";
  if (a === 0 && b === 0) return c === 0xfe ? "utf-32" : "utf-32-be";
  if (a === 0) return "utf-16-be";
  if (b === 0) return c === 0 && d === 0 ? "utf-32-le" : "utf-16-le";
  return a === 0xef ? "utf-8-sig" : "utf-8";
}

function documentText(source: Value): string {
  const text = strValue(source);
  if (text?.startsWith("\ufeff"))
    throw decodeError("Unexpected UTF-8 BOM (decode using utf-8-sig)", text, 0);
  if (text !== undefined) return text;
  const data = bytesValue(source);
  if (data !== undefined) return decode(data, encodingOf(data), "surrogatepass");
  throw typeError(
    `the JSON object must be str, bytes or bytearray, not ${typeName(source)}`,
    "json.loads takes JSON text. For a file use json.load, and to make text use json.dumps.",
  );
}

function loads(source: Value, cls: Value | undefined, settings: Keywords): Value {
  const text = documentText(source);
  if (!cls && settings.size === 0) return parseJson(text);
  for (const name of DECODER_HOOKS) if (settings.get(name) === null) settings.delete(name);
  return callMethod(call(cls ?? decoderType, [], settings), "decode", text);
}

/** The options for the usual call, which needs no encoder object. */
function plainOptions(cls: Value | undefined, settings: Keywords): SerializeOptions | undefined {
  if (cls || encoderType.lookup("default") !== standardDefault) return undefined;
  const options: SerializeOptions = {};
  for (const [name, value] of settings) {
    if (name === "indent") options.indent = indentOf(value);
    else if (name === "ensure_ascii") options.ensureAscii = isTruthy(value);
    else if (name === "sort_keys") options.sortKeys = isTruthy(value);
    else if (name === "default" && value !== null) options.fallback = (item) => call(value, [item]);
    else if (name === "separators" && value !== null)
      [options.itemSeparator, options.keySeparator] = separatorsOf(value);
    else return undefined;
  }
  return options;
}

function makeEncoder(cls: Value | undefined, settings: Keywords): Value {
  return call(cls ?? encoderType, [], new Map([...ENCODER_DEFAULTS, ...settings]));
}

export default nativeModule("json", {
  JSONDecodeError: jsonDecodeError,
  JSONDecoder: decoderType,
  JSONEncoder: encoderType,
  decoder,
  encoder,
  ...functions({
    "loads(s, *, cls?, **kw)": loads,
    "load(fp, *, cls?, **kw)": (file, cls, settings) =>
      loads(callMethod(file, "read"), cls, settings),
    "dumps(obj, *, cls?, **kw)": (value, cls, settings) => {
      const options = plainOptions(cls, settings);
      return options
        ? serializeJson(value, options)
        : callMethod(makeEncoder(cls, settings), "encode", value);
    },
    "dump(obj, fp, *, cls?, **kw)": (value, file, cls, settings) => {
      const options = plainOptions(cls, settings);
      const chunks = options
        ? [serializeJson(value, options)]
        : iterate(callMethod(makeEncoder(cls, settings), "iterencode", value));
      for (const chunk of chunks) callMethod(file, "write", chunk);
    },
  }),
});
