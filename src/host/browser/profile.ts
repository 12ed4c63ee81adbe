import type { BrowserContext, Page } from "playwright-core";
import { HostError } from "../failure";
import type { Cookie } from "./cookies";
import type { Deadline } from "./deadline";
import type { BrowserState } from "./sessions/format";
import { type Entries, Tab } from "./tab";
import type { Workbench } from "./workbench";

/** A saved state that has the right layout, but that the browser will not take. */
export class DamagedState extends HostError {
  constructor() {
    super(
      "SessionError",
      "the browser could not restore the saved login",
      "Run 'lamia sessions clear', and then run the script again to sign in afresh.",
    );
  }
}

/** One identity in the browser: its cookies, storage and tabs. It opens on first use. */
export class Profile {
  private context?: Promise<BrowserContext>;
  /** The last one is the script's. When it closes, the tab that opened it takes over again. */
  private tabs: Tab[] = [];
  private followsNewTabs = false;
  private arrivingTab: Promise<void> = Promise.resolve();
  /** Playwright does not keep session storage, which belongs to a tab. */
  private readonly sessionStorage: Map<string, Entries>;

  constructor(
    private readonly bench: Workbench,
    private readonly saved?: BrowserState,
  ) {
    this.sessionStorage = new Map(saved?.sessionStorage);
  }

  /** The tab that the script is working in, if it has opened a page. */
  async currentTab(): Promise<Tab | undefined> {
    await this.arrivingTab;
    this.tabs = this.tabs.filter((tab) => !tab.page.isClosed());
    return this.tabs.at(-1);
  }

  async navigate(url: string, loading: Deadline): Promise<Tab> {
    this.followsNewTabs = false;
    await this.rememberSessionStorage();
    const tab = (await this.currentTab()) ?? this.adopt(await this.newTab());
    // Starting the browser does not count against the page's time.
    await tab.goTo(url, loading.another(loading.limitMs));
    return tab;
  }

  /** Does a click or key press, and follows it into the page or tab that it opens. */
  async interact(tab: Tab, action: () => Promise<void>, loading: Deadline): Promise<void> {
    this.followsNewTabs = true;
    await this.rememberSessionStorage();
    await tab.interact(action, loading);
    const current = await this.currentTab();
    if (current !== tab) await current?.awaitLoad(loading);
  }

  /** Opens an address without disturbing the script's own tab. */
  async inSpareTab<T>(url: string, loading: Deadline, use: (tab: Tab) => Promise<T>): Promise<T> {
    await this.rememberSessionStorage();
    const tab = await this.newTab();
    try {
      await tab.goTo(url, loading.another(loading.limitMs));
      return await use(tab);
    } finally {
      await tab.page.close();
    }
  }

  async cookies(): Promise<Cookie[]> {
    return (await this.openedContext())?.cookies() ?? this.saved?.cookies ?? [];
  }

  async capture(): Promise<BrowserState> {
    const context = await this.openedContext();
    if (!context) return this.saved ?? { cookies: [], origins: [], sessionStorage: [] };
    await this.rememberSessionStorage();
    const { cookies, origins } = await context.storageState({ indexedDB: true });
    const sessionStorage = [...this.sessionStorage].filter(([, entries]) => entries.length > 0);
    return { cookies, origins, sessionStorage };
  }

  async close(): Promise<void> {
    await (await this.openedContext())?.close();
  }

  /** A failure to open has been reported to the step that needed it. */
  private async openedContext(): Promise<BrowserContext | undefined> {
    return this.context?.catch(() => undefined);
  }

  private async rememberSessionStorage(): Promise<void> {
    const storage = await (await this.currentTab())?.readSessionStorage();
    if (storage) this.sessionStorage.set(storage.origin, storage.entries);
  }

  private async newTab(): Promise<Tab> {
    this.context ??= this.openContext();
    const tab = new Tab(await (await this.context).newPage());
    await tab.seedSessionStorage(this.sessionStorage);
    return tab;
  }

  private async openContext(): Promise<BrowserContext> {
    const browser = await this.bench.browser();
    const storageState = this.saved && { cookies: this.saved.cookies, origins: this.saved.origins };
    // A visible window decides its own size.
    const viewport = this.bench.isHeaded ? null : { width: 1280, height: 900 };
    const context = await browser.newContext({ storageState, viewport }).catch((error) => {
      throw storageState && browser.isConnected() ? new DamagedState() : error;
    });
    return context.on("dialog", (dialog) => this.bench.dialogs.answer(dialog));
  }

  private adopt(tab: Tab): Tab {
    this.tabs.push(tab);
    tab.page.on("popup", (page) => {
      // A tab that no click of the script's led to is an advertisement.
      if (this.followsNewTabs) this.arrivingTab = this.follow(page);
    });
    return tab;
  }

  private async follow(page: Page): Promise<void> {
    const tab = new Tab(page);
    // A sign-in window may close again before it can be watched.
    if (await tab.devtools.catch(() => undefined)) this.adopt(tab);
  }
}
