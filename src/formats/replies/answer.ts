// The steps and complaints that the replies of all formats share.
import type { PyException } from "../../runtime/core";
import type { Document } from "../format";
import { malformed } from "../problems";
import type { FencedBlock } from "./fences";
import { withoutReasoning } from "./reasoning";

/** What a model says after its reasoning. It is never empty. */
export function answerOf({ name, text }: Document): string {
  const answer = withoutReasoning(text);
  if (answer.trim() === "") throw malformed(name, "empty_reply", "The reply is empty", text);
  return answer;
}

export function severalAnswers({ name, text }: Document): PyException {
  const message = "The reply holds more than one answer. Reply with exactly one";
  return malformed(name, "several_answers", message, text);
}

export function incomplete({ name, text }: Document, detail: string): PyException {
  return malformed(name, "incomplete", `The reply is not complete: ${detail}`, text);
}

export function notAlone({ name, text }: Document): PyException {
  const message = "Reply with the document alone, with no code fence and no text around it";
  return malformed(name, "text_around", message, text);
}

/** The text of the one block among these, which may have been repeated. */
export function onlyBlock(reply: Document, blocks: FencedBlock[]): string | undefined {
  if (blocks.some(({ isClosed }) => !isClosed))
    throw incomplete(reply, "its code fence is never closed");
  if (blocks.some(({ text }) => text.trim() !== blocks[0].text.trim())) throw severalAnswers(reply);
  return blocks[0]?.text;
}
