// Choices among options: a <select>, a group of radio buttons, or a dropdown that a site draws.
import type { ElementHandle } from "playwright-core";
import type { HostError } from "../../failure";
import { ifGone } from "../faults";
import { type Element, type Step, TO_READ, TO_SET } from "../step";
import { CONFIRM_MS, setBox } from "./checking";
import { awaitEnabled, controlsOf } from "./control";
import { clickOn } from "./pointer";

const MOST_LISTED = 20;
const RADIO = "input[type=radio], [role=radio]";
const DROPDOWN = "[role=combobox], [role=listbox], [aria-haspopup=listbox]";

interface Option {
  element: Element;
  label: string;
  value: string;
  isDisabled: boolean;
}

interface Chooser {
  /** Whether the options appear only after a click. */
  isDropdown: boolean;
  takesSeveral: boolean;
  options(): Promise<Option[]>;
  choose(options: Option[]): Promise<void>;
}

export function listOptions(step: Step): Promise<string[]> {
  return step.withElement(TO_READ, async (element) => {
    const chooser = await openChooser(step, element);
    const options = await chooser.options();
    if (chooser.isDropdown) await step.tab.page.keyboard.press("Escape");
    return options.map(({ label }) => label);
  });
}

export function selectOptions(step: Step, wanted: string[]): Promise<void> {
  return step.withElement(TO_SET, async (element) => {
    const chooser = await openChooser(step, element);
    if (wanted.length !== 1 && !chooser.takesSeveral) {
      const problem = `${step.label} takes exactly one choice, not ${wanted.length}`;
      throw step.fail("FormError", problem, "Pass a single label or value.");
    }
    // Options often load after the choice that they depend on.
    const chosen = await step.deadline.poll(async () => {
      const options = await chooser.options();
      const found = wanted.flatMap((choice) => findOption(options, choice) ?? []);
      return found.length === wanted.length ? found : undefined;
    });
    if (!chosen) throw noSuchOption(step, wanted, await chooser.options());
    await chooser.choose(chosen);
  });
}

/** Never by a part of a label: "male" must not choose "Female". */
function findOption(options: Option[], choice: string): Option | undefined {
  const loosely = (text: string): string => text.trim().replace(/\s+/g, " ").toLowerCase();
  const enabled = options.filter(({ isDisabled }) => !isDisabled);
  return (
    enabled.find(({ label }) => label === choice) ??
    enabled.find(({ value }) => value === choice) ??
    enabled.find(({ label }) => loosely(label) === loosely(choice)) ??
    enabled.find(({ value }) => loosely(value) === loosely(choice))
  );
}

async function openChooser(step: Step, element: Element): Promise<Chooser> {
  const controls = await controlsOf(element);
  const [control = element] = controls;
  const areRadios = await Promise.all(controls.map((each) => is(each, RADIO)));
  if (controls.length > 0 && areRadios.every(Boolean)) return radioGroup(step, controls);
  if (controls.length > 1) throw await step.ambiguous(controls, "fields");
  if (await is(control, "select")) return nativeSelect(step, control);
  if (await is(control, DROPDOWN)) return drawnDropdown(step, control);
  throw step.fail(
    "FormError",
    `${step.label} is not a dropdown or a group of radio buttons`,
    "Use the selector of the dropdown itself, or click() it and then the option.",
  );
}

async function nativeSelect(step: Step, select: Element): Promise<Chooser> {
  return {
    isDropdown: false,
    takesSeveral: await is(select, "[multiple]"),
    options: async () => readOptions(await select.$$("option")),
    choose: async (options) => {
      await awaitEnabled(step, select);
      const elements = options.map(({ element }) => element);
      const choose = async (): Promise<void> => {
        await select.selectOption(elements, { ...step.limits, force: true });
      };
      await step.profile.interact(step.tab, choose, step.loading());
      for (const option of options)
        await confirm(step, option, () => is(option.element, ":checked"));
    },
  };
}

