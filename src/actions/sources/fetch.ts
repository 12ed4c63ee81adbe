// URL actions.

import { shownAddress } from "../../common/address";
import type { Reading } from "../../formats/format";
import type { DocumentBytes } from "../../protocol/documents";
import type { HttpResponse } from "../../protocol/http";
import { exception, isError, type PyException, setOwn } from "../../runtime/core";
import { ask, type Effect } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";
import { validationErrorType } from "../../schema";
import type { ResultType } from "../result-type";
import { formatFor, readDocument } from "./documents";

export function headerOf({ headers }: HttpResponse, name: string): string | undefined {
  return headers.find(([each]) => each === name)?.[1];
}

function statusAdvice(status: number): [type: keyof typeof lamiaErrors, hint: string] {
  if (status === 429)
    return [
      "ExternalOperationRateLimitError",
      "The site asks for fewer requests. Wait, then run again.",
    ];
  if (status === 408 || status >= 500)
    return [
      "ExternalOperationTransientError",
      "The site has a problem of its own. Try again later.",
    ];
  if (status === 401 || status === 403) {
    return [
      "ExternalOperationPermanentError",
      "The site wants a login or a key, or turns programs away. Sign in first, in a 'with session(...)' block.",
    ];
  }
  return ["ExternalOperationPermanentError", "Check the address by opening it in a browser."];
}

export function statusError({ status, statusText, url }: HttpResponse): PyException {
  const [type, hint] = statusAdvice(status);
  const error = exception(
    lamiaErrors[type],
    [`${shownAddress(url)} answered ${status} ${statusText}`.trimEnd()],
    hint,
  );
  setOwn(error, "status_code", status);
  return error;
}

export function* fetchDocument(url: string): Effect<DocumentBytes> {
  const response = yield* ask("http.request", { method: "GET", url, withBrowserCookies: true });
  if (response.status >= 300) throw statusError(response);
  return {
    name: shownAddress(response.url),
    data: response.body,
    contentType: headerOf(response, "content-type"),
  };
}

/** Validates a fetched page, and failing that, the page as its scripts build it. */
export function* readPage(url: string, page: DocumentBytes, type: ResultType): Effect<Reading> {
  try {
    return yield* readDocument(page, "web", type);
  } catch (thrown) {
    if (!isError(thrown, validationErrorType) || !mayBeBuiltByScripts(page, type)) throw thrown;
  }
  const { html } = yield* ask("browser.render", { url });
  return yield* formatFor(type, page.name, page.contentType).read(
    { origin: "web", name: page.name, text: html },
    type,
  );
}

function mayBeBuiltByScripts(
  { data, contentType = "" }: DocumentBytes,
  { format, annotation }: ResultType,
): boolean {
  const isHtml = format === undefined ? contentType.includes("html") : format.name === "HTML";
  return (
    isHtml && annotation !== undefined && /<script\b/i.test(Buffer.from(data).toString("latin1"))
  );
}
