// A field may show text that was put in whole, while its page counts only the keys that it saw.
import type { CDPSession, Page } from "playwright-core";

/** `getEventListeners` exists only for developer tools, so this goes to the browser as text. */
const PROBE = `(() => {
  let field = document.activeElement;
  for (let inner = field; inner; inner = (field.shadowRoot ?? field.contentDocument)?.activeElement) {
    field = inner;
  }
  const { keydown, keypress, keyup } = getEventListeners(field);
  return Boolean(keydown || keypress || keyup);
})()`;

const sessions = new WeakMap<Page, Promise<CDPSession>>();

/** Whether the field that has the focus has key listeners of its own. */
export async function listensForKeys(page: Page): Promise<boolean> {
  const session = sessions.get(page) ?? page.context().newCDPSession(page);
  sessions.set(page, session);
  try {
    const probe = { expression: PROBE, includeCommandLineAPI: true };
    return (await (await session).send("Runtime.evaluate", probe)).result.value === true;
  } catch {
    // The text has led to another page, so it was taken.
    return false;
  }
}
