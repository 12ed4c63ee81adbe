import type { CDPSession, ElementHandle, Page } from "playwright-core";
import { type Deadline, within } from "./deadline";
import { ifGone, isClosed, isGone, isTimeout, loadFailure, reasonOf } from "./faults";
import { Traffic } from "./traffic";

/** How long a page's own requests may hold a script up. Some never end. */
const BACKGROUND_WAIT_MS = 3000;
/** A page counts as built when it has not changed for this long. */
const STILL_MS = 600;
/** Pages with a clock or a carousel never stop changing. */
const RESTLESS_MS = 5000;

export type Entries = [name: string, value: string][];

/** One page of the browser, and the ways of waiting for it. */
export class Tab {
  /** What has been typed since the last click or key press, in case the page wipes it. */
  typed: { field: ElementHandle; text: string }[] = [];
  private readonly traffic: Traffic;
  private awaitedTabs = 0;
  private pagesShown = 0;

  /** Speaks Chromium's own protocol, for what Playwright does not offer. */
  readonly devtools: Promise<CDPSession>;

  constructor(readonly page: Page) {
    this.traffic = new Traffic(page);
    this.devtools = this.watchForNewTabs();
    // The page loads meanwhile. A failure is met by the first step that needs it.
    this.devtools.catch(() => {});
    page.on("domcontentloaded", () => this.pagesShown++);
    // A link that opens a new tab gives either a page or a download.
    page.on("popup", () => this.awaitedTabs--);
    page.on("download", () => this.awaitedTabs--);
  }

  /** The HTTP status of the page on show. */
  get status(): number {
    return this.traffic.pageStatus;
  }

  get isLeaving(): boolean {
    return this.traffic.isLeaving;
  }

  async goTo(url: string, loading: Deadline): Promise<void> {
    this.typed = [];
    try {
      await this.open(url, loading).catch(async (error) => {
        // The page being left can cut in with a redirect of its own.
        if (!reasonOf(error).includes("interrupted by another navigation")) throw error;
        await loading.until(() => !this.traffic.isLeaving);
        await this.awaitLoad(loading);
        if (this.page.url() !== url) await this.open(url, loading);
      });
    } catch (error) {
      throw isClosed(error) ? error : loadFailure(error, url, loading.limitMs);
    }
    await this.awaitLoad(loading);
  }

  /** Does something that the page may answer by loading, and waits for what it started. */
  async interact(action: () => Promise<void>, loading: Deadline): Promise<void> {
    await this.devtools;
    const start = performance.now();
    this.awaitedTabs = 0;
    await action();
    const background = loading.another(BACKGROUND_WAIT_MS);
    const isCalm = (): boolean =>
      this.page.isClosed() ||
      (this.awaitedTabs <= 0 &&
        !this.traffic.isLeaving &&
        (background.hasPassed || !this.traffic.hasPendingSince(start)));
    // One request often leads to the next, as when a form is sent and the page then moves on.
    do {
      await loading.until(isCalm);
      await this.yieldToPage();
    } while (!isCalm() && !loading.hasPassed);
    await this.awaitLoad(loading);
  }

  /** Waits until the page's scripts and redirects have run their course, within reason. */
  async settle(loading: Deadline): Promise<void> {
    const restless = loading.another(RESTLESS_MS);
    let previous: string | undefined;
    let still = loading.another(STILL_MS);
    await loading.until(async () => {
      if (this.page.isClosed()) return true;
      const look = await this.page.evaluate(lookAtPage).catch(ifGone(undefined));
      const isMoving = look === undefined || look.willRefresh || this.traffic.isLeaving;
      const isBusy = this.traffic.hasPendingSince(performance.now() - RESTLESS_MS);
      if (isMoving || isBusy || look.isEmpty || look.outline !== previous) {
        still = loading.another(STILL_MS);
      }
      previous = look?.outline;
      return !isMoving && (still.hasPassed || restless.hasPassed);
    });
  }

  /** Lets the page run the handlers and timers that are due. */
  async yieldToPage(): Promise<void> {
    const turn = this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
    await within(BACKGROUND_WAIT_MS, turn.catch(ifGone(undefined)));
  }

  /** Waits for the document, and a little for its pictures and advertisements. */
  async awaitLoad({ signal, remainingMs }: Deadline): Promise<void> {
    try {
      await this.page.waitForLoadState("domcontentloaded", { timeout: remainingMs + 1, signal });
      await this.page.waitForLoadState("load", { timeout: BACKGROUND_WAIT_MS, signal });
    } catch (error) {
      // Passing on that the page has gone would have the step, and so its click, done again.
      if (!isTimeout(error) && !isGone(error) && !this.page.isClosed()) throw error;
    }
  }

  /** The session storage of the site on show, or undefined when there is none to be read. */
  async readSessionStorage(): Promise<{ origin: string; entries: Entries } | undefined> {
    if (!this.page.url().startsWith("http")) return undefined;
    const read = this.page.evaluate(() => ({
      origin: location.origin,
      entries: Object.entries<string>(sessionStorage),
    }));
    // Error pages and sandboxed pages refuse access.
    return within(
      BACKGROUND_WAIT_MS,
      read.catch(() => undefined),
    );
  }

  /** Fills session storage from stand-in pages, so that it is there before a site's scripts run. */
  async seedSessionStorage(storage: ReadonlyMap<string, Entries>): Promise<void> {
    const filled = [...storage].filter(([, entries]) => entries.length > 0);
    if (filled.length === 0) return;
    await this.page.route("**", (route) => route.fulfill({ contentType: "text/html", body: "" }));
    for (const [origin, entries] of filled) {
      await this.page.goto(origin);
      await this.page.evaluate(
        (saved) => {
          if (location.origin !== saved.origin) return;
          for (const [name, value] of saved.entries) sessionStorage.setItem(name, value);
        },
        { origin, entries },
      );
    }
    await this.page.goto("about:blank");
    await this.page.unroute("**");
  }

  /** Playwright reports a new tab only once its page arrives. Chromium tells of it at the click. */
  private async watchForNewTabs(): Promise<CDPSession> {
    const devtools = await this.page.context().newCDPSession(this.page);
    devtools.on("Page.windowOpen", () => this.awaitedTabs++);
    await devtools.send("Page.enable");
    return devtools;
  }

  private async open(url: string, loading: Deadline): Promise<void> {
    const { signal, limitMs: timeout } = loading;
    const shownBefore = this.pagesShown;
    try {
      await this.page.goto(url, { waitUntil: "domcontentloaded", timeout, signal });
    } catch (error) {
      // The browser's error page comes a moment later, and would cut into the next attempt.
      if (/net::(?!ERR_ABORTED)/.test(reasonOf(error))) {
        await loading.another(BACKGROUND_WAIT_MS).until(() => this.pagesShown > shownBefore);
      }
      throw error;
    }
  }
}

/** Runs in the page. */
function lookAtPage(): { outline: string; isEmpty: boolean; willRefresh: boolean } {
  const refresh = document.querySelector<HTMLMetaElement>("meta[http-equiv=refresh i]");
  const text = document.body?.innerText ?? "";
  const hasScripts = document.scripts.length > 0;
  return {
    outline: `${location.href} ${document.querySelectorAll("*").length} ${text}`,
    isEmpty: hasScripts && text.trim() === "",
    willRefresh: /^\s*\d\s*[;,]\s*\S/.test(refresh?.content ?? ""),
  };
}
