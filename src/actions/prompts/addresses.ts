// Finds the pages that a prompt asks to have read.
import { fillUrl } from "../sources/url-template";
import { Skeleton, type TemplatePart } from "../template";

/** An address in angle brackets is only mentioned. It is matched too, so that it is passed over whole. */
const ADDRESS = /<https?:\/\/[^\s>]*>|\bhttps?:\/\/[^\s<>"`“”«»，。；、（）「」]+/gi;
const CLOSING_PUNCTUATION = /[.,;:!?'’”*]+$/;

/** The addresses written in the prompt, without the punctuation that follows them in a sentence. */
export function addressesIn(parts: TemplatePart[]): string[] {
  const skeleton = new Skeleton(parts);
  const urls: string[] = [];
  for (const { 0: found, index } of skeleton.text.matchAll(ADDRESS)) {
    if (found.startsWith("<")) continue;
    let address = found.replace(CLOSING_PUNCTUATION, "");
    while (isUnmatchedClose(address))
      address = address.slice(0, -1).replace(CLOSING_PUNCTUATION, "");
    if (!address.endsWith("://")) urls.push(fillUrl(skeleton.slice(index, index + address.length)));
  }
  return [...new Set(urls)];
}

function isUnmatchedClose(address: string): boolean {
  const close = address.slice(-1);
  const open = "([{"[")]}".indexOf(close)];
  return open !== undefined && address.split(close).length > address.split(open).length;
}
