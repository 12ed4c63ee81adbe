// Finds the element that plain words mean: by name, else by a model's earlier choice, else by asking.
import type { ElementHandle } from "playwright-core";
import type { Root, Search } from "../matches";
import type { Step } from "../step";
import { askModel } from "./ask-model";
import { type Candidate, isReading, type Purpose } from "./candidate";
import { type Choice, type ChoiceCache, choiceOf, isChoice, keyOf, type Question } from "./choices";
import { type Matches, matchWords, withoutTwinLinks } from "./match";
import { lineFor, nearestTo, outlineOf } from "./outline";
import { Survey } from "./survey";
import { plain, RELATIVE_WORDS } from "./vocabulary";

/** The longest that a rough match waits for the page to come up with an exact one. */
const SETTLE_MS = 3000;

/** What the steps of one run share. */
export interface WordMemory {
  choices: ChoiceCache;
  matchedWords: Set<string>;
  /** The keys of the questions that a model or the cache has answered, if only with "none". */
  settledQuestions: Set<string>;
}

/** The searches of one step. */
export class WordSearch {
  /** Why a model was of no help, once one has been tried. */
  modelsExcuse = "";
  isAwaitingModel = false;
  /** The latest matches, as an error would list them. */
  listed: string[] = [];
  private readonly chosen = new Map<string, Choice>();
  private hasSettled = false;

  constructor(
    private readonly step: Step,
    private readonly purpose: Purpose,
  ) {}

  async matches(words: string, search: Search): Promise<ElementHandle[]> {
    const survey = await Survey.of(search.root);
    try {
      const { candidates, isExact } = await this.identify(words, survey.candidates, search);
      const usable = candidates.filter(({ isShown }) => isShown || !search.visibleOnly);
      const found = search.everywhere ? usable : withoutTwinLinks(usable);
      const isRough = found.length > 0 && !isExact && !isReading(this.purpose);
      if (isRough && !this.hasSettled) {
        await this.settle();
        return await this.matches(words, search);
      }
      this.listed = found.map((candidate) => this.lineFor(candidate));
      if (isRough && found.length === 1) this.explain(words, found[0]);
      return await survey.elementsOf(found);
    } finally {
      survey.release();
    }
  }

  /** Words that have matched before are a name, as "Next" is, and the last page has none. */
  isWorthAsking(words: string, when: "always" | "once a page"): boolean {
    const { matchedWords, settledQuestions } = this.step.bench.wordMemory;
    if (matchedWords.has(this.onThisSite(words))) return false;
    return when === "always" || !settledQuestions.has(keyOf(this.question(words)));
  }

  /** Whether a model chose an element. If so, `matches` finds it from now on. */
  async consultModel(words: string, root: Root): Promise<boolean> {
    const { run, typed, wordMemory } = this.step.bench;
    const question = this.question(words);
    wordMemory.settledQuestions.add(keyOf(question));
    const outline = outlineOf(words, await candidatesIn(root), this.purpose);
    if (outline.length === 0) return false;
    const lines = outline.map((candidate) => this.lineFor(candidate));
    this.isAwaitingModel = true;
    const verdict = await askModel(
      run,
      { description: question.words, purpose: this.purpose, lines },
      this.step.deadline.signal,
    );
    this.isAwaitingModel = false;
    if ("reason" in verdict) {
      this.modelsExcuse = verdict.reason;
      if (verdict.hasFailed) run.note(`${JSON.stringify(question.words)}: ${verdict.reason}`);
      return false;
    }
    const choice = choiceOf(outline[verdict.index]);
    this.chosen.set(words, choice);
    this.hasSettled = true;
    const isUnique = outline.filter((candidate) => isChoice(candidate, choice)).length === 1;
    const holdsTyping = [words, choice.name].some((text) => typed.conceal(text) !== text);
    if (isUnique && !holdsTyping && !RELATIVE_WORDS.test(plain(words))) {
      wordMemory.choices.set(question, choice);
    }
    return true;
  }

  async nearest(text: string, root: Root): Promise<string[]> {
    const nearest = nearestTo(text, await candidatesIn(root), this.purpose);
    return nearest.map((candidate) => this.lineFor(candidate));
  }

  private async identify(words: string, page: Candidate[], search: Search): Promise<Matches> {
    const { choices, matchedWords, settledQuestions } = this.step.bench.wordMemory;
    const local = matchWords(words, page, this.purpose);
    if (local.candidates.length > 0) matchedWords.add(this.onThisSite(words));
    // A model chooses one element, which would pass for the whole of a list.
    if (local.candidates.length > 0 || search.everywhere) return local;
    const choice = this.chosen.get(words) ?? (await choices.get(this.question(words)));
    const candidates = choice ? page.filter((candidate) => isChoice(candidate, choice)) : [];
    if (candidates.length > 0) settledQuestions.add(keyOf(this.question(words)));
    return { candidates, isExact: false };
  }

  private onThisSite(words: string): string {
    return `${new URL(this.step.tab.page.url()).origin} ${words}`;
  }

  private question(words: string): Question {
    const { bench, tab, scope } = this.step;
    const { origin, pathname } = new URL(tab.page.url());
    // The pages of two orders are one page, and a token in a path must not be kept.
    const page = pathname.replace(/[^/]*\d[^/]*/g, "*");
    const circumstances = [page, this.purpose, scope?.label ?? ""].map(bench.typed.conceal);
    return { site: origin, words: bench.typed.conceal(words), circumstances };
  }

  private async settle(): Promise<void> {
    this.hasSettled = true;
    const { deadline, tab } = this.step;
    await tab.settle(deadline.another(Math.min(SETTLE_MS, deadline.remainingMs / 2)));
  }

  private explain(words: string, candidate: Candidate): void {
    if (plain(candidate.name) === plain(words)) return;
    const { bench } = this.step;
    const said = JSON.stringify(bench.typed.conceal(words));
    bench.noteOnce(`took ${said} to mean the ${this.lineFor(candidate)}`);
  }

  private lineFor(candidate: Candidate): string {
    return lineFor(candidate, this.step.bench.typed.conceal);
  }
}

async function candidatesIn(root: Root): Promise<Candidate[]> {
  const survey = await Survey.of(root);
  survey.release();
  return survey.candidates;
}
