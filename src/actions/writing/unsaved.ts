import type { Reading } from "../../formats/format";
import { callMethod, errors, isError, setOwn, str } from "../../runtime/core";

/** A model's answer was paid for and cannot be had again, so an error in saving it carries it. */
export function keepingResult({ value, text }: Reading, save: () => void): void {
  try {
    save();
  } catch (thrown) {
    if (isError(thrown, errors.Exception)) {
      setOwn(thrown, "result", value);
      callMethod(
        thrown,
        "add_note",
        `The model's answer was not saved. It is:\n${text ?? str(value)}`,
      );
    }
    throw thrown;
  }
}
