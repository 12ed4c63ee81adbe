// Writes a parsed pattern as the source of a JavaScript regular expression with the `u` flag.
//
// `forAscii` asks for a simpler source, which is right only for text that is all ASCII. It spares
// V8 the large Unicode sets, which are slow to compile, and lets it use its own `\b`.
import { patternEscape } from "../../../common/escapes";
import { SPACES } from "../../../runtime/types/str/characters";
import { withCaseVariants } from "./case-variants";
import type { AnchorNode, Category, CharacterNode, Node, Range, RepeatNode } from "./tree";

const WORD = "\\p{L}\\p{N}_";
const NOT_SPACES =
  "\\0-\\x08\\x0e-\\x1b!-\\x84\\x86-\\x9f\\xa1-\\u167f\\u1681-\\u1fff\\u200b-\\u2027\\u202a-\\u202e" +
  "\\u2030-\\u205e\\u2060-\\u2fff\\u3001-\\u{10ffff}";

/** Each is written for the inside of a character class. */
function categorySource(category: Category, isAscii: boolean, forAscii: boolean): string {
  if (category === "s") return isAscii ? "\\t-\\r " : SPACES;
  if (category === "S") return isAscii ? "\\0-\\x08\\x0e-\\x1f!-\\u{10ffff}" : NOT_SPACES;
  if (isAscii || forAscii) return `\\${category}`;
  // A class cannot hold the complement of a union, so `characterSource` adds \W beside it.
  return { d: "\\p{Nd}", D: "\\P{Nd}", w: WORD, W: "" }[category];
}

function rangeSource([first, last]: Range): string {
  return first === last ? patternEscape(first) : `${patternEscape(first)}-${patternEscape(last)}`;
}

export function characterSource(node: CharacterNode, forAscii: boolean): string {
  const { categories, isNegated, isAscii } = node;
  const ranges = node.ignoresCase ? withCaseVariants(node.ranges, isAscii) : node.ranges;
  const members = [
    ...ranges.map(rangeSource),
    ...categories.map((category) => categorySource(category, isAscii, forAscii)),
  ].join("");
  if (categories.includes("W") && !isAscii && !forAscii) {
    const others = `(?![${members}])[${WORD}]`;
    return isNegated ? `(?:${others})` : members === "" ? `[^${WORD}]` : `(?:(?!${others})[^])`;
  }
  const isLiteral = !isNegated && ranges.length === 1 && members === patternEscape(ranges[0][0]);
  return isLiteral ? members : `[${isNegated ? "^" : ""}${members}]`;
}

export function anchorSource({ place, isAscii }: AnchorNode, forAscii: boolean): string {
  const isNative = isAscii || forAscii;
  const word = `[${WORD}]`;
  const boundary = isNative ? "\\b" : `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
  switch (place) {
    case "start":
      return "^";
    case "end":
      return "$";
    case "lastLineEnd":
      return "(?=\\n?$)";
    case "lineStart":
      return "(?<=^|\\n)";
    case "lineEnd":
      return "(?=\\n|$)";
    case "boundary":
      return boundary;
    case "notBoundary":
      // In Python, \B does not match in an empty text.
      return `(?!^$|${boundary})`;
  }
}

function repeatSource({ body, least, most, mode }: RepeatNode, forAscii: boolean): string {
  const source = translate(body, forAscii);
  // JavaScript's `?` refuses an empty match of its body, and Python's takes it.
  if (least === 0 && most === 1 && body.kind !== "character")
    return mode === "lazy" ? `(?:|${source})` : `(?:${source}|)`;
  return `(?:${source}){${least},${Number.isFinite(most) ? most : ""}}${mode === "lazy" ? "?" : ""}`;
}

/** The node must have passed `translatesExactly`. */
export function translate(node: Node, forAscii: boolean): string {
  const part = (child: Node): string => translate(child, forAscii);
  switch (node.kind) {
    case "character":
      return characterSource(node, forAscii);
    case "anchor":
      return anchorSource(node, forAscii);
    case "repeat":
      return repeatSource(node, forAscii);
    case "sequence":
      return node.items.map(part).join("");
    case "choice":
      return `(?:${node.options.map(part).join("|")})`;
    case "group":
      return `(${part(node.body)})`;
    case "look":
      return `(?${node.isBehind ? "<" : ""}${node.isNegated ? "!" : "="}${part(node.body)})`;
    case "backreference":
      return `\\${node.group}`;
    case "atomic":
    case "conditional":
      throw new Error(`JavaScript has no ${node.kind} group`);
  }
}
