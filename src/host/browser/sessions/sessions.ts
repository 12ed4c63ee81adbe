import type { RenderedPage } from "../../../protocol/browser";
import { HostError } from "../../failure";
import { cookieHeader } from "../cookies";
import { within } from "../deadline";
import { reasonOf, showAddress } from "../faults";
import { DamagedState, Profile } from "../profile";
import { checkAddress } from "../steps/navigation";
import type { Workbench } from "../workbench";
import type { BrowserState, SavedSession } from "./format";
import { Login } from "./login";
import { signedInPage } from "./login-page";
import { SessionStore } from "./store";

const HOUR_MS = 3_600_000;
/** A page that is stuck must not keep the run from ending. */
const LAST_SAVE_MS = 15_000;

/** The `with session(...)` block that the script is at. */
interface Block {
  name: string;
  url: string | null;
  /** Set once the block runs. */
  login?: Login;
}

/** The named logins of one run. Each has a profile of its own, so no two share a cookie. */
export class Sessions {
  private readonly store: SessionStore;
  private readonly signedIn = new Map<string, Profile>();
  /** Each file as this run last read or wrote it. */
  private readonly lastSeen = new Map<string, SavedSession>();
  /** What the script opened before any session. The first login carries on in it. */
  private unnamed?: Profile;
  private block: Block = { name: "", url: null };
  private hasExplainedSwitch = false;

  constructor(private readonly bench: Workbench) {
    this.store = new SessionStore(bench.run.workingFolder);
    this.unnamed = bench.profile;
  }

  async restore(
    name: string,
    url: string | null,
    signal: AbortSignal,
  ): Promise<{ page: RenderedPage | null } | null> {
    if (this.block.login) {
      throw new HostError(
        "SessionError",
        `session ${JSON.stringify(name)} is inside session ${JSON.stringify(this.block.name)}`,
        "Write the two blocks one after the other.",
      );
    }
    this.block = { name, url: url === null ? null : checkAddress(url) };
    const profile = this.signedIn.get(name) ?? (await this.load(name));
    if (!profile) return null;
    const page = this.block.url === null ? null : await this.visit(profile, this.block.url, signal);
    if (typeof page === "string") return this.turnDown(page);
    this.bench.profile = profile;
    return { page };
  }

  keep(): void {
    const { name } = this.block;
    this.signedIn.set(name, this.bench.profile);
    this.unnamed = undefined;
    const redo = this.bench.settings.sessions.enabled
      ? ` (to redo it: lamia sessions clear ${JSON.stringify(name)})`
      : "";
    this.note(`already signed in, so its block is skipped${redo}`);
  }

  async begin(objection: string | null): Promise<void> {
    if (objection !== null) {
      this.turnDown(objection);
      await this.bench.profile.close();
    }
    const profile = this.unnamed ?? new Profile(this.bench);
    const login = new Login(this.bench, profile, this.block.name);
    this.signedIn.delete(this.block.name);
    this.unnamed = undefined;
    this.block.login = login;
    this.bench.profile = profile;
    this.bench.beforePassword = () => login.notePassword();
  }

  async awaitLogin(objection: string | null, signal: AbortSignal): Promise<RenderedPage | null> {
    const { url, login } = this.block;
    if (!login) throw new Error("no session block is running");
    if (url !== null) return login.confirmAt(url, objection, signal);
    await login.confirmInTab(signal);
    return null;
  }

  async end(save: boolean): Promise<void> {
    this.block.login = undefined;
    this.bench.beforePassword = undefined;
    if (!save) return;
    await this.save(this.block.name, this.bench.profile);
    this.signedIn.set(this.block.name, this.bench.profile);
  }

  /** Tells the user, once, when a site's login belongs to a session other than the current one. */
  async explainSwitch(url: string): Promise<void> {
    if (this.hasExplainedSwitch || this.block.login || !url.startsWith("http")) return;
    const others = [...this.signedIn].filter(([, profile]) => profile !== this.bench.profile);
    if (others.length === 0 || cookieHeader(await this.bench.profile.cookies(), url)) return;
    for (const [name, profile] of others) {
      if (!cookieHeader(await profile.cookies(), url)) continue;
      this.hasExplainedSwitch = true;
      return this.note(
        `this is the current session, so ${showAddress(url)} opens without the login of ` +
          `${JSON.stringify(name)}. Enter that session again to switch to it.`,
      );
    }
  }

  /** Sites renew their tokens as they are used, so the state at the end is the one to keep. */
  async saveAll(): Promise<void> {
    for (const [name, profile] of this.signedIn) {
      const saved = this.saveAgain(name, profile).then(() => "");
      const problem = (await within(LAST_SAVE_MS, saved.catch(reasonOf))) ?? "the page is stuck";
      if (problem) this.note(`the earlier save stays, as saving again failed: ${problem}`, name);
    }
  }

  private async load(name: string): Promise<Profile | null> {
    const { enabled, timeoutHours } = this.bench.settings.sessions;
    const saved = enabled ? await this.store.read(name) : "missing";
    if (saved === "missing") return null;
    if (saved === "damaged") return this.turnDown("its file is damaged");
    if (Date.now() - Date.parse(saved.usedAt) >= timeoutHours * HOUR_MS) {
      return this.turnDown(`it has not been used for ${timeoutHours} hours`);
    }
    this.lastSeen.set(name, saved);
    return new Profile(this.bench, saved.state);
  }

  /** In the script's own tab, so that a skipped block leaves a signed-in page open too. */
  private async visit(
    profile: Profile,
    url: string,
    signal: AbortSignal,
  ): Promise<RenderedPage | string> {
    try {
      const tab = await profile.navigate(url, this.bench.loading(signal));
      const page = await signedInPage(tab, url, this.bench.loading(signal));
      if (typeof page === "string") await profile.close();
      return page;
    } catch (error) {
      if (error instanceof DamagedState) return "its file is damaged";
      throw error;
    }
  }

  private async save(name: string, profile: Profile): Promise<void> {
    if (!this.bench.settings.sessions.enabled) return;
    this.lastSeen.set(name, this.store.write(name, await profile.capture()));
  }

  /** Brings back neither a login that was cleared meanwhile, nor one that another run replaced. */
  private async saveAgain(name: string, profile: Profile): Promise<void> {
    const seen = this.lastSeen.get(name);
    if (!seen) return;
    const state = await profile.capture();
    const now = await this.store.read(name);
    if (now === "missing") return;
    const isReplaced = now !== "damaged" && now.usedAt !== seen.usedAt;
    if (isReplaced && tokensOf(state) === tokensOf(seen.state)) return;
    this.store.write(name, state);
  }

  private turnDown(reason: string): null {
    this.note(`signing in again, because ${reason}`);
    return null;
  }

  private note(text: string, name = this.block.name): void {
    this.bench.run.note(`session ${JSON.stringify(name)}: ${text}`);
  }
}

/** What a site has stored, apart from dates of expiry, which move with every visit. */
function tokensOf({ cookies, origins, sessionStorage }: BrowserState): string {
  const stored = [
    ...cookies.map(({ domain, name, value }) => [domain, name, value]),
    ...origins.flatMap(({ localStorage }) => localStorage.map(({ name, value }) => [name, value])),
    ...sessionStorage.flatMap(([, entries]) => entries),
  ];
  return stored.sort().join("\n");
}
