// Recognises keywords that are misspelt, capitalised, or brought from another language.

import type { IToken } from "chevrotain";
import { editDistance } from "../../common/spelling";
import * as T from "../lexer/tokens";
import { SourceError } from "../source";

export const BLOCK_KEYWORDS =
  "if elif else for while def class try except finally with async match case".split(" ");
export const LINE_KEYWORDS =
  "return import from raise assert await del global nonlocal yield".split(" ");
export const INNER_KEYWORDS = "in is and or not if else for as import def lambda".split(" ");

const FOREIGN_KEYWORDS = new Map([
  ["elseif", "elif"],
  ["elsif", "elif"],
  ["function", "def"],
  ["func", "def"],
  ["fn", "def"],
  ["define", "def"],
  ["foreach", "for"],
  ["catch", "except"],
  ["throw", "raise"],
  ["switch", "match"],
  ["of", "in"],
]);

export function misspeltKeyword(token: IToken, keywords: string[]): SourceError | undefined {
  if (token.tokenType !== T.Name) return undefined;
  const word = token.image.toLowerCase();
  const known = FOREIGN_KEYWORDS.get(word) ?? word;
  const keyword = keywords.includes(known) ? known : keywords.find((it) => isTypoOf(word, it));
  if (!keyword) return undefined;
  return new SourceError(
    `invalid syntax. Did you mean '${keyword}'?`,
    T.spanOf(token),
    `Replace '${token.image}' with '${keyword}'${word === keyword ? ", in small letters" : ""}.`,
  );
}

function isTypoOf(word: string, keyword: string): boolean {
  // Most short names are one letter away from some keyword, so those must be swapped letters.
  if (word.length <= 2) return word === [...keyword].reverse().join("");
  return editDistance(word, keyword) === 1;
}
