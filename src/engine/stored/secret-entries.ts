// Tells from its text whether an entry of the interactive prompt may hold a secret.
import { isSecretField, isSecretParameter } from "../../common/secret-names";

const HAS_LITERAL = /["']|\d{4}/;
const WORD = /[a-z][\w-]*/gi;
/** `key="..."`, `"key": "..."` and `?key=...`, but not `key=len`. */
const GIVEN_NAME = /([\w-]+)["'\]]*\s*[=:]\s*["']|[?&]([\w-]+)=/g;
/** Long and unbroken, with letters and digits; a login in an address; a header; a key file. */
const SECRET_SHAPE =
  /(?<![\w+-])(?=[\w+-]*\d)(?=[\w+-]*[a-z])[\w+-]{24}|:\/\/[^/\s]*:[^/\s]*@|\bbearer |PRIVATE KEY/i;

function namesSecret(word: string): boolean {
  return isSecretField(word) || /^(?:pw|cvc|cvv)$/i.test(word);
}

/** It errs towards yes, which costs only a line of history. */
export function looksSecret(entry: string): boolean {
  if (SECRET_SHAPE.test(entry)) return true;
  if (HAS_LITERAL.test(entry) && entry.match(WORD)?.some(namesSecret)) return true;
  return [...entry.matchAll(GIVEN_NAME)].some(([, name, query]) =>
    isSecretParameter(name ?? query),
  );
}
