// The `pattern` constraint. Pydantic's dialect differs a little from Python's.
import {
  callable,
  callMethod,
  escapeCodePoint,
  getAttribute,
  repr,
  str,
  strValue,
  type Value,
} from "../../runtime/core";
import { loader } from "../../runtime/modules/loader";
import type { Rules } from "../declare/markers";

import { userError } from "../declare/mistakes";

export interface TextPattern {
  source: string;
  isFoundIn(text: string): boolean;
}

/** An escape, a character class, or a `$` outside both. */
const TOKENS = /\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\$/gs;
const MULTILINE_FLAG = /\(\?[a-z]*m/;
const UNICODE_PROPERTY = /\\[pP]\{/;

export function patternSource(pattern: Value): string {
  return strValue(pattern) ?? str(getAttribute(pattern, "pattern"));
}

/** Python's `$` also matches before a last line break, which would let "abc\n" pass for "abc". */
function inPythonDialect(source: string): string {
  const endsAtLines = MULTILINE_FLAG.test(source);
  return source.replace(TOKENS, (token) =>
    token === "\\z" || (token === "$" && !endsAtLines) ? "\\Z" : token,
  );
}

/** Python has no `\p{L}`. JavaScript does, but then refuses a needless escape such as `\-`. */
function withUnicodeProperties(source: string): RegExp {
  const escaped = source.replace(/\\([ -/:-@[-`{-~])/g, (_, mark: string) =>
    escapeCodePoint(mark.charCodeAt(0)),
  );
  try {
    return new RegExp(escaped, "u");
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) throw thrown;
    throw userError(
      `the pattern ${repr(source)} cannot be used: ${thrown.message.split(": ").at(-1)}`,
    );
  }
}

export function compilePattern(pattern: Value, { regex_engine }: Rules): TextPattern {
  const source = patternSource(pattern);
  const isPython = strValue(pattern) === undefined || regex_engine === "python-re";
  if (!isPython && UNICODE_PROPERTY.test(source)) {
    const expression = withUnicodeProperties(source);
    return { source, isFoundIn: (text) => expression.test(text) };
  }
  const compiled = callMethod(
    loader.builtinModule("re"),
    "compile",
    isPython ? pattern : inPythonDialect(source),
  );
  const search = callable(getAttribute(compiled, "search"));
  return { source, isFoundIn: (text) => search.call1(text) !== null };
}
