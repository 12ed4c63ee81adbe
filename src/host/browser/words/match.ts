// Matches a description against the candidates of a page, with no model. In doubt it finds nothing.
import { type Candidate, isField, isReading, type Purpose, suitability } from "./candidate";
import { type Reading, readingsOf } from "./readings";
import { gist, LEAD_INS, plain, TURNING_WORDS } from "./vocabulary";

/** How well a name fits, the best first. */
enum Fit {
  Exact,
  /** The same but for fillers, synonyms and remarks in brackets. */
  Reworded,
  Part,
  /** By what the page's makers call it, or by its kind alone. */
  Unnamed,
}

interface Match {
  candidate: Candidate;
  fit: Fit;
  /** Enough to make a description ambiguous, but not to be acted on. */
  isDoubtful: boolean;
  /** Compared item by item, and the lowest wins. */
  rank: number[];
}

export interface Matches {
  candidates: Candidate[];
  /** False when a better match could still turn up. */
  isExact: boolean;
}

/** A label of this many words is a sentence, which people name by any part of it. */
const SENTENCE_WORDS = 4;

/** The candidates that fit best, all equally well. */
export function matchWords(description: string, page: Candidate[], purpose: Purpose): Matches {
  const matches = readingsOf(description).flatMap((reading) => {
    const found = page.flatMap((each) => matchOne(each, reading, purpose) ?? []);
    if (reading.position === undefined) return found;
    const inOrder = best(found.filter(({ candidate }) => candidate.isShown));
    const chosen = inOrder.at(reading.position);
    return chosen ? [chosen] : [];
  });
  const winners = best(matches);
  const distinct = page.filter((each) => winners.some(({ candidate }) => candidate === each));
  const isSafe = winners.some(({ isDoubtful }) => !isDoubtful);
  // A question such as is_visible() takes several matches for a yes.
  const isAmbiguous =
    !isReading(purpose) && withoutTwinLinks(distinct.filter(({ isShown }) => isShown)).length > 1;
  return {
    candidates: isSafe || isAmbiguous ? distinct : [],
    isExact: winners.every(
      ({ fit, candidate }) => fit <= Fit.Reworded && candidate.role !== "text",
    ),
  };
}

/** Links to one address, as in a page's header and footer, leave nothing to choose. */
export function withoutTwinLinks(candidates: Candidate[]): Candidate[] {
  const [first] = candidates;
  const areTwins = candidates.every(
    ({ destination }) => destination !== "" && destination === first.destination,
  );
  return areTwins ? candidates.slice(0, 1) : candidates;
}

function best(matches: Match[]): Match[] {
  const compare = (a: Match, b: Match): number =>
    a.rank.map((item, index) => item - b.rank[index]).find((gap) => gap !== 0) ?? 0;
  const [first] = matches.toSorted(compare);
  return matches.filter((match) => compare(match, first) === 0);
}

function matchOne(candidate: Candidate, reading: Reading, purpose: Purpose): Match | undefined {
  const { kind, place, position } = reading;
  if (kind && !kind(candidate)) return undefined;
  const isAskedFor = kind !== undefined && (purpose === "click" || isReading(purpose));
  const suited = suitability(candidate, purpose) ?? (isAskedFor ? "second" : undefined);
  if (!suited) return undefined;
  const named = fitOf(candidate, reading, purpose);
  const distance = named && (place ? distanceTo(place, candidate) : 0);
  if (!named || distance === undefined) return undefined;
  const isSecond = suited === "second";
  // Clicking a sentence that only mentions the words would do nothing, and say nothing.
  const isIdleClick = purpose === "click" && isSecond && !kind;
  if (isIdleClick && named.fit > Fit.Reworded) return undefined;
  const rank = [
    isIdleClick,
    // A hidden "Cart" gives way to "Cart (2)", but a hidden "Reset" not to "Reset password".
    Math.max(named.fit, Fit.Reworded),
    !candidate.isShown,
    named.fit,
    place !== undefined || position !== undefined,
    distance,
    isSecond,
    candidate.isBehindDialog,
    // Links are often drawn as buttons, but "Save button" prefers a real one.
    kind !== undefined && candidate.role === "link",
  ];
  return { candidate, ...named, rank: rank.map(Number) };
}

