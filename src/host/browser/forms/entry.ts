// Puts one answer into one field.
import path from "node:path";
import type { AnswerValue, FormData } from "../../../protocol/forms";
import type { HostError } from "../../failure";
import { ifGone } from "../faults";
import type { Element, Step } from "../step";
import { setBox } from "../steps/checking";
import { setSelect } from "../steps/choosing";
import { Dropdown } from "../steps/dropdown";
import { attach, checkFilesExist } from "../steps/files";
import { findOption, noSuchOption, notOneChoice } from "../steps/options";
import { holdsText, typeInto } from "../steps/typing";
import type { Field } from "./field";
import type { Form, LiveField } from "./form";
import { textFor } from "./formats";

const TRUE_WORDS = ["yes", "true", "1"];
const FALSE_WORDS = ["no", "false", "0", ""];

/** Says whether a field still holds what was entered. */
export type Check = (field: Field) => boolean;

export interface Entry {
  form: Form;
  field: LiveField;
  step: Step;
  element: Element;
  value: AnswerValue;
  places: Pick<FormData, "folder" | "home">;
}

export function enter(entry: Entry): Promise<Check> {
  switch (entry.field.kind) {
    case "text":
      return enterText(entry);
    case "box":
      return enterTick(entry);
    case "file":
      return enterFiles(entry);
    case "dropdown":
      return enterInDropdown(entry);
    case "unsupported":
      throw entry.step.fail(
        "FormError",
        `${entry.step.label} is a control that fill_form() cannot set`,
        "Use click() and press() on it, as a person would.",
      );
    default:
      return enterOptions(entry);
  }
}

/** Whether the field could take the answer now. Its options may depend on another answer. */
export function isReadyFor(field: Field, value: AnswerValue): boolean {
  if (field.isLocked) return false;
  if (field.kind !== "select" && field.kind !== "radios" && field.kind !== "boxes") return true;
  return choicesOf(field, value).every((choice) => findOption(field.options, choice));
}

/** Whether a field that cannot be changed has the answer anyway. */
export function alreadyHolds(field: Field, value: AnswerValue): boolean {
  if (field.kind === "box") return tickOf(value) === field.values.length > 0;
  if (field.kind === "text") return (field.values[0] ?? "") === textFor(field, String(value));
  const labels = choicesOf(field, value).map(
    (each) => findOption(field.options, each)?.label ?? each,
  );
  return isSameSet(field.values, labels);
}

async function enterText({ step, element, field, value }: Entry): Promise<Check> {
  if (typeof value !== "string") {
    const hint = Array.isArray(value)
      ? 'Join the items, as in ", ".join(items).'
      : 'Pass the words that the page expects, such as "Yes".';
    throw wrongValue(step, "text", value, hint);
  }
  const text = textFor(field, value);
  await typeInto(step, element, text, "keys");
  // Many pages look at a field, and answer it, only once it is left.
  const leave = (): Promise<void> =>
    element.evaluate((node) => node.blur()).catch(ifGone(undefined));
  await step.profile.interact(step.tab, leave, step.loading());
  return ({ type, values }) => holdsText(type, text, values[0] ?? "");
}

async function enterTick({ step, element, value }: Entry): Promise<Check> {
  const isTicked = tickOf(value);
  if (isTicked === undefined) {
    throw wrongValue(step, "True or False", value, "Pass True to tick it, or False to clear it.");
  }
  await setBox(step, element, isTicked);
  return ({ values }) => values.length > 0 === isTicked;
}

async function enterFiles({ step, element, value, places }: Entry): Promise<Check> {
  if (typeof value === "boolean")
    throw wrongValue(step, "a path", value, 'Write it like "cv.pdf".');
  const paths = [value]
    .flat()
    .filter((written) => written !== "")
    .map((written) =>
      path.resolve(
        places.folder,
        written.replace(/^~(?=[\\/])/, () => places.home),
      ),
    );
  await checkFilesExist(paths);
  await attach(step, element, paths);
  // A page that takes the files over empties the field at once.
  const count = await element
    .evaluate((node) => (node as HTMLInputElement).files?.length)
    .catch(ifGone(0));
  return ({ values }) => !count || values.length === count;
}

async function enterInDropdown({ step, element, field, value }: Entry): Promise<Check> {
  const shown = await (await Dropdown.at(step, element)).choose(choicesOf(field, value));
  return ({ values }) => isSameSet(values, shown);
}

async function enterOptions({ form, step, element, field, value }: Entry): Promise<Check> {
  const choices = choicesOf(field, value);
  if (choices.length !== 1 && !field.takesSeveral) throw notOneChoice(step, choices.length);
  const wanted = choices.map((choice) => {
    const option = findOption(field.options, choice);
    if (option === undefined) throw noSuchOption(step, choice, field.options);
    return option;
  });
  const changes = field.options.filter((option) =>
    field.kind === "boxes" ? option.isChosen !== wanted.includes(option) : wanted.includes(option),
  );
  const options = await Promise.all(
    changes.map(async (option) => ({
      ...option,
      element: await form.elementOf(field, field.options.indexOf(option)),
    })),
  );
  const labels = wanted.map(({ label }) => label);
  const holds: Check = ({ options }) =>
    isSameSet(
      options.filter(({ isChosen }) => isChosen).map(({ label }) => label),
      labels,
    );
  // Choosing again what is chosen would make the page reset what depends on it.
  if (holds(field)) return holds;
  if (field.kind === "select") await setSelect(step, element, options);
  else for (const box of options) await setBox(step, box.element, labels.includes(box.label));
  return holds;
}

function choicesOf({ options, takesSeveral }: Field, value: AnswerValue): string[] {
  if (typeof value !== "boolean") return value === "" && takesSeveral ? [] : [value].flat();
  const words = value ? ["Yes", "True"] : ["No", "False"];
  return [words.find((word) => findOption(options, word)) ?? words[0]];
}

/** A spreadsheet has only words for it. */
function tickOf(value: AnswerValue): boolean | undefined {
  if (typeof value !== "string") return typeof value === "boolean" ? value : undefined;
  const word = value.trim().toLowerCase();
  return TRUE_WORDS.includes(word) || (FALSE_WORDS.includes(word) ? false : undefined);
}

function isSameSet(some: string[], others: string[]): boolean {
  return some.every((each) => others.includes(each)) && others.every((each) => some.includes(each));
}

/** Text is not repeated: under a wrong key, it may be a password. */
function wrongValue(step: Step, wanted: string, value: AnswerValue, hint: string): HostError {
  const truth = value ? "True" : "False";
  const given = typeof value === "boolean" ? truth : Array.isArray(value) ? "a list" : "other text";
  return step.fail("FormError", `${step.label} takes ${wanted}, not ${given}`, hint);
}
