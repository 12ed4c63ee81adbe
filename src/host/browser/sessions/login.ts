import type { RenderedPage } from "../../../protocol/browser";
import { HostError } from "../../failure";
import type { Deadline } from "../deadline";
import type { Profile } from "../profile";
import type { Workbench } from "../workbench";
import { asksForSecret, signedInPage } from "./login-page";

/** Time for a person to find their phone and enter a code. */
const SECOND_FACTOR_SECONDS = 300;
/** Without an address to check, how long a login has to leave a trace. */
const TRACE_MS = 5000;
const LOOK_AGAIN_MS = 200;

/** The end of a session block: waits until the login that it started has taken. */
export class Login {
  private patience?: Deadline;
  private hasAskedPerson = false;
  private lastChecked?: string;
  private hasHadLastCheck = false;
  private storedAtPassword?: string;

  constructor(
    private readonly bench: Workbench,
    private readonly profile: Profile,
    private readonly name: string,
  ) {}

  async notePassword(): Promise<void> {
    this.storedAtPassword = await this.stored();
  }

  /** Opens `url` each time that the browser's state moves on, until it shows a signed-in page. */
  async confirmAt(url: string, doubt: string | null, signal: AbortSignal): Promise<RenderedPage> {
    await this.settle(signal);
    const seconds = this.bench.isHeaded ? SECOND_FACTOR_SECONDS : null;
    this.patience ??= this.bench.deadline(seconds, signal);
    const waiting = this.bench.deadline(null, signal);
    let objection = doubt;
    while (!this.hasHadLastCheck) {
      if (objection !== null) this.askPerson();
      this.hasHadLastCheck = this.patience.hasPassed || !(await this.profile.currentTab());
      // Opening the address at every turn could trip the site's guards, or restart its login.
      if (this.hasHadLastCheck || (await this.progress()) !== this.lastChecked) {
        const verdict = await this.check(url, signal);
        if (typeof verdict !== "string") return verdict;
        objection = verdict;
      }
      await waiting.pause(LOOK_AGAIN_MS);
    }
    throw this.failure(objection ?? "");
  }

  /** With no address to check, only the tab shows how the login went. */
  async confirmInTab(signal: AbortSignal): Promise<void> {
    if (!(await this.profile.currentTab())) return;
    const before = this.storedAtPassword ?? "";
    const hasStoredMore = async (): Promise<boolean> => (await this.stored()) !== before;
    await this.settle(signal);
    const patience = this.bench.deadline(null, signal);
    await patience.another(Math.min(TRACE_MS, patience.limitMs)).until(hasStoredMore);
    if (this.storedAtPassword === undefined) return;
    if (this.bench.isHeaded && (await this.isAsking())) {
      this.askPerson();
      const person = this.bench.deadline(SECOND_FACTOR_SECONDS, signal);
      await person.until(async () => !(await this.isAsking()));
    }
    await this.settle(signal);
    if (!(await this.isAsking())) return;
    if (!(await hasStoredMore())) throw this.failure("the page still asks for a password or code");
    this.bench.run.note(
      `session ${JSON.stringify(this.name)}: the page still asks for a password or code. ` +
        "To have the login checked, pass session() the address of a page that needs it.",
    );
  }

  private async check(url: string, signal: AbortSignal): Promise<RenderedPage | string> {
    this.lastChecked = await this.progress();
    return this.profile.inSpareTab(url, this.bench.loading(signal), (tab) =>
      signedInPage(tab, url, this.bench.loading(signal)),
    );
  }

  private async settle(signal: AbortSignal): Promise<void> {
    await (await this.profile.currentTab())?.settle(this.bench.loading(signal));
  }

  private async isAsking(): Promise<boolean> {
    const tab = await this.profile.currentTab();
    return tab !== undefined && asksForSecret(tab);
  }

  /** Changes when the site stores something in the browser. */
  private async stored(): Promise<string> {
    const cookies = (await this.profile.cookies()).map(({ name, value }) => `${name}=${value}`);
    const storage = await (await this.profile.currentTab())?.page
      .evaluate(() => [localStorage, sessionStorage].flatMap((each) => Object.entries(each)))
      // A page that is being replaced, or an error page, has no storage to read.
      .catch(() => undefined);
    return [...cookies, ...(storage ?? [])].sort().join("\n");
  }

  /** Changes when the login gets further. Values are left out: each check may renew a cookie. */
  private async progress(): Promise<string> {
    const tab = await this.profile.currentTab();
    const names = (await this.profile.cookies()).map(({ name }) => name).sort();
    return JSON.stringify([tab?.page.url(), await this.isAsking(), names]);
  }

  private askPerson(): void {
    if (!this.bench.isHeaded || this.hasAskedPerson) return;
    this.hasAskedPerson = true;
    const minutes = SECOND_FACTOR_SECONDS / 60;
    this.bench.run.note(
      `finish signing in in the browser window; waiting up to ${minutes} minutes`,
    );
  }

  private failure(objection: string): HostError {
    return new HostError(
      "SessionError",
      `session ${JSON.stringify(this.name)} is not signed in at the end of its block: ${objection}`,
      "Nothing was saved. Check the user name and password. If the site asks for a code or a " +
        "puzzle, run with --headed and finish it yourself.",
    );
  }
}
