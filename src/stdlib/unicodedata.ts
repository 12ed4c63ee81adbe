// The parts of `unicodedata` that JavaScript's own Unicode tables can answer.
import {
  codePointLength,
  functions,
  nativeModule,
  strValue,
  type Value,
  valueError,
  wrongType,
} from "../runtime/core";
import { lazyPattern } from "../runtime/types/str/characters";

const CATEGORIES =
  "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn".split(
    " ",
  );
const anyCategory = lazyPattern(CATEGORIES.map((name) => `(\\p{${name}})`).join("|"));

/** Each combining class, lowest first, with the code of one mark that has it. */
const SAMPLE_MARKS = `1:334 6:16ff0 7:93c 8:3099 9:94d 10:5b0 11:5b1 12:5b2 13:5b3 14:5b4 15:5b5
  16:5b6 17:5b7 18:5b8 19:5b9 20:5bb 21:5bc 22:5bd 23:5bf 24:5c1 25:5c2 26:fb1e
  27:64b 28:64c 29:64d 30:618 31:619 32:61a 33:651 34:652 35:670 36:711 84:c55
  91:c56 103:e38 107:e48 118:eb8 122:ec8 129:f71 130:f72 132:f74 202:321 214:1dce
  216:31b 218:1dfa 220:316 222:59a 224:302e 226:1d16d 228:5ae 230:300 232:315
  233:35c 234:35d 240:345`
  .split(/\s+/)
  .map((entry) => entry.split(":"))
  .map(([rank, code]) => ({
    rank: Number(rank),
    mark: String.fromCodePoint(Number.parseInt(code, 16)),
  }));

function asCharacter(value: Value, name: string): string {
  const text = strValue(value);
  if (text !== undefined && codePointLength(text) === 1) return text;
  throw wrongType(`${name}() argument`, "a unicode character", value);
}

function category(character: string): string {
  return CATEGORIES[(anyCategory().exec(character) as RegExpExecArray).indexOf(character, 1) - 1];
}

/** Normalizing sorts marks by their class, which is the only sight of it that JavaScript gives. */
function sortsAfter(first: string, second: string): boolean {
  return (first + second).normalize("NFD") !== first + second;
}

/** Tibetan vowel signs of class 0 that decompose into marks of other classes. */
const UNRANKED = "\u0f73\u0f75\u0f81";

function combiningClass(character: string): number {
  const [mark] = character.normalize("NFD");
  const [lowest, highest] = [SAMPLE_MARKS[0], SAMPLE_MARKS[SAMPLE_MARKS.length - 1]];
  const isMark = sortsAfter(mark, lowest.mark) || sortsAfter(highest.mark, mark);
  if (!isMark || UNRANKED.includes(character)) return 0;
  return (SAMPLE_MARKS.find((sample) => !sortsAfter(mark, sample.mark)) ?? highest).rank;
}

function normalize(form: string, text: string): string {
  if (!/^NFK?[CD]$/.test(form)) throw valueError("invalid normalization form");
  return text.normalize(form);
}

export default nativeModule(
  "unicodedata",
  functions({
    "normalize(form: str, unistr: str, /)": normalize,
    "is_normalized(form: str, unistr: str, /)": (form, text) => normalize(form, text) === text,
    "category(chr, /)": (value) => category(asCharacter(value, "category")),
    "combining(chr, /)": (value) => combiningClass(asCharacter(value, "combining")),
  }),
);
