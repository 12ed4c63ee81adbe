import { shownAddress } from "../../common/address";
import type { RenderedPage } from "../../protocol/browser";
import { isError, typeError, type Value } from "../../runtime/core";
import { block } from "../../runtime/system/effects";
import { problemsOf, validationErrorType } from "../../schema/errors";
import { formatFor } from "../sources/documents";
import { toResultType } from "../types";

/** Gives the reason why a page is not the expected one, or null when it is. */
export type PageCheck = (page: RenderedPage) => string | null;

/** The check that the `T` of `with session(name, url) -> T:` stands for. */
export function pageCheck(written: Value): PageCheck {
  const type = toResultType(written);
  if (type.file !== undefined || (type.format !== undefined && type.format.name !== "HTML")) {
    throw typeError(
      "a session's page can only be matched as HTML",
      "Write -> HTML[Model], with a model of something that only a signed-in user sees.",
    );
  }
  return ({ url, html }) => {
    const name = shownAddress(url);
    try {
      block(formatFor(type, name, "text/html").read({ origin: "web", name, text: html }, type));
      return null;
    } catch (thrown) {
      if (!isError(thrown, validationErrorType)) throw thrown;
      // Without the values that were found: the page is a private one.
      const problems = problemsOf(thrown).map(({ loc, msg }) => [...loc, msg].join(": "));
      return `${name} does not match the model (${problems.join("; ")})`;
    }
  };
}
