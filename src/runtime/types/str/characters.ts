// Python's classes of characters. JavaScript's `\s`, `\d` and `trim` draw the lines elsewhere.

/** What splitting and stripping need to know. Bytes follow the same logic with ASCII's rules. */
export interface Blanks {
  isSpace(code: number): boolean;
  /** Matches one line ending, and has the flag `g`. */
  lineEnd: RegExp;
}

/** The members of `str.isspace`, written for the inside of a character class. */
export const SPACES =
  "\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";
const LINE_ENDS = "\\n-\\r\\x1c-\\x1e\\x85\\u2028\\u2029";
const SPACE = new RegExp(`[${SPACES}]`);

export const UNICODE_BLANKS: Blanks = {
  isSpace: (code) =>
    code <= 0x20
      ? code >= 0x1c || (code >= 0x09 && code <= 0x0d)
      : code >= 0x85 && SPACE.test(String.fromCharCode(code)),
  lineEnd: new RegExp(`\\r\\n|[${LINE_ENDS}]`, "g"),
};

export const ASCII_BLANKS: Blanks = {
  isSpace: (code) => code === 0x20 || (code >= 0x09 && code <= 0x0d),
  lineEnd: /\r\n|[\n\r]/g,
};

/** Built on first use: each Unicode property takes time to load, and most scripts need none. */
export function lazyPattern(source: string, flags: string = "u"): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}

const BEYOND_ASCII = /[^\0-\x7f]/;

export function isAscii(text: string): boolean {
  // For a word, a loop is over before a regular expression has started.
  if (text.length > 12) return !BEYOND_ASCII.test(text);
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >= 0x80) return false;
  return true;
}

/** Unicode's Numeric_Type=Digit, which regular expressions cannot name: superscripts and the like. */
const OTHER_DIGITS =
  "\\xb2\\xb3\\xb9\\u1369-\\u1371\\u19da\\u2070\\u2074-\\u2079\\u2080-\\u2089\\u2460-\\u2468" +
  "\\u2474-\\u247c\\u2488-\\u2490\\u24ea\\u24f5-\\u24fd\\u24ff\\u2776-\\u277e\\u2780-\\u2788" +
  "\\u278a-\\u2792\\u{10a40}-\\u{10a43}\\u{10e60}-\\u{10e68}\\u{11052}-\\u{1105a}\\u{1f100}-\\u{1f10a}";
/** Ideographs that have a numeric value, though their category is a letter's. */
const NUMERIC_IDEOGRAPHS =
  "㐅㒃㠪㭍一七万三九二五亖亿什仟仨伍佰億兆兩八六十千卄卅卌叁参參叄四壱壹幺廾廿弌弍弎弐拾捌柒漆玖百肆萬貮貳贰阡陆陌陸零" +
  "\uf96b\uf973\uf978\uf9b2\uf9d1\uf9d3\uf9fd𠀁𠁤𠃢𠄡𠤪𠦃𠦌𠦜𠫪𠫽𠬙𢎐𢦘𣬛𦉭\u{2f890}";

type Test = (text: string) => boolean;

/** Most calls ask about ASCII characters, so the answer for each of those is remembered. */
function askingByCode(pattern: () => RegExp): (code: number) => boolean {
  const answers: (boolean | undefined)[] = new Array(0x80).fill(undefined);
  return (code) => {
    answers[code] ??= pattern().test(String.fromCharCode(code));
    return answers[code];
  };
}

function matching(source: string): Test {
  const pattern = lazyPattern(`^(?:${source})$`);
  const matchesAscii = askingByCode(pattern);
  return (text) => {
    const code = text.length === 1 ? text.charCodeAt(0) : 0x80;
    return code < 0x80 ? matchesAscii(code) : pattern().test(text);
  };
}

/** The test that a text has characters, all of them among `members`. */
function madeOf(members: string): Test {
  const pattern = lazyPattern(`^[${members}]+$`);
  const matchesAscii = askingByCode(pattern);
  return (text) => {
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= 0x80) return pattern().test(text);
      if (!matchesAscii(code)) return false;
    }
    return text !== "";
  };
}

export const isAlpha = madeOf("\\p{L}");
export const isAlphanumeric = madeOf("\\p{L}\\p{N}");
export const isDecimal = madeOf("\\p{Nd}");
export const isDigit = madeOf(`\\p{Nd}${OTHER_DIGITS}`);
export const isNumeric = madeOf(`\\p{N}${NUMERIC_IDEOGRAPHS}`);
export const isSpace = madeOf(SPACES);
export const isIdentifier = matching("[\\p{XID_Start}_]\\p{XID_Continue}*");
export const isLower = matching("\\P{Cased}*\\p{Lowercase}[^\\p{Uppercase}\\p{Lt}]*");
export const isUpper = matching("\\P{Cased}*\\p{Uppercase}[^\\p{Lowercase}\\p{Lt}]*");

const unprintable = lazyPattern("(?! )[\\p{C}\\p{Z}]");

export function isPrintable(text: string): boolean {
  return !unprintable().test(text);
}

const cased = lazyPattern("\\p{Cased}");
const againstTitleCase = lazyPattern(
  "\\p{Cased}[\\p{Uppercase}\\p{Lt}]|(?<!\\p{Cased})\\p{Lowercase}",
);

export function isTitle(text: string): boolean {
  return cased().test(text) && !againstTitleCase().test(text);
}
