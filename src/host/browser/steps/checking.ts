// Checkboxes, radio buttons and switches.
import { ifGone, reasonOf } from "../faults";
import { type Element, type Step, TO_READ, TO_SET } from "../step";
import { awaitEnabled, isPlainlyEnabled, withControl } from "./control";
import { clickOn } from "./pointer";

/** How long a page has to show that it took a choice. */
export const CONFIRM_MS = 2000;

export function isChecked(step: Step): Promise<boolean> {
  return withControl(step, TO_READ, (box) => readChecked(step, box));
}

export function setChecked(step: Step, checked: boolean): Promise<void> {
  return withControl(step, TO_SET, (box) => setBox(step, box, checked));
}

export async function setBox(step: Step, box: Element, checked: boolean): Promise<void> {
  const [wasChecked, isEnabled] = await Promise.all([
    readChecked(step, box),
    isPlainlyEnabled(box),
  ]);
  if (wasChecked === checked) return;
  if (!checked && (await box.evaluate((node) => node.matches("[type=radio], [role=radio]")))) {
    const problem = `${step.label} is a radio button, which cannot be unchecked`;
    throw step.fail("FormError", problem, "Check another button of its group instead.");
  }
  if (!isEnabled) await awaitEnabled(step, box);
  const [isCovered, isVisible] = await Promise.all([
    box.evaluate(isBehindItsLabel),
    box.evaluate(isPlainlyVisible),
  ]);
  if (isCovered) {
    // A real click on the label could land on a link in it, such as "the terms".
    const toggle = (): Promise<void> => box.evaluate((node) => node.click());
    await step.profile.interact(step.tab, toggle, step.loading());
  } else {
    if (!isVisible && !(await step.deadline.until(() => box.isVisible())))
      throw await step.notFound();
    await clickOn(step, box);
  }
  // A box that has gone was taken: ticking a task may remove it from its list.
  const hasChanged = async (): Promise<boolean> =>
    (await isOn(box).catch(ifGone(checked))) === checked;
  if (await step.deadline.another(CONFIRM_MS).until(hasChanged)) return;
  throw step.fail(
    "FormError",
    `${step.label} did not stay ${checked ? "checked" : "unchecked"}`,
    "The page may need something else done first. Run with --headed to watch.",
  );
}

/** A real box is asked directly, which is quicker. Playwright knows the other kinds. */
async function isOn(box: Element): Promise<boolean> {
  const checked = await box.evaluate((node) =>
    node.isConnected && node.matches("input:is([type=checkbox], [type=radio])")
      ? (node as HTMLInputElement).checked
      : undefined,
  );
  return checked ?? box.isChecked();
}

function readChecked(step: Step, box: Element): Promise<boolean> {
  return isOn(box).catch((error) => {
    if (!reasonOf(error).includes("Not a checkbox")) throw error;
    const problem = `${step.label} is not a checkbox or a radio button`;
    throw step.fail("FormError", problem, "Use the selector of the box itself, or click() it.");
  });
}

/** Runs in the page. */
function isPlainlyVisible(node: HTMLElement): boolean {
  const { width, height } = node.getBoundingClientRect();
  return width * height > 0 && node.checkVisibility({ checkVisibilityCSS: true });
}

/** Runs in the page. Sites draw their own box in the label, and hide or cover the real one. */
function isBehindItsLabel(node: HTMLElement): boolean {
  const labels = [...((node as HTMLInputElement).labels ?? [])];
  if (!labels.some((label) => label.checkVisibility())) return false;
  node.scrollIntoView({ block: "center", behavior: "instant" });
  const { x, y, width, height } = node.getBoundingClientRect();
  const root = node.getRootNode() as Document | ShadowRoot;
  return width < 2 || root.elementFromPoint(x + width / 2, y + height / 2) !== node;
}
