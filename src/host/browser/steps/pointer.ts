// Clicks, key presses and the other steps that a page may answer by loading another.
import type { JSHandle } from "playwright-core";
import type { HostError } from "../../failure";
import { ifGone, isClosed, isTimeout, reasonOf, wasClickMade } from "../faults";
import { type Element, type Step, TO_ACT, TO_READ, TO_SET } from "../step";
import { awaitEnabled } from "./control";
import { restoreWipedFields } from "./typing";

const KEY_NAMES = (
  "Enter Tab Escape Backspace Delete Space Home End PageUp PageDown Insert " +
  "ArrowUp ArrowDown ArrowLeft ArrowRight Shift Control Alt Meta"
).split(" ");
const KEY_ALIASES: ReadonlyMap<string, string> = new Map([
  ...KEY_NAMES.map((name) => [name.toLowerCase().replace("arrow", ""), name] as const),
  ...Object.entries({ return: "Enter", esc: "Escape", ctrl: "Control", cmd: "Meta" }),
]);

export function click(step: Step): Promise<void> {
  return step.withElement(TO_ACT, (element) => clickOn(step, element));
}

export async function clickOn(step: Step, element: Element): Promise<void> {
  await interact(step, element, async () => {
    try {
      await element.click(step.limits);
    } catch (error) {
      if (!isTimeout(error)) throw error;
      // The click was made, and its page is slow to come. Pages have a longer limit of their own.
      if (wasClickMade(error)) return;
      await awaitEnabled(step, element);
      throw unreachable(step);
    }
  });
}

export function hover(step: Step): Promise<void> {
  return step.withElement(TO_ACT, (element) =>
    element.hover(step.limits).catch((error) => {
      throw isTimeout(error) ? unreachable(step) : error;
    }),
  );
}

export function scrollTo(step: Step): Promise<void> {
  return step.withElement(TO_READ, (element) =>
    element.evaluate((node) => node.scrollIntoView({ block: "center", behavior: "instant" })),
  );
}

export async function press(step: Step, written: string): Promise<void> {
  const key = written.replace(/[a-z]{2,}/gi, (name) => KEY_ALIASES.get(name.toLowerCase()) ?? name);
  try {
    if (step.namesElement) {
      return await step.withElement(TO_ACT, (element) =>
        interact(step, element, (limits) => element.press(key, limits)),
      );
    }
    const { page } = step.tab;
    const focused = await page.evaluateHandle(() => document.activeElement ?? document.body);
    await interact(step, focused as Element, () => page.keyboard.press(key));
  } catch (error) {
    if (!reasonOf(error).startsWith("Unknown key")) throw error;
    // The name is left out: it may be a password that was meant for type_text.
    throw step.fail(
      "ValueError",
      "press() was given something that is not the name of a key",
      'Use a name such as "Enter", "Tab", "ArrowDown" or "Control+A". For text, use type_text().',
    );
  }
}

export async function submit(step: Step): Promise<void> {
  const send = async (element: Element): Promise<void> => {
    const form = await formOf(step, element);
    await interact(step, form, () => form.evaluate(requestSubmit).catch(ifGone(undefined)));
  };
  if (step.namesElement) return step.withElement(TO_SET, send);
  const { page, typed } = step.tab;
  return send((typed.at(-1)?.field ?? (await page.$(":root"))) as Element);
}

async function formOf(step: Step, element: Element): Promise<Element> {
  const around = await element.evaluateHandle(
    (node) => (node as HTMLInputElement).form ?? node.closest("form"),
  );
  const own = around.asElement();
  const forms = (own ? [own] : await element.$$("form")) as Element[];
  if (forms.length > 1) throw await step.ambiguous(forms, "forms");
  if (forms.length === 1) return forms[0];
  throw step.fail(
    "FormError",
    `${step.label} has no form to submit`,
    "Click the page's own button with web.click(...) instead.",
  );
}

function unreachable(step: Step): HostError {
  return step.fail(
    "ElementNotFoundError",
    `${step.label} cannot be reached, because something covers it or it keeps moving`,
    "Close the banner or dialog in front of it first. Run with --headed to watch.",
  );
}

function noAnswer(step: Step, limitMs: number): HostError {
  return step.fail(
    "ExternalOperationTransientError",
    `the site did not answer within ${limitMs / 1000} s after ${step.label} was used`,
    "The step may have taken effect, so check before you repeat it. Wait longer with timeout=.",
  );
}

/** Does the action once, waits for what it loads, and fails if the browser held a form back. */
async function interact(
  step: Step,
  element: Element,
  action: (limits: Step["limits"]) => Promise<void>,
): Promise<void> {
  // These go on while the profile does its own looking, and any error is met in `act`.
  const watching: Promise<JSHandle<() => string[]>> = element.evaluateHandle(watchForm);
  const prepared = Promise.all([watching, restoreWipedFields(step)]);
  prepared.catch(() => {});
  const loading = step.loading();
  const act = async (): Promise<void> => {
    await prepared;
    await action({ timeout: loading.limitMs, signal: loading.signal }).catch((error) => {
      // A button may close its own window.
      if (isClosed(error) && step.tab.page.isClosed()) return;
      throw isTimeout(error) ? noAnswer(step, loading.limitMs) : error;
    });
  };
  await step.profile.interact(step.tab, act, loading);
  if (loading.hasPassed && step.tab.isLeaving) throw noAnswer(step, loading.limitMs);
  // From here on an empty field may be the page's answer, as when a message has been sent.
  step.tab.typed = [];
  const complaints = await (await watching).evaluate((finish) => finish()).catch(ifGone([]));
  if (complaints.length === 0) return;
  throw step.fail(
    "FormError",
    `the browser did not send the form: ${complaints.join("; ")}`,
    "Fill in or correct those fields before this step.",
  );
}

/** Runs in the page. Presses the form's own button, whose name and handlers the site may need. */
function requestSubmit(node: HTMLElement): void {
  const form = node as HTMLFormElement;
  const button = [...form.querySelectorAll<HTMLInputElement>("button, input")].find(
    (control) => control.type === "submit" && !control.disabled,
  );
  if (button) button.click();
  else form.requestSubmit();
}

/**
 * Runs in the page. A browser refuses an invalid form with only a tooltip, which a script cannot
 * see. Gives a function that stops watching and lists the fields at fault.
 */
function watchForm(node: HTMLElement): () => string[] {
  const form = (node as HTMLInputElement).form ?? node.closest("form");
  const watching = new AbortController();
  const options = { capture: true, signal: watching.signal };
  const refusals: Event[] = [];
  const clicks: Event[] = [];
  form?.addEventListener("invalid", (event) => refusals.push(event), options);
  form?.addEventListener("click", (event) => clicks.push(event), options);
  return () => {
    watching.abort();
    const click = clicks.at(-1);
    // A page that checks its fields for purposes of its own also shows its own messages.
    const button = (click?.target as HTMLElement | null)?.closest<HTMLInputElement>("button,input");
    const wasSent = click ? button?.type === "submit" && !click.defaultPrevented : node === form;
    if (!wasSent || form?.noValidate) return [];
    const fields = new Set(refusals.map((event) => event.target as HTMLInputElement));
    return [...fields]
      .filter((field) => !field.validity.valid)
      .map((field) => {
        const name = field.labels?.[0]?.innerText.trim() || field.name || field.id;
        // The browser's own message may quote what was typed.
        const fault = field.validity.valueMissing
          ? "is required"
          : "has a value that is not allowed";
        return `${JSON.stringify(name)} ${fault}`;
      });
  };
}
