// Guesses from English words whether a text or a name is meant for a model.

const VERBS =
  "write|rewrite|draft|summari[sz]e|translate|explain|describe|list|give|tell|generate|create|" +
  "invent|suggest|extract|classify|analy[sz]e|compare|rate|review|answer";
/** What follows a verb, and not the noun of the same spelling, as in "List of names". */
const OBJECTS =
  "an?|the|me|this|these|some|all|about|in|into|one|two|three|five|ten|\\d+|how|why|what";
const INSTRUCTION = new RegExp(
  `^\\s*(?:(?:please )?(?:${VERBS})(?::? \\{| (?:${OBJECTS})\\b)|you are an? )`,
  "i",
);
const PROMPT_NAME = /prompt|instruction|question|query|request|task|template/i;

export function isInstruction(text: string): boolean {
  return INSTRUCTION.test(text);
}

export function isQuestion(text: string): boolean {
  return /\s.*\?(?:\s|$)/s.test(text);
}

export function namesPrompt(name: string): boolean {
  return PROMPT_NAME.test(name);
}
