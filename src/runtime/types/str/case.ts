// The case mappings that JavaScript lacks. `toLowerCase` and `toUpperCase` already agree with Python.
import { isAscii, isLower, isUpper, lazyPattern } from "./characters";

const casedLetter = lazyPattern("\\p{Cased}", "gu");
const casedRun = lazyPattern("(\\p{Cased})(\\p{Cased}*)", "gu");
const finalSigma = lazyPattern(
  "(?<=\\p{Cased}\\p{Case_Ignorable}*)Σ(?!\\p{Case_Ignorable}*\\p{Cased})",
  "uy",
);

/** Lowers the `part` that stands at `offset` in `text`. A sigma's form depends on what is near. */
function lowerWithin(text: string, part: string, offset: number): string {
  if (!part.includes("Σ")) return part.toLowerCase();
  return part
    .replaceAll("Σ", (_, index: number) => {
      finalSigma().lastIndex = offset + index;
      return finalSigma().test(text) ? "ς" : "σ";
    })
    .toLowerCase();
}

/** Each of these has a capital, a title-case and a small form, in that order. */
const DIGRAPHS = "ǄǅǆǇǈǉǊǋǌǱǲǳ";
const GEORGIAN = /[\u10d0-\u10ff]/;
/** Set in a lower-case ASCII letter. */
const CASE_BIT = 0x20;
const IOTA_BELOW = "\u0345";

function titleOf(character: string): string {
  const upper = character.toUpperCase();
  if (character < "\x80") return upper;
  const digraph = DIGRAPHS.indexOf(character);
  if (digraph >= 0) return DIGRAPHS[digraph - (digraph % 3) + 1];
  if (GEORGIAN.test(character)) return character;
  if (upper.length === character.length) return upper;
  if (character.normalize("NFD").endsWith(IOTA_BELOW)) {
    // In title case the iota stays below its letter, where upper case writes it out.
    const below = upper.slice(0, -1) + IOTA_BELOW;
    return below.normalize().length === 1 ? below.normalize() : below;
  }
  // A ligature becomes several letters, of which only the first is a capital.
  return character === "ŉ" ? upper : upper[0] + upper.slice(1).toLowerCase();
}

export function asciiTitle(text: string): string {
  let titled = "";
  let copied = 0;
  for (let at = 0, isInWord = false; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isLetter: boolean = (code | CASE_BIT) >= 97 && (code | CASE_BIT) <= 122;
    if (isLetter && ((code & CASE_BIT) !== 0) !== isInWord) {
      titled += text.slice(copied, at) + String.fromCharCode(code ^ CASE_BIT);
      copied = at + 1;
    }
    isInWord = isLetter;
  }
  return titled + text.slice(copied);
}

export function title(text: string): string {
  if (isAscii(text)) return asciiTitle(text);
  return text.replace(
    casedRun(),
    (_, first: string, rest: string, offset: number) =>
      titleOf(first) + lowerWithin(text, rest, offset + first.length),
  );
}

export function capitalize(text: string): string {
  if (isAscii(text)) return text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();
  const [first = ""] = text;
  return titleOf(first) + lowerWithin(text, text.slice(first.length), first.length);
}

export function swapCase(text: string): string {
  return text.replace(casedLetter(), (letter, offset: number) => {
    if (isUpper(letter)) return lowerWithin(text, letter, offset);
    return isLower(letter) ? letter.toUpperCase() : letter;
  });
}

const CHEROKEE = /[\u13a0-\u13fd\uab70-\uabbf]/;

export function caseFold(text: string): string {
  if (isAscii(text)) return text.toLowerCase();
  return text.replace(casedLetter(), (letter) => {
    if (letter === "ı") return letter;
    // A round trip through upper case merges variants such as ς with σ, and expands ß.
    const upper = letter.toLowerCase().toUpperCase();
    return CHEROKEE.test(letter) ? upper : [...upper].map((each) => each.toLowerCase()).join("");
  });
}