function radioGroup(step: Step, radios: Element[]): Chooser {
  return {
    isDropdown: false,
    takesSeveral: false,
    options: () => readOptions(radios),
    choose: ([{ element }]) => setBox(step, element, true),
  };
}

async function drawnDropdown(step: Step, control: Element): Promise<Chooser> {
  const shownOptions = async (): Promise<Element[]> => {
    const list = (await control.evaluateHandle(listOf)) as Element;
    return (await list.$$("[role=option] >> visible=true")) as Element[];
  };
  const isDropdown = !(await is(control, "[role=listbox], [aria-expanded=true]"));
  if (isDropdown) await clickOn(step, control);
  await step.deadline.until(async () => (await shownOptions()).length > 0);
  return {
    isDropdown,
    takesSeveral: false,
    options: async () => readOptions(await shownOptions()),
    choose: async ([option]) => {
      await clickOn(step, option.element);
      await confirm(
        step,
        option,
        async () =>
          (await control.evaluate(showsLabel, option.label)) ||
          is(option.element, "[aria-selected=true]").catch(ifGone(false)),
      );
    },
  };
}

async function confirm(step: Step, option: Option, holds: () => Promise<boolean>): Promise<void> {
  // A choice may load another page, and leave nothing to look at.
  if (await step.deadline.another(CONFIRM_MS).until(() => holds().catch(ifGone(true)))) return;
  throw step.fail(
    "FormError",
    `${step.label} did not keep the choice ${JSON.stringify(option.label)}`,
    "The page may need something else done first. Run with --headed to watch.",
  );
}

function noSuchOption(step: Step, wanted: string[], options: Option[]): HostError {
  const missing = wanted.find((choice) => !findOption(options, choice));
  const labels = options.filter(({ isDisabled }) => !isDisabled).map(({ label }) => label);
  const listed = labels.slice(0, MOST_LISTED).map((label) => JSON.stringify(label));
  if (labels.length > MOST_LISTED) listed.push("and the others that get_options() gives");
  return step.fail(
    "FormError",
    `${step.label} does not offer ${JSON.stringify(missing)}`,
    labels.length > 0
      ? `Choose from ${listed.join(", ")}.`
      : "It has no options yet. Fill in the field that it depends on first.",
  );
}

function is(element: Element, css: string): Promise<boolean> {
  return element.evaluate((node, selector) => node.matches(selector), css);
}

async function readOptions(handles: ElementHandle[]): Promise<Option[]> {
  const elements = handles as Element[];
  // One call for all of them: a list of countries has hundreds.
  const described = (await elements[0]?.evaluate(describeOptions, elements)) ?? [];
  return described.map((option, index) => ({ ...option, element: elements[index] }));
}

/** Runs in the page. */
function describeOptions(_: HTMLElement, nodes: HTMLElement[]): Omit<Option, "element">[] {
  return nodes.map((node) => {
    const { label, labels, value } = node as HTMLOptionElement & HTMLInputElement;
    const text = label || labels?.[0]?.innerText || node.innerText || node.ariaLabel || "";
    return {
      label: text.replace(/\s+/g, " ").trim(),
      value: typeof value === "string" ? value : (node.dataset.value ?? text),
      isDisabled: node.matches(":disabled, [aria-disabled=true]"),
    };
  });
}

/** Runs in the page. A dropdown's list is often far from it, at the end of the document. */
function listOf(control: HTMLElement): HTMLElement {
  if (control.role === "listbox") return control;
  const id = control.getAttribute("aria-controls") ?? control.getAttribute("aria-owns") ?? "";
  return (control.getRootNode() as Document).getElementById(id) ?? document.body;
}

/** Runs in the page. A dropdown that is an input often shows its choice beside itself. */
function showsLabel(control: HTMLElement, label: string): boolean {
  if (control.role === "listbox" || control.ariaExpanded === "true") return false;
  const { value } = control as HTMLInputElement;
  const isInput = control.localName === "input";
  const shown = isInput
    ? value || control.parentElement?.parentElement?.innerText
    : control.innerText;
  return (shown ?? "").replace(/\s+/g, " ").includes(label);
}
