// `re`. The engine/ folder parses and matches, and the files here make Python objects of that.
import { fromLatin1, toLatin1 } from "../../runtime/codecs";
import {
  bytesValue,
  functions,
  nativeModule,
  PyBytes,
  strValue,
  tuple,
  typeError,
  typeName,
  type Value,
} from "../../runtime/core";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { compile, escapeText, forgetPatterns } from "./compile";
import { patternErrorType } from "./engine/error";
import { matchType } from "./match";
import { findAll, findOne, replace, Scanner, split, substitute } from "./operations";
import { patternType, Search } from "./pattern";
import "./pattern-methods";
import { flagMembers } from "./regex-flag";

function escapeSpecial(source: Value): Value {
  const text = strValue(source);
  if (text !== undefined) return escapeText(text);
  const data = bytesValue(source);
  if (data !== undefined) return new PyBytes(fromLatin1(escapeText(toLatin1(data))));
  throw typeError(`decoding to str: need a bytes-like object, ${typeName(source)} found`);
}

makeSubscriptable(matchType, patternType);

export default nativeModule("re", {
  Match: matchType,
  Pattern: patternType,
  error: patternErrorType,
  ...flagMembers,
  ...functions({
    "compile(pattern, flags?: int)": compile,
    "search(pattern, string, flags?: int)": (pattern, string, flags) =>
      findOne(new Search(compile(pattern, flags), string), "search"),
    "match(pattern, string, flags?: int)": (pattern, string, flags) =>
      findOne(new Search(compile(pattern, flags), string), "match"),
    "fullmatch(pattern, string, flags?: int)": (pattern, string, flags) =>
      findOne(new Search(compile(pattern, flags), string), "fullmatch"),
    "findall(pattern, string, flags?: int)": (pattern, string, flags) =>
      findAll(new Search(compile(pattern, flags), string)),
    "finditer(pattern, string, flags?: int)": (pattern, string, flags) =>
      new Scanner(new Search(compile(pattern, flags), string)),
    "split(pattern, string, maxsplit?: int, flags?: int)": (pattern, string, limit, flags) =>
      split(compile(pattern, flags), string, limit),
    "sub(pattern, repl, string, count?: int, flags?: int)": (pattern, repl, string, count, flags) =>
      replace(compile(pattern, flags), repl, string, count),
    "subn(pattern, repl, string, count?: int, flags?: int)": (
      pattern,
      repl,
      string,
      count,
      flags,
    ) => tuple(...substitute(compile(pattern, flags), repl, string, count)),
    "escape(pattern)": escapeSpecial,
    "purge()": forgetPatterns,
  }),
});