type Naming = Pick<Match, "fit" | "isDoubtful">;

function sure(fit: Fit): Naming {
  return { fit, isDoubtful: false };
}

function fitOf(candidate: Candidate, { name }: Reading, purpose: Purpose): Naming | undefined {
  if (name === "") return sure(Fit.Unnamed);
  const { exact, reworded, coded } = namesOf(candidate);
  if (exact.includes(name)) return sure(Fit.Exact);
  const wanted = gist(name);
  const key = (words: string[]): string =>
    (isField(candidate) ? words.toSorted() : words).join(" ");
  const isWanted = (words: string[]): boolean => key(words) === key(wanted);
  if (reworded.some(isWanted)) return sure(Fit.Reworded);
  const holders = reworded.filter((words) => indexOfRun(words, wanted) >= 0);
  if (holders.length > 0) {
    const isSafe = holders.some((words) => isFairPart(words, wanted, candidate));
    return { fit: Fit.Part, isDoubtful: !isSafe };
  }
  // What a person can read outweighs the code: a field "Nickname" may have the id "name".
  const hasLabel = candidate.name !== candidate.placeholder && /\p{L}{2}/u.test(candidate.name);
  const isCoded = (!hasLabel || !isField(candidate)) && coded.some(isWanted);
  if (isCoded && (isReading(purpose) || !hasLabel)) return sure(Fit.Unnamed);
  return undefined;
}

/** Whether a person who said `wanted` could only have meant the longer name. */
function isFairPart(words: string[], wanted: string[], candidate: Candidate): boolean {
  const start = indexOfRun(words, wanted);
  const before = words.slice(0, start);
  const extra = [...before, ...words.slice(start + wanted.length)];
  const isText = ["text", "heading", "alert", "status", "label"].includes(candidate.role);
  const turns = (word: string): boolean => TURNING_WORDS.has(word);
  if (isText) return !before.slice(-2).some(turns);
  if (extra.some(turns)) return false;
  if (before.every((word) => LEAD_INS.has(word)) || before.at(-1) === "with") return true;
  return isField(candidate) && candidate.role !== "textbox"
    ? words.length >= SENTENCE_WORDS
    : candidate.name.endsWith("?");
}

/** 0 when the place is named in full, 1 when in part, and undefined when it is another place. */
function distanceTo(
  place: string[],
  { group, row, heading, sections }: Candidate,
): number | undefined {
  const labels = [group, ...row, heading, ...sections].map((label) => gist(plain(label)));
  const holders = labels.filter((words) => indexOfRun(words, place) >= 0);
  if (holders.length === 0) return undefined;
  return holders.some((words) => words.length === place.length) ? 0 : 1;
}

function indexOfRun(words: string[], run: string[]): number {
  return words.findIndex((_, start) => run.every((word, at) => words[start + at] === word));
}

/** "Cart (2)" is the cart, but "Delete (all)" is more than a delete. */
function withoutRemark(name: string): string {
  const [, main, remark] = /^(.+)\(([^()]*)\)\W*$/.exec(name) ?? [];
  return main && !gist(plain(remark)).some((word) => TURNING_WORDS.has(word)) ? main : name;
}

interface Names {
  exact: string[];
  reworded: string[][];
  coded: string[][];
}

const knownNames = new WeakMap<Candidate, Names>();

function namesOf(candidate: Candidate): Names {
  let names = knownNames.get(candidate);
  if (!names) {
    const { name, placeholder, caption, codeNames, classes, type } = candidate;
    const shown = [name, placeholder, caption].filter(Boolean);
    const withoutRemarks = shown.map(withoutRemark);
    const inCode = [...codeNames, ...(isField(candidate) ? [type] : classes)];
    names = {
      exact: shown.map(plain),
      reworded: [...shown, ...withoutRemarks].map((text) => gist(plain(text))),
      coded: inCode.map((text) => gist(plain(text.replace(/(?<=[a-z])(?=[A-Z])/g, " ")))),
    };
    knownNames.set(candidate, names);
  }
  return names;
}
