const TAG = "(?:think|thinking|reasoning|thought)";
const LEADING_BLOCK = new RegExp(`^\\s*<(${TAG})>[^]*?</\\1>\\s*`, "i");
const UNFINISHED_BLOCK = new RegExp(`^\\s*<${TAG}>`, "i");
/** Some servers swallow the opening tag. A closing one in the middle of a line may be content. */
const UNOPENED_BLOCK = /^(?:(?!<think>)[^])*?(?:\n<\/think>|<\/think>(?=\s*\n))\s*/;

export const REASONING_END = new RegExp(`</${TAG}>`, "iy");

/** A reply without the reasoning that some models write first. Reasoning that never ends leaves nothing. */
export function withoutReasoning(reply: string): string {
  let rest = reply;
  while (LEADING_BLOCK.test(rest)) rest = rest.replace(LEADING_BLOCK, "");
  if (UNFINISHED_BLOCK.test(rest)) return "";
  return rest === reply && reply.includes("</think>") ? reply.replace(UNOPENED_BLOCK, "") : rest;
}
