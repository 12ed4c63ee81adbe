// Steps that only look.
import {
  type ElementId,
  type ElementState,
  INPUT_TYPES,
  type InputType,
} from "../../../protocol/browser";
import { ifGone } from "../faults";
import { type Element, type Step, TO_READ } from "../step";
import type { Tab } from "../tab";
import { controlsOf, withControl } from "./control";

/** A result is often an empty or hidden element that is filled in a moment later. */
const REVEAL_MS = 1500;

export function readText(step: Step): Promise<string> {
  if (!step.namesElement) return step.tab.page.innerText("body", step.limits);
  return step.withElement(TO_READ, async (element) => {
    const { text, isHidden } = await element.evaluate(lookAtText);
    if (step.scope || !isHidden) return text;
    const patience = step.deadline.another(Math.min(REVEAL_MS, step.deadline.remainingMs));
    await patience.until(() => element.isVisible());
    return (await element.evaluate(lookAtText)).text;
  });
}

export function readHtml(step: Step): Promise<string> {
  if (!step.namesElement) return pageHtml(step.tab);
  return step.withElement(TO_READ, (element) => element.evaluate(serialise));
}

export async function pageHtml({ page }: Tab): Promise<string> {
  return `<!DOCTYPE html>\n${await page.locator(":root").evaluate(serialise)}`;
}

export function readAttribute(step: Step, name: string): Promise<string | null> {
  return step.withElement(TO_READ, (element) => element.getAttribute(name));
}

export function readValue(step: Step): Promise<string> {
  return withControl(step, TO_READ, async (control) => {
    const value = await control.evaluate((node) => {
      if (node.matches("input, select, textarea, button, option")) {
        return (node as HTMLInputElement).value;
      }
      return node.isContentEditable || node.role === "combobox" ? node.innerText : null;
    });
    if (value !== null) return value;
    throw step.fail("FormError", `${step.label} is not a field`, "Read it with get_text().");
  });
}

export function readInputType(step: Step): Promise<InputType> {
  return step.withElement(TO_READ, async (element) => {
    const [control = element] = await controlsOf(element);
    const kind = await control.evaluate(kindOfControl);
    return INPUT_TYPES.find((type) => type === kind) ?? "unknown";
  });
}

export function isEnabled(step: Step): Promise<boolean> {
  return step.withElement(TO_READ, (element) => element.isEnabled());
}

/** Answers for this moment, unless the script gave a timeout. */
export async function isVisible(step: Step): Promise<boolean> {
  const look = async (): Promise<boolean> => {
    if (step.target.timeoutSeconds !== null)
      return step.deadline.until(() => isIn(step, "visible"));
    return (await step.deadline.poll(() => step.has(true))) ?? false;
  };
  return (await look()) || ((await step.consultModel("once a page")) && look());
}

export async function waitFor(step: Step, state: ElementState): Promise<void> {
  const mustGo = state === "hidden" || state === "detached";
  // Words that are not understood would otherwise count as gone.
  if (mustGo) await step.consultModel("once a page");
  const hasArrived = async (): Promise<true | undefined> => (await isIn(step, state)) || undefined;
  if (await (mustGo ? step.deadline.poll(hasArrived) : step.seek(hasArrived))) return;
  if (!mustGo && !(await step.has(true))) throw await step.notFound();
  throw step.fail(
    "ElementNotFoundError",
    `${step.label} is still ${mustGo ? "there" : "disabled"} after ${step.deadline.limitMs / 1000} s`,
    "Wait longer with timeout=, or run with --headed to see what the page is doing.",
  );
}

export function getElement(step: Step): Promise<ElementId> {
  return step.withElement(TO_READ, async (element) => hold(step, element));
}

/** A page gets time to show its first match. Inside an element, none is an everyday answer. */
export async function getElements(step: Step): Promise<ElementId[]> {
  const waits = !step.scope || step.target.timeoutSeconds !== null;
  const found = await step.deadline.poll(async () => {
    const all = await step.matches({ visibleOnly: false, everywhere: true }).catch(ifGone([]));
    return all.length > 0 || !waits ? all : undefined;
  });
  return (found ?? []).map((element) => hold(step, element));
}

function hold({ bench, profile, tab, label }: Step, handle: Element): ElementId {
  return bench.hold({ handle, profile, tab, label });
}

async function isIn(step: Step, state: ElementState): Promise<boolean> {
  if (state === "enabled") {
    const [first] = await step.matches({ visibleOnly: true }).catch(ifGone([]));
    return (await first?.isEnabled().catch(ifGone(false))) ?? false;
  }
  const isThere = await step.has(state === "visible" || state === "hidden");
  return isThere === (state === "visible" || state === "attached");
}

/** Runs in the page. What is in the head, such as the title, will never be shown. */
function lookAtText(node: HTMLElement): { text: string; isHidden: boolean } {
  const { width, height } = node.getBoundingClientRect();
  const isShown = width > 0 && height > 0 && node.checkVisibility({ visibilityProperty: true });
  return {
    text: (node.innerText ?? node.textContent).trim(),
    isHidden: !isShown && !document.head?.contains(node),
  };
}

/** Runs in the page. Some sites copy what is typed into the `value` attribute. */
function serialise(node: HTMLElement | SVGElement): string {
  const copy = document.implementation.createHTMLDocument().importNode(node, true);
  for (const field of [copy, ...copy.querySelectorAll("input")]) {
    if (field.matches("input[type=password]")) field.removeAttribute("value");
  }
  return copy.outerHTML;
}

/** Runs in the page. */
function kindOfControl(node: HTMLElement): string {
  if (node.matches("[role=combobox], [role=listbox], [aria-haspopup=listbox]")) return "select";
  if (node.matches("[role=checkbox], [role=switch]")) return "checkbox";
  if (node.matches("[role=radio]")) return "radio";
  if (node.matches("[type=submit], [type=reset], [type=image], [role=button]")) return "button";
  if (node.isContentEditable) return "textarea";
  return node.localName === "input" ? (node as HTMLInputElement).type : node.localName;
}
