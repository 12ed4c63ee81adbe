/** The prefixes that OpenAI and its imitators, Groq, Hugging Face, Google, GitHub, Slack and AWS use. */
export const ISSUED_KEY =
  /(?<![\w-])(?:sk[-_]|gsk_|hf_|AIza|gh[pousr]_|github_pat_|xox[abps]-|AKIA)[\w-]{16,}/g;

/** For text that may quote a key which was pasted in the wrong place, and so is not known as one. */
export function withoutIssuedKeys(text: string): string {
  return text.replace(ISSUED_KEY, "***");
}
