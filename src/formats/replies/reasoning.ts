const TAG = "(?:think|thinking|reasoning|thought)";
const OPENING = new RegExp(`\\s*<(${TAG})>`, "iy");
/** Some servers swallow the opening tag. A closing one in the middle of a line may be content. */
const UNOPENED_END = /^<\/think>|<\/think>[ \t\r]*\n/m;

export const REASONING_END = new RegExp(`</${TAG}>`, "iy");

/** A reply without the reasoning that some models write first. Reasoning that never ends leaves nothing. */
export function withoutReasoning(reply: string): string {
  let start = 0;
  for (;;) {
    OPENING.lastIndex = start;
    const tag = OPENING.exec(reply)?.[1];
    if (tag === undefined) break;
    const closing = new RegExp(`</${tag}>`, "gi");
    closing.lastIndex = start;
    if (!closing.test(reply)) return "";
    start = closing.lastIndex;
  }
  if (start === 0) {
    const end = UNOPENED_END.exec(reply);
    if (end === null || reply.slice(0, end.index).includes("<think>")) return reply;
    start = end.index + end[0].length;
  }
  // The indentation of the answer's first line may carry meaning.
  const rest = reply.slice(start);
  const blank = rest.slice(0, rest.length - rest.trimStart().length);
  return rest.slice(blank.lastIndexOf("\n") + 1 || blank.length);
}
