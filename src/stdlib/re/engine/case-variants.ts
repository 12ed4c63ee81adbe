// Which characters match each other when case is ignored. JavaScript's `i` flag cannot be scoped,
// and has other rules for ASCII patterns and for the Turkish letters, so sets are widened instead.
import type { Range } from "./tree";

const LAST_CASED = 0x1e943;
/** No script between these has letters of two cases. */
const CASELESS: Range[] = [
  [0x2e00, 0xa63f],
  [0xac00, 0xfaff],
  [0x11900, 0x16dff],
  [0x16f00, 0x1e8ff],
];

const ASCII_FAMILIES = Array.from({ length: 26 }, (_, index) => [0x41 + index, 0x61 + index]);
/** The only other characters that match ASCII letters. Most patterns need no larger table. */
const LATIN_FAMILIES = [...ASCII_FAMILIES, ...["Iiİı", "Ssſ", "Kk\u212a"].map(codesOf)];

function codesOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) as number);
}

/** One character for one, unlike `toLowerCase`. */
export function simpleLowerCase(character: string): string {
  return character === "İ" ? "i" : character.toLowerCase();
}

let allFamilies: number[][] | undefined;

/** A family is the characters whose lower case has one and the same upper case. */
function findAllFamilies(): number[][] {
  const byUpperCase = new Map<string, number[]>();
  for (let code = 0; code <= LAST_CASED; code++) {
    code = CASELESS.find(([first]) => first === code)?.[1] ?? code;
    const character = String.fromCodePoint(code);
    const lower = simpleLowerCase(character);
    const upper = lower.toUpperCase();
    if (upper !== lower) byUpperCase.set(upper, [...(byUpperCase.get(upper) ?? []), code]);
  }
  return [...byUpperCase.values()];
}

function familiesFor(ranges: Range[], isAscii: boolean): number[][] {
  if (isAscii) return ASCII_FAMILIES;
  if (ranges.every(([, last]) => last < 0x80)) return LATIN_FAMILIES;
  allFamilies ??= findAllFamilies();
  return allFamilies;
}

export function withCaseVariants(ranges: Range[], isAscii: boolean): Range[] {
  const isMember = (code: number): boolean =>
    ranges.some(([first, last]) => code >= first && code <= last);
  const variants = familiesFor(ranges, isAscii)
    .filter((family) => family.some(isMember))
    .flat();
  return [...ranges, ...variants.map((code): Range => [code, code])];
}
