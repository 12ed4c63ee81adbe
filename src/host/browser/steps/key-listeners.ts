// A field may show text that was put in whole, while its page counts only the keys that it saw.
import type { Element } from "../step";
import type { Tab } from "../tab";

/** `getEventListeners` exists only for developer tools, so this goes to the browser as text. */
const PROBE = `(() => {
  let field = document.activeElement;
  for (let inner = field; inner; inner = (field.shadowRoot ?? field.contentDocument)?.activeElement) {
    field = inner;
  }
  const { keydown, keypress, keyup } = getEventListeners(field);
  return Boolean(keydown || keypress || keyup);
})()`;

/** Whether the field has key listeners of its own. In another site's frame, that cannot be seen. */
export async function listensForKeys(tab: Tab, field: Element): Promise<boolean> {
  await field.evaluate((node) => node.focus());
  const probe = { expression: PROBE, includeCommandLineAPI: true };
  return (await (await tab.devtools).send("Runtime.evaluate", probe)).result.value === true;
}
