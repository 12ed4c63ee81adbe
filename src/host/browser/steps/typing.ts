import type { HostError } from "../../failure";
import { ifGone, isTimeout, reasonOf } from "../faults";
import { type Element, type Step, TO_ACT } from "../step";
import { awaitEnabled, isPlainlyEnabled, withControl } from "./control";
import { listensForKeys } from "./key-listeners";
import { isSameEntry } from "./same-entry";

interface Field {
  /** An input's type, else "textarea", "editor" for editable content, or the tag's name. */
  kind: string;
  maxLength: number;
}

const TEXT_KINDS = new Set("text email password search tel url number textarea editor".split(" "));
/** These take only a whole value, written in one way. */
const EXAMPLES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    number: "1299.5",
    date: "2030-12-31",
    time: "13:45",
    "datetime-local": "2030-12-31T13:45",
    month: "2030-12",
    week: "2030-W52",
    color: "#ff8800",
    range: "5",
  }),
);
const BETTER_CALLS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    select: "select_option",
    checkbox: "check",
    radio: "check",
    file: "upload_file",
  }),
);

/** Longer text goes in whole, unless that fails. */
const MOST_KEYS = 120;

/** Whole text is faster. Keys also reach a page that listens for them far from the field. */
type Manner = "whole" | "keys";

export function typeText(step: Step, text: string): Promise<void> {
  return withControl(step, TO_ACT, async (element) => {
    await typeInto(step, element, text, "whole");
    if (text !== "") step.tab.typed.push({ field: element, text });
  });
}

export async function typeInto(
  step: Step,
  element: Element,
  text: string,
  manner: Manner,
): Promise<void> {
  const [field, isEnabled, others] = await Promise.all([
    element.evaluate(describeField),
    isPlainlyEnabled(element),
    withoutField(step.tab.typed, element),
  ]);
  step.bench.typed.add(text);
  if (field.kind === "password") {
    step.bench.run.secrets.add(text);
    step.bench.run.secrets.addLiteral(text);
    await step.bench.beforePassword?.();
  }
  checkFits(step, field, text);
  if (!isEnabled) await awaitEnabled(step, element);
  step.tab.typed = others;
  await enter(step, element, field, text, manner);
}

/** A page whose scripts start late may empty its form after the script has filled it. */
export async function restoreWipedFields(step: Step): Promise<void> {
  const { typed } = step.tab;
  const wiped = await Promise.all(typed.map(({ field }) => isWiped(field as Element)));
  if (!wiped.includes(true)) return;
  // Filling one field may fill or wipe another, so each is looked at again in its turn.
  for (const { field, text } of typed) {
    const element = field as Element;
    if (await isWiped(element))
      await enter(step, element, await element.evaluate(describeField), text, "whole");
  }
}

async function isWiped(element: Element): Promise<boolean> {
  try {
    return (
      (await read(element)) === "" && (await element.isVisible()) && (await element.isEditable())
    );
  } catch (error) {
    return ifGone(false)(error);
  }
}

/** `kind` is the type of the input. */
export function holdsText(kind: string, typed: string, shown: string): boolean {
  if (kind === "number" && shown !== "") return Number(shown) === Number(typed);
  return kind === "password" ? shown === typed : isSameEntry(typed, shown);
}

async function enter(
  step: Step,
  element: Element,
  field: Field,
  text: string,
  manner: Manner,
): Promise<void> {
  for (const way of await mannersFor(step, element, field, text, manner)) {
    await fill(step, element, field, way === "keys" ? "" : text);
    if (way === "keys") await typeKeys(step, element, text);
    // Wakes a page that looks at the field only when a key comes up.
    else if (TEXT_KINDS.has(field.kind)) await step.tab.page.keyboard.press("End");
    await step.tab.yieldToPage();
    // A field that has gone took the text and moved on, as one for a sign-in code does.
    if (holdsText(field.kind, text, await read(element).catch(ifGone(text)))) return;
  }
  if (EXAMPLES.has(field.kind)) throw wrongForm(step, field);
  throw step.fail(
    "FormError",
    `${step.label} did not keep the text that was typed into it`,
    "The page rejects or changes this value. Run with --headed to see the form that it wants.",
  );
}

/** The ways to try, in order. */
async function mannersFor(
  step: Step,
  element: Element,
  { kind }: Field,
  text: string,
  preferred: Manner,
): Promise<Manner[]> {
  if (!TEXT_KINDS.has(kind)) return ["whole"];
  // An editor takes keys such as "1. " and "@" for commands.
  if (kind === "editor" || text === "" || text.length > MOST_KEYS) return ["whole", "keys"];
  const wantsKeys = preferred === "keys" || (await listensForKeys(step.tab, element));
  return wantsKeys ? ["keys", "whole"] : ["whole", "keys"];
}

async function fill(step: Step, element: Element, field: Field, text: string): Promise<void> {
  await element.fill(text, step.limits).catch((error) => {
    if (/Malformed value|Cannot type text/.test(reasonOf(error))) throw wrongForm(step, field);
    if (!isTimeout(error)) throw error;
    throw step.fail(
      "FormError",
      `${step.label} cannot be typed into, because it is read-only or hidden`,
      "If it opens a picker, click it and choose from there.",
    );
  });
}

export async function typeKeys(step: Step, element: Element, text: string): Promise<void> {
  const { keyboard } = step.tab.page;
  step.bench.typed.add(text);
  await element.focus();
  for (const character of text) {
    step.deadline.signal.throwIfAborted();
    // The Enter key could send a half-written message, and Tab would leave the field.
    await (/[\r\n\t]/.test(character) ? keyboard.insertText(character) : keyboard.type(character));
  }
}

function checkFits(step: Step, { kind, maxLength }: Field, text: string): void {
  if (!TEXT_KINDS.has(kind) && !EXAMPLES.has(kind)) {
    const better = BETTER_CALLS.get(kind);
    const hint = better ? `Use ${better}() for it.` : "Use the selector of the field itself.";
    throw step.fail("FormError", `${step.label} is not a text field (it is: ${kind})`, hint);
  }
  if (kind !== "textarea" && kind !== "editor" && /[\r\n]/.test(text)) {
    throw step.fail(
      "FormError",
      `${step.label} holds one line, and the text has a line break`,
      'Remove it with .strip(). To press Enter, call web.press("Enter") afterwards.',
    );
  }
  if (maxLength >= 0 && text.length > maxLength) {
    const problem = `${step.label} takes at most ${maxLength} characters, and the text is longer`;
    throw step.fail("FormError", problem, "Shorten the text.");
  }
}

function wrongForm(step: Step, { kind }: Field): HostError {
  const problem = `${step.label} is a ${kind} field, and does not accept this value`;
  return step.fail("FormError", problem, `Write it like ${EXAMPLES.get(kind)}.`);
}

async function withoutField<Entry extends { field: unknown }>(
  entries: Entry[],
  element: Element,
): Promise<Entry[]> {
  const isSame = await Promise.all(
    // Elements of different frames cannot be compared, and are not the same.
    entries.map(({ field }) => element.evaluate((a, b) => a === b, field).catch(() => false)),
  );
  return entries.filter((_, index) => !isSame[index]);
}

function read(element: Element): Promise<string> {
  return element.evaluate((node) =>
    node.isContentEditable ? node.innerText : (node as HTMLInputElement).value,
  );
}

/** Runs in the page. */
function describeField(node: HTMLElement): Field {
  const { type, maxLength = -1 } = node as HTMLInputElement;
  if (node.localName === "input") return { kind: type, maxLength };
  return { kind: node.isContentEditable ? "editor" : node.localName, maxLength };
}
