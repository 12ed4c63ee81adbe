// The many spellings of each encoding's name.

/** Each canonical name with its other spellings, in lower case and without punctuation. */
const ALIASES: Record<string, string> = {
  ascii: "usascii us 646 ansix341968 cp367",
  "utf-8": "u8 utf cp65001",
  "utf-8-sig": "",
  "utf-16": "u16",
  "utf-16-le": "unicodelittleunmarked",
  "utf-16-be": "unicodebigunmarked",
  "utf-32": "u32",
  "utf-32-le": "",
  "utf-32-be": "",
  "unicode-escape": "",
  "raw-unicode-escape": "",
  "iso8859-1": "latin1 latin l1 8859 iso8859 cp819",
  "iso8859-2": "latin2 l2",
  "iso8859-3": "latin3 l3",
  "iso8859-4": "latin4 l4",
  "iso8859-5": "cyrillic",
  "iso8859-6": "arabic",
  "iso8859-7": "greek",
  "iso8859-8": "hebrew",
  "iso8859-9": "latin5 l5",
  "iso8859-10": "latin6 l6",
  "iso8859-11": "thai",
  "iso8859-13": "latin7 l7",
  "iso8859-14": "latin8 l8",
  "iso8859-15": "latin9 l9",
  "iso8859-16": "latin10 l10",
  "mac-roman": "macintosh",
  "hp-roman8": "roman8",
  "tis-620": "",
  shift_jis: "sjis",
  cp932: "ms932 mskanji",
  cp949: "ms949 uhc",
  cp950: "ms950",
  euc_jp: "ujis",
  euc_kr: "korean ksc5601 ksc56011987",
  gb2312: "chinese euccn",
  gbk: "936 cp936 ms936",
  big5: "big5tw",
  big5hkscs: "hkscs",
};

function squeezed(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, "");
}

/** The name that `codecs.lookup` would report. It may be of an encoding that does not exist. */
export function canonicalName(written: string): string {
  const name = squeezed(written);
  for (const [canonical, aliases] of Object.entries(ALIASES)) {
    if (name === squeezed(canonical) || (name !== "" && aliases.split(" ").includes(name)))
      return canonical;
  }
  return name.replace(/^(?:windows|ibm)?(\d+)$/, "cp$1").replace(/^(koi8|mac)/, "$1-");
}
