// Choices among options: a <select>, a group of radio buttons, or a dropdown that a site draws.
import { ifGone } from "../faults";
import { type OptionText, optionReaderFor } from "../forms/page/options";
import { type Element, type Step, TO_READ, TO_SET } from "../step";
import { CONFIRM_MS, setBox } from "./checking";
import { awaitEnabled, controlsOf } from "./control";
import { Dropdown } from "./dropdown";
import { choiceNotKept, findOption, noSuchOption, notOneChoice } from "./options";

const RADIO = "input[type=radio], [role=radio]";
const DROPDOWN = "[role=combobox], [role=listbox], [aria-haspopup=listbox]";

export interface Option extends OptionText {
  element: Element;
}

/** A control whose options are in the page without being opened. */
interface Chooser {
  takesSeveral: boolean;
  options(): Promise<Option[]>;
  choose(options: Option[]): Promise<void>;
}

export function listOptions(step: Step): Promise<string[]> {
  return step.withElement(TO_READ, async (element) => {
    const chooser = await chooserAt(step, element);
    const options =
      chooser instanceof Dropdown ? (await chooser.browse()).options : await chooser.options();
    return options.map(({ label }) => label);
  });
}

export function selectOptions(step: Step, wanted: string[]): Promise<void> {
  return step.withElement(TO_SET, async (element) => {
    const chooser = await chooserAt(step, element);
    if (chooser instanceof Dropdown) await chooser.choose(wanted);
    else await chooser.choose(await awaitOptions(step, chooser, wanted));
  });
}

export async function setSelect(step: Step, select: Element, options: Option[]): Promise<void> {
  await awaitEnabled(step, select);
  const elements = options.map(({ element }) => element);
  const choose = async (): Promise<void> => {
    await select.selectOption(elements, { ...step.limits, force: true });
  };
  await step.profile.interact(step.tab, choose, step.loading());
  for (const { element, label } of options) {
    // A choice may load another page, and leave nothing to look at.
    const holds = (): Promise<boolean> => is(element, ":checked").catch(ifGone(true));
    if (!(await step.deadline.another(CONFIRM_MS).until(holds))) throw choiceNotKept(step, [label]);
  }
}

/** Options often load after the choice that they depend on. */
async function awaitOptions(step: Step, chooser: Chooser, wanted: string[]): Promise<Option[]> {
  if (wanted.length !== 1 && !chooser.takesSeveral) throw notOneChoice(step, wanted.length);
  let options: Option[] = [];
  await step.deadline.until(async () => {
    options = await chooser.options();
    return wanted.every((choice) => findOption(options, choice));
  });
  return wanted.map((choice) => {
    const option = findOption(options, choice);
    if (option === undefined) throw noSuchOption(step, choice, options);
    return option;
  });
}

async function chooserAt(step: Step, element: Element): Promise<Chooser | Dropdown> {
  // The usual case takes one question.
  const takesSeveral = await element.evaluate((node) =>
    node.localName === "select" ? node.hasAttribute("multiple") : undefined,
  );
  if (takesSeveral !== undefined) return nativeSelect(step, element, takesSeveral);
  const controls = await controlsOf(element);
  const [control = element] = controls;
  const areRadios = await Promise.all(controls.map((each) => is(each, RADIO)));
  if (controls.length > 0 && areRadios.every(Boolean)) {
    return radioGroup(step, controls);
  }
  if (controls.length > 1) throw await step.ambiguous(controls, "fields");
  if (await is(control, "select"))
    return nativeSelect(step, control, await is(control, "[multiple]"));
  if (await is(control, DROPDOWN)) return Dropdown.at(step, control);
  throw step.fail(
    "FormError",
    `${step.label} is not a dropdown or a group of radio buttons`,
    "Use the selector of the dropdown itself, or click() it and then the option.",
  );
}

function radioGroup(step: Step, radios: Element[]): Chooser {
  return {
    takesSeveral: false,
    options: () => readOptions(radios[0], radios),
    choose: ([{ element }]) => setBox(step, element, true),
  };
}

function nativeSelect(step: Step, select: Element, takesSeveral: boolean): Chooser {
  return {
    takesSeveral,
    options: () => readOptions(select, select.$$("option") as Promise<Element[]>),
    choose: (options: Option[]) => setSelect(step, select, options),
  };
}

function is(element: Element, css: string): Promise<boolean> {
  return element.evaluate((node, selector) => node.matches(selector), css);
}

async function readOptions(
  control: Element,
  found: Element[] | Promise<Element[]>,
): Promise<Option[]> {
  const [reader, elements] = await Promise.all([optionReaderFor(control), found]);
  // One call for all of them: a list of countries has hundreds.
  const described = await reader.evaluate((own, nodes) => own.describeOptions(nodes), elements);
  return described.map((option, index) => ({ ...option, element: elements[index] }));
}
