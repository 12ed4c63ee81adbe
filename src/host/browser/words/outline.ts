// Candidates as lines of text, for a model to choose from or for a person to read in an error.
import { editDistance } from "../../../common/spelling";
import { type Candidate, type Purpose, placeOf, suitability } from "./candidate";
import { gist, plain } from "./vocabulary";

const LONGEST_TEXT = 100;
const MOST_IN_OUTLINE = 200;
const MOST_NEAREST = 5;

/** Takes what was typed out of a text. */
export type Conceal = (text: string) => string;

export function lineFor(candidate: Candidate, conceal: Conceal): string {
  const quote = (text: string): string => {
    // Cutting first could leave half a secret, which would no longer be recognised.
    const safe = conceal(text);
    return JSON.stringify(safe.length > LONGEST_TEXT ? `${safe.slice(0, LONGEST_TEXT)}…` : safe);
  };
  const { role, name, codeNames } = candidate;
  const place = placeOf(candidate);
  const called = name === "" && codeNames.length > 0 ? codeNames[0] : name;
  return `${role} ${quote(called)}${place && ` in ${quote(place)}`}`;
}

/** What is on show and suits the step, in page order. A long page keeps what is most alike. */
export function outlineOf(description: string, page: Candidate[], purpose: Purpose): Candidate[] {
  const suited = page.filter((each) => each.isShown && suitability(each, purpose));
  const usable = suited.filter((each) => !each.isBehindDialog);
  const kept = new Set(byLikeness(description, usable, purpose).slice(0, MOST_IN_OUTLINE));
  return usable.filter((candidate) => kept.has(candidate));
}

export function nearestTo(description: string, page: Candidate[], purpose: Purpose): Candidate[] {
  const named = page.filter(({ name, codeNames }) => name !== "" || codeNames.length > 0);
  const outline = outlineOf(description, named, purpose);
  return byLikeness(description, outline, purpose).slice(0, MOST_NEAREST);
}

function byLikeness(description: string, candidates: Candidate[], purpose: Purpose): Candidate[] {
  const wanted = gist(plain(description));
  const scored = candidates.map((candidate) => {
    const { name, codeNames, classes } = candidate;
    const words = gist(plain([name.slice(0, LONGEST_TEXT), ...codeNames, ...classes].join(" ")));
    const likeness = wanted.map((word) => Math.max(0, ...words.map((own) => alike(word, own))));
    const bonus = suitability(candidate, purpose) === "first" ? 0.5 : 0;
    return { candidate, score: likeness.reduce((sum, each) => sum + each, bonus) };
  });
  return scored.sort((a, b) => b.score - a.score).map(({ candidate }) => candidate);
}

/** From 0 to 1. Words that differ in half their letters are not alike at all. */
function alike(a: string, b: string): number {
  const share = 1 - editDistance(a, b) / Math.max(a.length, b.length);
  return share > 0.5 ? share : 0;
}
