// TEXT: any text at all.
import { str, typeError } from "../../runtime/core";
import { onNewLine } from "../edits";
import type { Document, Format, Reading, Wanted } from "../format";
import { immediate } from "../immediate";
import { answerOf } from "../replies/answer";

function refuseModel({ annotation }: Wanted): void {
  if (annotation !== undefined)
    throw typeError("TEXT takes no model", "Use a format with structure, such as JSON[Model].");
}

function read(document: Document, wanted: Wanted): Reading {
  refuseModel(wanted);
  if (document.origin !== "reply") return { value: document.text };
  const answer = answerOf(document);
  return { value: answer, text: answer };
}

const text: Format = {
  describe: (wanted) => {
    refuseModel(wanted);
    return "";
  },
  read: immediate(read),
  accept: (value) => ({ value: str(value) }),
  write: ({ value }) => str(value),
  // A reply has no line end of its own, and would run into the one before it.
  append: (file, { value, text: reply }) =>
    reply === undefined ? { remove: "", add: str(value) } : onNewLine(file, reply),
};

export default text;
