import { shownAddress } from "../common/address";
import type { Request } from "../protocol/messages";

const FAMILIES: Record<string, string> = {
  browser: "use the browser",
  models: "ask a model",
  once: "enter a 'once' block",
  process: "run a program or change the environment",
  python: "use a package of the computer's own Python",
  terminal: "read from the keyboard",
};

/** Completes "it tried to", for a request that is refused. */
export function describeRequest({ kind, payload }: Request): string {
  if (kind === "http.request") return `send a ${payload.method} to ${shownAddress(payload.url)}`;
  return FAMILIES[kind.split(".")[0]] ?? `make the request ${kind}`;
}
