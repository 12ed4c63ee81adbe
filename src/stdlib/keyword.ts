import { functions, nativeModule, PyList, strValue } from "../runtime/core";

export const KEYWORDS = [
  ...["False", "None", "True", "and", "as", "assert", "async", "await", "break", "class"],
  ...["continue", "def", "del", "elif", "else", "except", "finally", "for", "from", "global"],
  ...["if", "import", "in", "is", "lambda", "nonlocal", "not", "or", "pass", "raise", "return"],
  ...["try", "while", "with", "yield"],
];
const SOFT_KEYWORDS = ["_", "case", "match"];

export default nativeModule("keyword", {
  kwlist: new PyList([...KEYWORDS]),
  softkwlist: new PyList([...SOFT_KEYWORDS]),
  ...functions({
    "iskeyword(word, /)": (word) => KEYWORDS.includes(strValue(word) ?? ""),
    "issoftkeyword(word, /)": (word) => SOFT_KEYWORDS.includes(strValue(word) ?? ""),
  }),
});
