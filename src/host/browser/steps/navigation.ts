import type { RenderedPage } from "../../../protocol/browser";
import { HostError } from "../../failure";
import { showAddress } from "../faults";
import type { Workbench } from "../workbench";
import { pageHtml } from "./reading";

const SCHEMES = /^(https?:\/\/|file:\/\/|data:|about:blank$)/i;
const RELATIVE = /^(\.{0,2}\/|[?#])/;

/** Gives the address in full. */
export async function navigate(
  bench: Workbench,
  written: string,
  timeoutSeconds: number | null,
  signal: AbortSignal,
): Promise<string> {
  const base = (await bench.profile.currentTab())?.page.url();
  const url = checkAddress(written, base?.startsWith("http") ? base : undefined);
  const loading =
    timeoutSeconds === null ? bench.loading(signal) : bench.deadline(timeoutSeconds, signal);
  const { status, page } = await bench.profile.navigate(url, loading);
  // Not an error: sites serve login forms and whole applications under such a status.
  if (status >= 400) bench.run.note(`${showAddress(page.url())} answered with status ${status}`);
  return url;
}

export function render(bench: Workbench, url: string, signal: AbortSignal): Promise<RenderedPage> {
  return bench.profile.inSpareTab(checkAddress(url), bench.loading(signal), async (tab) => {
    await tab.settle(bench.loading(signal));
    if (tab.status < 400) return { url: tab.page.url(), html: await pageHtml(tab) };
    throw new HostError(
      tab.status < 500 ? "ExternalOperationPermanentError" : "ExternalOperationTransientError",
      `${showAddress(url)} answered the browser with status ${tab.status}`,
      "Check the address. If it needs a login, sign in first inside `with session(...)`.",
    );
  });
}

/** The full address. With a `base`, a link such as "/next" is read as the browser would. */
export function checkAddress(written: string, base?: string): string {
  const address = written.trim();
  if ((SCHEMES.test(address) || RELATIVE.test(address)) && URL.canParse(address, base)) {
    return new URL(address, base).href;
  }
  throw new HostError(
    "ValueError",
    `${JSON.stringify(address.replace(/[?#].*/s, ""))} is not a web address`,
    'Write it in full, such as "https://example.com/login".',
  );
}
