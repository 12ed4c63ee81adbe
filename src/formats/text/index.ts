// TEXT: any text at all.
import { str, typeError } from "../../runtime/core";
import type { Effect } from "../../runtime/system/effects";
import type { Document, Format, Reading, Wanted } from "../format";
import { malformed } from "../problems";
import { withoutReasoning } from "../replies/reasoning";

function refuseModel({ annotation }: Wanted): void {
  if (annotation !== undefined)
    throw typeError("TEXT takes no model", "Use a format with structure, such as JSON[Model].");
}

// biome-ignore lint/correctness/useYield: plain text needs nothing from the host.
function* read({ origin, name, text }: Document, wanted: Wanted): Effect<Reading> {
  refuseModel(wanted);
  if (origin !== "reply") return { value: text };
  const answer = withoutReasoning(text);
  if (answer.trim() === "") throw malformed(name, "empty_reply", "The reply is empty", text);
  return { value: answer };
}

const text: Format = {
  describe: (wanted) => {
    refuseModel(wanted);
    return "";
  },
  read,
  accept: (value) => ({ value: str(value) }),
  write: ({ value }) => str(value),
  append: (_, { value }) => ({ remove: "", add: str(value) }),
};

export default text;
