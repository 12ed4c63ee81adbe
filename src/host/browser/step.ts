import type { ElementHandle } from "playwright-core";
import { parseSelector, type Selector } from "../../common/selector";
import type { Target } from "../../protocol/browser";
import type { FailureName } from "../../protocol/messages";
import { HostError } from "../failure";
import type { Deadline } from "./deadline";
import { ifGone, isGone, showAddress } from "./faults";
import { matchesOf, type Root, release, type Search } from "./matches";
import type { Profile } from "./profile";
import type { Tab } from "./tab";
import type { Purpose } from "./words/candidate";
import { WordSearch } from "./words/search";
import type { HeldElement, Workbench } from "./workbench";

const MOST_LISTED = 8;
const LONGEST_LINE = 120;
/** However short the timeout, an element that has been found gets this long to be acted on. */
const SHORTEST_ACTION_MS = 2000;

export type Element = ElementHandle<HTMLElement>;

/** What a step asks of its element. Visible matches always come before hidden ones. */
export interface Need {
  hidden: "allowed" | "refused";
  /** Reading the first of several does no harm, unless words named it. Acting on it might. */
  several: "first" | "refused";
}
export const TO_READ: Need = { hidden: "allowed", several: "first" };
export const TO_ACT: Need = { hidden: "refused", several: "refused" };
/** Sites often hide a real control behind a prettier one. */
export const TO_SET: Need = { hidden: "allowed", several: "refused" };

/** One call of `web` or of an element: finds its target, and words its failures. */
export class Step {
  /** Starts again when a model has chosen the element. */
  deadline: Deadline;
  readonly selectors: Selector[];
  readonly words: WordSearch;
  private isMatchedByWords = false;

  private constructor(
    readonly bench: Workbench,
    readonly profile: Profile,
    public tab: Tab,
    readonly scope: HeldElement | undefined,
    readonly target: Target,
    signal: AbortSignal,
    purpose: Purpose,
  ) {
    this.deadline = bench.deadline(target.timeoutSeconds, signal);
    this.selectors = target.selectors.map(parseSelector);
    this.words = new WordSearch(this, purpose);
  }

  static async begin(
    bench: Workbench,
    target: Target,
    signal: AbortSignal,
    purpose: Purpose = "any",
  ): Promise<Step> {
    const scope = target.scope === null ? undefined : bench.element(target.scope);
    const tab = scope?.tab ?? (await bench.currentTab());
    return new Step(bench, scope?.profile ?? bench.profile, tab, scope, target, signal, purpose);
  }

  /** False for a call such as `web.screenshot(path)`, which is about the whole page. */
  get namesElement(): boolean {
    return this.scope !== undefined || this.selectors.length > 0;
  }

  /** How errors refer to the target. */
  get label(): string {
    const own = this.selectors.map(({ text }) => JSON.stringify(text)).join(" or ");
    return [own, this.scope?.label].filter(Boolean).join(" inside ") || "the page";
  }

  /** For Playwright's calls. */
  get limits(): { timeout: number; signal: AbortSignal } {
    const { remainingMs, signal } = this.deadline;
    return { timeout: Math.max(remainingMs, SHORTEST_ACTION_MS), signal };
  }

  loading(): Deadline {
    return this.bench.loading(this.deadline.signal, this.target.timeoutSeconds ?? 0);
  }

  fail(error: FailureName, problem: string, hint: string): HostError {
    return new HostError(error, `${problem}, on ${showAddress(this.tab.page.url())}`, hint);
  }

  /** Waits for the target and uses it. When the page redraws it meanwhile, it is found again. */
  async withElement<T>(need: Need, use: (element: Element) => Promise<T>): Promise<T> {
    const done = await this.seek(async () => {
      try {
        const element = await this.choose(need);
        return element && { result: await use(element) };
      } catch (error) {
        if (isGone(error)) return undefined;
        throw error;
      }
    });
    if (!done) throw await this.notFound();
    return done.result;
  }

  /** Polls until the time is up, and then once more if a model can say what the words mean. */
  async seek<T>(ask: () => Promise<T | undefined>): Promise<T | undefined> {
    const answer = await this.deadline.poll(ask);
    if (answer !== undefined || !(await this.consultModel("always"))) return answer;
    return this.deadline.poll(ask);
  }

  /** Whether a model found an element for words that match nothing. */
  async consultModel(when: "always" | "once a page"): Promise<boolean> {
    const unknown = this.selectors.filter(
      ({ kind, text }) => kind === "words" && this.words.isWorthAsking(text, when),
    );
    if (unknown.length === 0 || (await this.has(false)) !== false) return false;
    for (const { text } of unknown) {
      if (!(await this.words.consultModel(text, await this.root()))) continue;
      this.deadline = this.deadline.another(this.deadline.limitMs);
      return true;
    }
    return false;
  }

  /** The matches, at this moment, of the first selector that has any. */
  async matches(search: Omit<Search, "root">): Promise<Element[]> {
    const root = await this.root();
    if (this.scope && this.selectors.length === 0) {
      const { handle } = this.scope;
      return !search.visibleOnly || (await handle.isVisible()) ? [handle as Element] : [];
    }
    for (const selector of this.selectors) {
      const found = await this.find(selector, { root, ...search });
      if (found.length > 0) return found as Element[];
    }
    return [];
  }

