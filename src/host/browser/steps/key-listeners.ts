// A field may show text that was put in whole, while its page counts only the keys that it saw.
import type { CDPSession, Page } from "playwright-core";
import type { Element } from "../step";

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

/** Whether the field has key listeners of its own. In another site's frame, that cannot be seen. */
export async function listensForKeys(page: Page, field: Element): Promise<boolean> {
  const session = sessions.get(page) ?? page.context().newCDPSession(page);
  sessions.set(page, session);
  await field.evaluate((node) => node.focus());
  const probe = { expression: PROBE, includeCommandLineAPI: true };
  return (await (await session).send("Runtime.evaluate", probe)).result.value === true;
}
