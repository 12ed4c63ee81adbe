import type { Page, Request } from "playwright-core";

/** What can change a page or a login. Pictures, fonts and event streams cannot. */
const WATCHED = new Set(["document", "script", "xhr", "fetch"]);

/** The requests that a page is waiting for. */
export class Traffic {
  pageStatus = 200;
  private readonly startTimes = new Map<Request, number>();
  private lastNavigation = 0;

  constructor(private readonly page: Page) {
    page.on("request", (request) => {
      if (WATCHED.has(request.resourceType())) this.startTimes.set(request, performance.now());
    });
    page.on("requestfinished", (request) => this.startTimes.delete(request));
    page.on("requestfailed", (request) => this.startTimes.delete(request));
    // The requests of a document that has been left do not always report their end.
    page.on("domcontentloaded", () => {
      for (const [request, start] of this.startTimes) {
        if (start < this.lastNavigation) this.startTimes.delete(request);
      }
    });
    page.on("response", (response) => {
      if (!this.isNavigation(response.request())) return;
      this.lastNavigation = performance.now();
      this.pageStatus = response.status();
    });
  }

  /** Whether the page has asked for another page, and has had no answer yet. */
  get isLeaving(): boolean {
    return [...this.startTimes].some(
      ([request, start]) => start > this.lastNavigation && this.isNavigation(request),
    );
  }

  /** Older requests do not count: a page may hold one open for as long as it lives. */
  hasPendingSince(time: number): boolean {
    return [...this.startTimes.values()].some((start) => start >= time);
  }

  private isNavigation(request: Request): boolean {
    if (!request.isNavigationRequest()) return false;
    try {
      return request.frame() === this.page.mainFrame();
    } catch {
      // A new tab's first request comes before its frame exists.
      return false;
    }
  }
}
