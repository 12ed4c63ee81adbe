// Turns one CSS or XPath selector into the elements that it matches at this moment.
import type { ElementHandle, Frame, JSHandle } from "playwright-core";
import type { Selector } from "../../common/selector";
import { HostError } from "../failure";
import { within } from "./deadline";
import { ifGone, reasonOf } from "./faults";

/** A frame that is still loading must not hold up the search of the others. */
export const FRAME_WAIT_MS = 2000;
const MALFORMED = /while parsing|not a valid|unknown engine|malformed|unexpected token|not a node/i;

export type Root = Frame | ElementHandle;

export interface Search {
  root: Root;
  visibleOnly: boolean;
  /** Look in frames even when the page around them has a match. */
  everywhere?: boolean;
}

/** Open shadow roots are searched, except by XPath. */
export async function matchesOf(selector: Selector, search: Search): Promise<ElementHandle[]> {
  const query = queryFor(selector) + (search.visibleOnly ? " >> visible=true" : "");
  const matches = await search.root.$$(query).catch((error) => {
    throw MALFORMED.test(reasonOf(error)) ? malformed(selector) : error;
  });
  if (matches.length > 0 && !search.everywhere) return matches;
  const frames = await framesIn(search.root);
  const framed = await Promise.all(
    frames.map((frame) => within(FRAME_WAIT_MS, frame.$$(query).catch(ifGone([])))),
  );
  return [...matches, ...framed.flatMap((found) => found ?? [])];
}

/** Lets the page forget elements that are no longer needed. */
export function release(handles: readonly JSHandle[]): void {
  for (const handle of handles) handle.dispose().catch(() => undefined);
}

function queryFor({ kind, text }: Selector): string {
  // A leading slash would leave the scope and search the whole document.
  return kind === "xpath" ? `xpath=${text.replace(/^([(\s]*)\//, "$1./")}` : `css=${text}`;
}

function malformed({ kind, text }: Selector): HostError {
  return new HostError(
    "ValueError",
    `${JSON.stringify(text)} is not a valid ${kind === "css" ? "CSS" : "XPath"} selector`,
    "Check its brackets and quotes. To get a selector, right-click the element in your browser, " +
      "choose Inspect, then Copy selector.",
  );
}

/** Every frame inside, however deep. */
export async function framesIn(root: Root): Promise<Frame[]> {
  const frames = "childFrames" in root ? root.childFrames() : await framesInElement(root);
  const nested = await Promise.all(frames.map(framesIn));
  // A frame without an address has not begun to load.
  return frames.flatMap((frame, index) => (frame.url() ? [frame, ...nested[index]] : []));
}

async function framesInElement(element: ElementHandle): Promise<Frame[]> {
  const holders = await element.$$("iframe, frame");
  const frames = await Promise.all([element, ...holders].map((holder) => holder.contentFrame()));
  release(holders);
  return frames.filter((frame) => frame !== null);
}
