// Reads Playwright's errors, and words addresses so that they are safe to show.
import { errors } from "playwright-core";
import { HostError } from "../failure";

const GONE =
  /not attached|context was destroyed|frame (was|got|has been) detached|cannot find context|is disposed|different document|page is navigating/i;

export function isTimeout(error: unknown): boolean {
  return error instanceof errors.TimeoutError;
}

/** Only the log of a click that timed out tells whether that was before or after it landed. */
export function wasClickMade(error: unknown): boolean {
  return /- click action done(?![\s\S]*retrying click)/.test(String(error));
}

/** Whether an element, or the document that held it, was replaced while it was in use. */
export function isGone(error: unknown): boolean {
  return !(error instanceof HostError) && GONE.test(reasonOf(error));
}

export function isClosed(error: unknown): boolean {
  return !(error instanceof HostError) && /has been closed|target closed/i.test(reasonOf(error));
}

/** For `catch`: gives `value` when the page changed or closed under a question. */
export function ifGone<T>(value: T): (error: unknown) => T {
  return (error) => {
    if (isGone(error) || isClosed(error)) return value;
    throw error;
  };
}

/** The first line only: the call log below it repeats arguments, typed text included. */
export function reasonOf(error: unknown): string {
  const [first] = (error instanceof Error ? error.message : String(error)).split("\n");
  return first.replace(/^\w+\.[\w$]+: (Error: )?/, "");
}

/** Leaves out the query, the fragment and any password, where sites keep tokens. */
export function showAddress(address: string): string {
  if (!URL.canParse(address)) return address;
  const { protocol, host, pathname } = new URL(address);
  return /^(https?|file):$/.test(protocol) ? `${protocol}//${host}${pathname}` : "a blank page";
}

export function loadFailure(error: unknown, address: string, limitMs: number): HostError {
  const failed = (kind: "Permanent" | "Transient", reason: string, hint: string): HostError =>
    new HostError(
      `ExternalOperation${kind}Error`,
      `${showAddress(address)} could not be opened: ${reason}`,
      hint,
    );
  if (isTimeout(error)) {
    const hint = "Try again later, or allow more time with timeout=.";
    return failed("Transient", `it did not load within ${limitMs / 1000} s`, hint);
  }
  const reason = reasonOf(error);
  if (reason.includes("Download is starting")) {
    const hint = "Fetch it with http.get(url), or use web.download() on a link to it.";
    return failed("Permanent", "it is a file to download, not a page", hint);
  }
  const code = /net::(\w+)/.exec(reason)?.[1];
  if (code === "ERR_NAME_NOT_RESOLVED" || code === "ERR_FILE_NOT_FOUND") {
    const hint = "Check the spelling of the address, and your connection.";
    return failed("Permanent", "there is no such address", hint);
  }
  if (code && /CERT|SSL/.test(code)) {
    const hint = "Check the address and this computer's clock, or ask the site's owner.";
    return failed("Permanent", `the connection is not secure (${code})`, hint);
  }
  const hint = "Check the address and your connection, and that the site is up.";
  return failed("Transient", code ?? reason.replace(/\bhttps?:[^\s"]+/g, showAddress), hint);
}
