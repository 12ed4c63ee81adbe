// The names that give a value away as a secret.

/** By its last word, so that "author", "keyword" and "token_type" stay the data that they are. */
const SECRET_FIELD =
  /(password|passwd|passphrase|secret|token|apikey|credentials?|authorization|cookie)\d?$|(^|_)(pass|pwd|pin|otp|jwt|auth|session_?id|(api|access|private|secret|auth|app|license|subscription)_key|password_confirm(ation)?)$/;
/** In an address, a form or a header, these are secrets too. */
const SECRET_PARAMETER = /(^|_)(key|sig|signature|sid|session|appid)$/;

function wordsOf(name: string): string {
  return name
    .replace(/(?<=[a-z])(?=[A-Z])|[^a-zA-Z\d]+/g, "_")
    .replace(/_$/, "")
    .toLowerCase();
}

export function isSecretField(name: string): boolean {
  return SECRET_FIELD.test(wordsOf(name));
}

export function isSecretParameter(name: string): boolean {
  return isSecretField(name) || SECRET_PARAMETER.test(wordsOf(name));
}
