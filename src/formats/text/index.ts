// TEXT: any text at all.
import { str, typeError } from "../../runtime/core";
import type { Document, Format, Reading, Wanted } from "../format";
import { immediate } from "../immediate";
import { answerOf } from "../replies/answer";

function refuseModel({ annotation }: Wanted): void {
  if (annotation !== undefined)
    throw typeError("TEXT takes no model", "Use a format with structure, such as JSON[Model].");
}

function read(document: Document, wanted: Wanted): Reading {
  refuseModel(wanted);
  return { value: document.origin === "reply" ? answerOf(document) : document.text };
}

const text: Format = {
  describe: (wanted) => {
    refuseModel(wanted);
    return "";
  },
  read: immediate(read),
  accept: (value) => ({ value: str(value) }),
  write: ({ value }) => str(value),
  append: (_, { value }) => ({ remove: "", add: str(value) }),
};

export default text;
