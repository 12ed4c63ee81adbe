import { functions, nativeModule } from "../../runtime/core";
import { capitalize } from "../../runtime/types/str/case";
import { UNICODE_BLANKS } from "../../runtime/types/str/characters";
import { split } from "../../runtime/types/str/split";
import { formatterType } from "./formatter";
import { templateType } from "./template";

const LOWER = "abcdefghijklmnopqrstuvwxyz";
const UPPER = LOWER.toUpperCase();
const DIGITS = "0123456789";
const PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
const WHITESPACE = " \t\n\r\v\f";

export default nativeModule("string", {
  ascii_letters: LOWER + UPPER,
  ascii_lowercase: LOWER,
  ascii_uppercase: UPPER,
  digits: DIGITS,
  hexdigits: `${DIGITS}abcdefABCDEF`,
  octdigits: "01234567",
  printable: DIGITS + LOWER + UPPER + PUNCTUATION + WHITESPACE,
  punctuation: PUNCTUATION,
  whitespace: WHITESPACE,
  Formatter: formatterType,
  Template: templateType,
  ...functions({
    "capwords(s: str, sep?: str | None)": (text, separator) =>
      split(text, separator, -1, UNICODE_BLANKS)
        .map(capitalize)
        .join(separator ?? " "),
  }),
});
