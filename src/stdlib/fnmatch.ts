import { patternEscape } from "../common/escapes";
import { asPath, functions, nativeModule, PyList, toArray } from "../runtime/core";
import { paths } from "./os/path-syntax";

const MOST_CACHED = 256;
/** Stars, a class in brackets, or one character. The first member of a class may be "]". */
const TOKEN = /\*+|\[(?:!.|[^!])[^\]]*\]|./gsu;
const compiled = new Map<string, RegExp>();

export function hasWildcard(pattern: string): boolean {
  return /[*?[]/.test(pattern);
}

function literal(character: string): string {
  return patternEscape(character.codePointAt(0) as number);
}

/** `body` is what stands between the brackets. A range that runs backwards holds nothing. */
function characterClass(body: string): string {
  const isNegated = body.startsWith("!");
  const members = body
    .slice(isNegated ? 1 : 0)
    .replace(/(.)(?:-(.))?/gsu, (_, low, high = low) =>
      low.codePointAt(0) > high.codePointAt(0) ? "" : `${literal(low)}-${literal(high)}`,
    );
  return `[${isNegated ? "^" : ""}${members}]`;
}

export function matchesPattern(name: string, pattern: string): boolean {
  let expression = compiled.get(pattern);
  if (expression === undefined) {
    const source = pattern.replace(TOKEN, (token) => {
      if (token.startsWith("*")) return ".*";
      if (token === "?") return ".";
      return /^\[./s.test(token) ? characterClass(token.slice(1, -1)) : literal(token);
    });
    expression = new RegExp(`^${source}$`, "su");
    if (compiled.size < MOST_CACHED) compiled.set(pattern, expression);
  }
  return expression.test(name);
}

/** Ignores case where this machine's file names do. */
export function matchesName(name: string, pattern: string): boolean {
  return matchesPattern(paths.foldCase(name), paths.foldCase(pattern));
}

export default nativeModule(
  "fnmatch",
  functions({
    "fnmatch(name: path, pat: path)": matchesName,
    "fnmatchcase(name: str, pat: str)": matchesPattern,
    "filter(names, pat: path)": (names, pattern) =>
      new PyList(toArray(names).filter((name) => matchesName(asPath(name), pattern))),
  }),
);
