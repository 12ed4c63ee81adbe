import type { CookieJar } from "tough-cookie";

/** The cookies set along one chain of redirects. They are forgotten when it ends. */
export class RedirectCookies {
  private jar?: CookieJar;

  async remember(url: URL, setCookies: string[]): Promise<void> {
    for (const cookie of setCookies) {
      // Loaded here, because most requests never meet a cookie.
      this.jar ??= new (await import("tough-cookie")).CookieJar(undefined, { looseMode: true });
      await this.jar.setCookie(cookie, url.href, { ignoreError: true });
    }
  }

  /** One `Cookie` value from `others` and ours. Of two with one name, the later source wins. */
  async headerFor(url: URL, others: string[]): Promise<string> {
    const sources = [...others, (await this.jar?.getCookieString(url.href)) ?? ""];
    return sources
      .map((header) => header.split(/;\s*/).filter(Boolean))
      .reduce((older, newer) => {
        const replaced = new Set(newer.map(nameOf));
        return [...older.filter((cookie) => !replaced.has(nameOf(cookie))), ...newer];
      })
      .join("; ");
  }
}

function nameOf(cookie: string): string {
  return cookie.split("=")[0];
}
