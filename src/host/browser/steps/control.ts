// Scripts often name the label or the box around a form control. These find the control itself.
import type { Element, Need, Step } from "../step";

const CONTROLS =
  "input:not([type=hidden]), select, textarea, [contenteditable]:not([contenteditable=false]), " +
  "[role=combobox], [role=listbox], [role=checkbox], [role=radio], [role=switch]";

/** The element if it is a control, else the one that it labels, else those inside it. */
export async function controlsOf(element: Element): Promise<Element[]> {
  const isControl = await element.evaluate(
    (node, controls) => node.matches(`input, ${controls}`) || node.isContentEditable,
    CONTROLS,
  );
  if (isControl) return [element];
  const labelled = await element.evaluateHandle((node) => (node as HTMLLabelElement).control);
  const control = labelled.asElement();
  if (control) return [control as Element];
  const visible = await element.$$(`${CONTROLS} >> visible=true`);
  return (visible.length > 0 ? visible : await element.$$(CONTROLS)) as Element[];
}

/** Like `Step.withElement`, for a step that needs exactly one control. */
export function withControl<T>(
  step: Step,
  need: Need,
  use: (control: Element) => Promise<T>,
): Promise<T> {
  return step.withElement(need, async (element) => {
    const controls = await controlsOf(element);
    if (controls.length > 1) throw await step.ambiguous(controls, "fields");
    return use(controls[0] ?? element);
  });
}

/** One question to the page, where Playwright's full check takes several. False means "ask that". */
export function isPlainlyEnabled(element: Element): Promise<boolean> {
  return element.evaluate(
    (node) => node.getRootNode() === document && !node.closest(":disabled, [aria-disabled]"),
  );
}

export async function awaitEnabled(step: Step, element: Element): Promise<void> {
  if (await isPlainlyEnabled(element)) return;
  if (await step.deadline.until(() => element.isEnabled())) return;
  throw step.fail(
    "FormError",
    `${step.label} is still disabled after ${step.deadline.limitMs / 1000} s`,
    "Fill in what the page needs before it, or wait longer with timeout=.",
  );
}