  /** Like `matches`, for a step that only counts. Undefined while the page is being replaced. */
  async has(visibleOnly: boolean): Promise<boolean | undefined> {
    if (this.selectors.length === 0 && !(await this.isScopeAttached())) return false;
    const found = await this.matches({ visibleOnly }).catch(ifGone(undefined));
    if (found) this.release(found);
    return found && found.length > 0;
  }

  async ambiguous(matches: Element[], what = "elements"): Promise<HostError> {
    const { conceal } = this.bench.typed;
    const described = await Promise.all(
      matches.slice(0, MOST_LISTED).map((match) => match.evaluate(describeElement)),
    );
    return this.ambiguity(
      `${matches.length} ${what}`,
      shortList(
        described.map((line) => conceal(line).slice(0, LONGEST_LINE)),
        matches.length,
      ),
      "Use a selector that fits only one of them, or pick one from web.get_elements(...).",
    );
  }

  async notFound(): Promise<HostError> {
    const waited = `after ${this.deadline.limitMs / 1000} s`;
    if (await this.has(false)) {
      return this.fail(
        "ElementNotFoundError",
        `${this.label} is there but still hidden ${waited}`,
        "Do the step that reveals it first, such as opening its menu, or wait longer with timeout=.",
      );
    }
    const sought = this.selectors.map(({ text }) => text).join(" ");
    const nearest = await this.words.nearest(sought, await this.root()).catch(ifGone([]));
    const problem = `nothing matches ${this.label} ${waited}, on ${showAddress(this.tab.page.url())}`;
    const list = nearest.length > 0 ? [`${problem}. The nearest are:`, ...nearest] : [problem];
    const isBareTag = this.selectors.some(
      ({ kind, text }) => kind === "css" && /^[a-z-]+$/.test(text),
    );
    const advice = [
      this.words.modelsExcuse,
      isBareTag &&
        "This word was read as an HTML tag. If you mean a name, give it a capital letter.",
      "Use a name as the page shows it, and check that this is the page you expect: run with " +
        "--headed to watch. For a slow page, wait longer with timeout=.",
    ];
    return new HostError(
      "ElementNotFoundError",
      list.join("\n  "),
      advice.filter(Boolean).join(" "),
    );
  }

  private ambiguity(count: string, listed: string[], hint: string): HostError {
    const heading = `${this.label} matches ${count} on ${showAddress(this.tab.page.url())}:`;
    return new HostError("AmbiguousSelectorError", [heading, ...listed].join("\n  "), hint);
  }

  /** Every way of naming an element meets here. */
  private find(selector: Selector, search: Search): Promise<ElementHandle[]> {
    this.isMatchedByWords = selector.kind === "words";
    return this.isMatchedByWords
      ? this.words.matches(selector.text, search)
      : matchesOf(selector, search);
  }

  private async choose(need: Need): Promise<Element | undefined> {
    const candidates = await this.candidates(need);
    if (candidates.length > 1 && this.isMatchedByWords) {
      throw this.ambiguity(
        `${candidates.length} elements`,
        shortList(this.words.listed, candidates.length),
        'Give its whole name, its kind ("Save button") or its place ("Edit next to Ana"), ' +
          "or pick one from web.get_elements(...).",
      );
    }
    if (candidates.length > 1 && need.several === "refused") throw await this.ambiguous(candidates);
    this.release(candidates.slice(1));
    return candidates[0];
  }

  private async candidates(need: Need): Promise<Element[]> {
    if (need.hidden === "refused" || this.selectors.length === 0) {
      return this.matches({ visibleOnly: need.hidden === "refused" });
    }
    const root = await this.root();
    for (const selector of this.selectors) {
      for (const visibleOnly of [true, false]) {
        const found = await this.find(selector, { root, visibleOnly });
        if (found.length > 0) return found as Element[];
      }
    }
    return [];
  }

  private async root(): Promise<Root> {
    if (!this.scope) {
      // A tab may open or close while the step waits.
      this.tab = await this.bench.currentTab();
      return this.tab.page.mainFrame();
    }
    if (await this.isScopeAttached()) return this.scope.handle;
    throw this.fail(
      "ElementNotFoundError",
      `the element found earlier by ${this.scope.label} has gone`,
      "Get it again after the page changes. To visit each link of a list, collect the addresses " +
        'first, with get_attribute("href").',
    );
  }

  private async isScopeAttached(): Promise<boolean> {
    const isAttached = this.scope?.handle.evaluate((node) => node.isConnected);
    return (await isAttached?.catch(ifGone(false))) ?? false;
  }

  private release(handles: Element[]): void {
    release(handles.filter((handle) => handle !== this.scope?.handle));
  }
}

function shortList(lines: string[], total: number): string[] {
  const rest = total > MOST_LISTED ? [`and ${total - MOST_LISTED} more`] : [];
  return [...lines.slice(0, MOST_LISTED), ...rest];
}

/** Runs in the page. Leaves out what a field holds, which may be a password. */
function describeElement(element: HTMLElement): string {
  const attributes = ["id", "name", "type", "aria-label", "placeholder"]
    .filter((name) => element.hasAttribute(name))
    .map((name) => ` ${name}=${JSON.stringify(element.getAttribute(name))}`);
  const holdsTyping = element.isContentEditable || element.querySelector("[contenteditable]");
  const text = holdsTyping ? "" : (element.innerText ?? "").replace(/\s+/g, " ");
  return `<${element.localName}${attributes.join("")}> ${text}`.trim();
}
