import type { Browser, ElementHandle } from "playwright-core";
import type { ElementId } from "../../protocol/browser";
import type { Config } from "../config/config";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import { Deadline } from "./deadline";
import { Dialogs } from "./dialogs";
import { launchBrowser } from "./launch";
import { Profile } from "./profile";
import type { Tab } from "./tab";
import { TypedText } from "./typed-text";
import { ChoiceCache } from "./words/choices";
import type { WordMemory } from "./words/search";

/** Pages take longer to load than elements take to appear. */
const SHORTEST_LOAD_SECONDS = 30;
/** The longest that a timer can run. */
const LONGEST_WAIT_MS = 2 ** 30;

/** An element that the script holds, and where it came from. */
export interface HeldElement {
  handle: ElementHandle;
  profile: Profile;
  tab: Tab;
  /** How errors refer to it. */
  label: string;
}

/** The browser of one run, which starts on first use, and what the script has open in it. */
export class Workbench {
  /** The profile that `web` calls work in. A session block replaces it. */
  profile = new Profile(this);
  /** Called just before a password is typed. */
  beforePassword?: () => Promise<void>;
  readonly dialogs = new Dialogs(this);
  readonly typed: TypedText;
  readonly wordMemory: WordMemory;
  private readonly notes = new Set<string>();
  private launched?: Promise<Browser>;
  private readonly held: HeldElement[] = [];

  constructor(
    readonly run: RunContext,
    readonly settings: Config["web"],
  ) {
    this.typed = new TypedText(run.secrets);
    this.wordMemory = {
      choices: new ChoiceCache(run),
      matchedWords: new Set(),
      settledQuestions: new Set(),
    };
  }

  get isHeaded(): boolean {
    return this.run.headed || !this.settings.browser.headless;
  }

  browser(): Promise<Browser> {
    this.launched ??= launchBrowser(this.run, this.isHeaded);
    return this.launched;
  }

  /** The time that an element has to appear. */
  deadline(seconds: number | null, signal: AbortSignal): Deadline {
    const ms = (seconds ?? this.settings.browser.timeout) * 1000;
    return new Deadline(Math.min(Math.max(ms, 1), LONGEST_WAIT_MS), signal);
  }

  /** The time that a page has to load. */
  loading(signal: AbortSignal, atLeastSeconds = 0): Deadline {
    const { timeout } = this.settings.browser;
    return this.deadline(Math.max(timeout, atLeastSeconds, SHORTEST_LOAD_SECONDS), signal);
  }

  async currentTab(): Promise<Tab> {
    const tab = await this.profile.currentTab();
    if (tab) return tab;
    throw new HostError(
      "LamiaError",
      "no page is open in the browser",
      'Call web.navigate("https://...") first. After a `with session(...)` block, do so again: ' +
        "the block is skipped while its login is good.",
    );
  }

  noteOnce(text: string): void {
    if (!this.notes.has(text)) this.run.note(text);
    this.notes.add(text);
  }

  hold(element: HeldElement): ElementId {
    return this.held.push(element) - 1;
  }

  element(id: ElementId): HeldElement {
    return this.held[id];
  }

  async close(): Promise<void> {
    // A failure to start has been reported to the step that needed the browser.
    const browser = await this.launched?.catch(() => undefined);
    await browser?.close();
  }
}
