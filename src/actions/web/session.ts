// `with session(name, url):` signs in once, and skips its block while the login is good.
import type { RenderedPage } from "../../protocol/browser";
import {
  allocate,
  BlockGuard,
  defineConstructor,
  defineMethods,
  nativeType,
  typeError,
  type Value,
  valueError,
} from "../../runtime/core";
import { request } from "../../runtime/system/effects";
import type { PageCheck } from "./page-check";

class Session extends BlockGuard {
  private check?: PageCheck;

  constructor(
    private readonly name: string,
    private readonly url: string | null,
  ) {
    super();
  }

  override expect(type: Value): void {
    if (this.url === null) {
      throw typeError(
        "a session needs an address to match its page against a model",
        'Write session(name, "https://...") -> HTML[Model], with a page that needs the login.',
      );
    }
    const { pageCheck }: typeof import("./page-check") = require("./page-check");
    this.check = pageCheck(type);
  }

  enter(): void {
    const restored = request("browser.restoreSession", { name: this.name, url: this.url });
    const objection = restored && this.objectionTo(restored.page);
    this.skipsBlock = restored !== null && objection === null;
    if (this.skipsBlock) request("browser.keepSession", null);
    else request("browser.beginLogin", { objection });
  }

  exit(hasRaised: boolean): void {
    if (this.skipsBlock) return;
    let isSignedIn = false;
    try {
      if (!hasRaised) this.awaitLogin();
      isSignedIn = !hasRaised;
    } finally {
      request("browser.endLogin", { save: isSignedIn });
    }
  }

  /** The host raises `SessionError` when its time is up. */
  private awaitLogin(): void {
    let objection: string | null = null;
    do objection = this.objectionTo(request("browser.awaitLogin", { objection }));
    while (objection !== null);
  }

  private objectionTo(page: RenderedPage | null): string | null {
    return page && this.check ? this.check(page) : null;
  }
}

export const sessionType = nativeType("lamia.session", Session, { final: true });

defineConstructor(sessionType, "session(name: str, url?: str | None)", (cls, name, url) => {
  if (name.trim() === "") {
    throw valueError("a session needs a name", 'Name it after the site, as in session("shop").');
  }
  return allocate(cls, Session, name, url ?? null);
});

defineMethods(sessionType, {
  "__enter__()": (self) => {
    self.enter();
    return self;
  },
  "__exit__(type, error, traceback, /)": (self, type) => {
    self.exit(type !== null);
    return false;
  },
});
