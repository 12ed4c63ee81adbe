// Tells a page that wants a login from one that a signed-in user sees.
import type { RenderedPage } from "../../../protocol/browser";
import { HostError } from "../../failure";
import type { Deadline } from "../deadline";
import { ifGone, showAddress } from "../faults";
import { matchesOf, release } from "../matches";
import { pageHtml } from "../steps/reading";
import type { Tab } from "../tab";

const LOGIN_WORD =
  /(^|[/.#])(log[-_]?[io]n|sign[-_]?[io]n|sso|auth(orize|wall)?|checkpoint|challenge|2fa|mfa|two[-_]factor)([/.?]|$)/i;
const SECRET_FIELDS =
  "input[type=password]:not([autocomplete=new-password]), input[autocomplete=one-time-code]";

/** The page that `url` led the tab to, or the reason why it is not a signed-in one. */
export async function signedInPage(
  tab: Tab,
  url: string,
  loading: Deadline,
): Promise<RenderedPage | string> {
  await tab.settle(loading);
  return (await objectionTo(tab, url)) ?? { url: tab.page.url(), html: await pageHtml(tab) };
}

async function objectionTo(tab: Tab, url: string): Promise<string | undefined> {
  const shown = showAddress(url);
  if (tab.status >= 500 || tab.status === 429) {
    throw new HostError(
      "ExternalOperationTransientError",
      `the login cannot be checked, because ${shown} answered with status ${tab.status}`,
      "Try again later.",
    );
  }
  const landing = tab.page.url();
  if (namesLogin(landing) && !namesLogin(url)) return `${shown} leads to ${showAddress(landing)}`;
  if (tab.status >= 400) return `${shown} answers with status ${tab.status}`;
  return (await asksForSecret(tab)) ? `${shown} asks for a password or code` : undefined;
}

export async function asksForSecret(tab: Tab): Promise<boolean> {
  const fields = await matchesOf(
    { kind: "css", text: SECRET_FIELDS },
    { root: tab.page.mainFrame(), visibleOnly: true },
  ).catch(ifGone([]));
  release(fields);
  return fields.length > 0;
}

function namesLogin(address: string): boolean {
  const { hostname, pathname, hash } = new URL(address);
  return LOGIN_WORD.test(hostname + pathname + hash);
}
