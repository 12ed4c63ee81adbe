// json.JSONDecoder.
import {
  asInt,
  type Callable,
  call,
  callable,
  codePointLength,
  codePointOffsets,
  defineMethods,
  floatType,
  getAttribute,
  intType,
  isTruthy,
  nativeModule,
  type PyObject,
  setAttribute,
  toArray,
  tuple,
  type Value,
} from "../../runtime/core";
import { libraryClass } from "../support/classes";
import { jsonDecodeError } from "./decode-error";
import { JsonParser, type ParseOptions } from "./parse";

export const decoderType = libraryClass("json.decoder.JSONDecoder");

function optionsOf(decoder: PyObject): ParseOptions {
  const hook = (name: string, standard: Value = null): Callable | undefined => {
    const value = getAttribute(decoder, name);
    return value === standard ? undefined : callable(value);
  };
  return {
    allowsControls: !isTruthy(getAttribute(decoder, "strict")),
    objectHook: hook("object_hook"),
    pairsHook: hook("object_pairs_hook"),
    parseFloat: hook("parse_float", floatType),
    parseInt: hook("parse_int", intType),
    parseConstant: hook("parse_constant"),
  };
}

function offsetOf(text: string, index: number): number {
  const offsets = codePointOffsets(text);
  return offsets === null ? index : (offsets[index] ?? text.length);
}

defineMethods(decoderType, {
  "__init__(*, object_hook?, parse_float?, parse_int?, parse_constant?, strict?, object_pairs_hook?)":
    (self, objectHook, floatHook, intHook, constantHook, strict = true, pairsHook) => {
      setAttribute(self, "object_hook", objectHook ?? null);
      setAttribute(self, "parse_float", floatHook ?? floatType);
      setAttribute(self, "parse_int", intHook ?? intType);
      setAttribute(self, "parse_constant", constantHook ?? null);
      setAttribute(self, "strict", strict);
      setAttribute(self, "object_pairs_hook", pairsHook ?? null);
    },
  "decode(s: str, _w?)": (self, text) => {
    const edges = new JsonParser(text);
    edges.skipSpace();
    const found = call(getAttribute(self, "raw_decode"), [text], new Map([["idx", edges.at]]));
    const [value, end] = toArray(found);
    edges.at = offsetOf(text, asInt(end));
    edges.expectEnd();
    return value;
  },
  "raw_decode(s: str, idx?: int)": (self, text, index = 0) => {
    const parser = new JsonParser(text, optionsOf(self), offsetOf(text, index));
    const value = parser.value();
    const hasPairs = codePointOffsets(text) !== null;
    return tuple(value, hasPairs ? codePointLength(text.slice(0, parser.at)) : parser.at);
  },
});

export default nativeModule("json.decoder", {
  JSONDecoder: decoderType,
  JSONDecodeError: jsonDecodeError,
});
