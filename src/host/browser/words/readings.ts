// The ways in which a description can be taken apart. The page decides which of them holds.
import {
  gist,
  KINDS,
  type Kind,
  LINKING_WORDS,
  ORDINALS,
  PLACE_WORDS,
  plain,
  TURNING_WORDS,
} from "./vocabulary";

export interface Reading {
  /** Plain text. Empty when only the kind is given, as in "the dropdown". */
  name: string;
  kind?: Kind;
  /** The words that must stand around it. */
  place?: string[];
  /** Which of several, as an index for `at`. */
  position?: number;
}

export function readingsOf(description: string): Reading[] {
  const whole = plain(description);
  const bare = whole.replace(/^the /, "");
  const readings = [{ name: whole }, ...withKinds(bare)];
  return [...readings, ...withPlaces(bare), ...withPosition(bare)];
}

/** "Save button" is something called that, or a button called "Save". */
function withKinds(text: string): Reading[] {
  const readings = KINDS.flatMap(([nouns, kind]) => {
    const noun = `(?:${nouns.source})(?:e?s)?`;
    const parts =
      new RegExp(`^(?:(.*?) )??${noun}$`).exec(text) ??
      new RegExp(`^${noun} (?:called|named|labell?ed|that says) (.*)$`).exec(text);
    return parts ? [{ name: parts[1] ?? "", kind }] : [];
  });
  return [{ name: text }, ...readings];
}

/** The place follows a linking word, as in "Edit for Ana", or leads, as in "billing city". */
function withPlaces(text: string): Reading[] {
  const words = text.split(" ");
  const trailing = Array.from(text.matchAll(LINKING_WORDS), ({ 0: link, index }) => ({
    thing: text.slice(0, index).trim(),
    where: text.slice(index + link.length),
    isLinked: true,
  }));
  const leading = words.slice(1).map((_, index) => ({
    thing: words.slice(index + 1).join(" "),
    where: words.slice(0, index + 1).join(" "),
    isLinked: false,
  }));
  return [...trailing, ...leading].flatMap(({ thing, where, isLinked }) => {
    const place = gist(where).filter((word) => !PLACE_WORDS.has(word));
    // "Confirm password" is not the password under the heading "Confirm your details".
    if (!isLinked && place.some((word) => TURNING_WORDS.has(word))) return [];
    if (thing === "" || place.length === 0) return [];
    return withKinds(thing)
      .filter(({ name }) => isLinked || name !== "")
      .map((reading) => ({ ...reading, place }));
  });
}

function withPosition(text: string): Reading[] {
  const [first, ...rest] = text.split(" ");
  const position = ORDINALS.indexOf(first);
  // "Last name" is not the last of the fields called "Name".
  if ((position < 0 && first !== "last") || rest[0] === "name") return [];
  return withKinds(rest.join(" ")).map((reading) => ({ ...reading, position }));
}
