// A dropdown or list that a site draws itself, and marks up with ARIA roles.
import type { JSHandle } from "playwright-core";
import type { Deadline } from "../deadline";
import { ifGone } from "../faults";
import { type DropdownState, type OptionReader, optionReaderFor } from "../forms/page/options";
import type { Element, Step } from "../step";
import { CONFIRM_MS } from "./checking";
import { awaitEnabled } from "./control";
import { choiceNotKept, findOption, loosely, noSuchOption, notOneChoice } from "./options";
import { clickOn } from "./pointer";
import { typeKeys } from "./typing";

/** A dropdown that can be searched may list nothing until it is. */
const SUGGESTIONS_MS = 700;
const FADE_MS = 1000;
/** A search field narrower than this is only a caret, which cannot be clicked. */
const NARROWEST_TARGET = 20;

export class Dropdown {
  private constructor(
    private readonly step: Step,
    private readonly control: Element,
    private readonly page: { reader: JSHandle<OptionReader>; foreign: JSHandle<HTMLElement[]> },
  ) {}

  static async at(step: Step, control: Element): Promise<Dropdown> {
    const reader = await optionReaderFor(control);
    const foreign = await reader.evaluateHandle((own, node) => own.foreignOptions(node), control);
    return new Dropdown(step, control, { reader, foreign });
  }

  /** Opens it to look, and closes it again. */
  async browse(): Promise<DropdownState> {
    const state = await this.open();
    await this.close();
    return state;
  }

  /** Makes these its only choices. Gives the text that it then shows. */
  async choose(wanted: string[]): Promise<string[]> {
    const before = await this.state();
    // Clicking a chosen option again may undo it.
    if (before.options.length === 0 && showsOnly(before.shown, wanted)) return before.shown;
    try {
      const { takesSeveral } = await this.open();
      if (takesSeveral) await this.dropAllBut(wanted);
      const labels: string[] = [];
      for (const choice of wanted) labels.push(await this.pick(choice, wanted.length));
      if (wanted.length === 0 && !takesSeveral) throw notOneChoice(this.step, 0);
      return await this.confirm(labels, before.shown);
    } catch (error) {
      // An open list would cover the other fields.
      await this.close().catch(ifGone(undefined));
      throw error;
    }
  }

  private state(): Promise<DropdownState> {
    return this.control.evaluate(
      (node, { reader, foreign }) => reader.dropdownState(node, foreign),
      this.page,
    );
  }

  private async open(): Promise<DropdownState> {
    const { step, control } = this;
    const { isOpen, takesText } = await this.state();
    if (!isOpen) {
      await awaitEnabled(step, control);
      const width = (await control.boundingBox())?.width ?? 0;
      if (width >= NARROWEST_TARGET) await clickOn(step, control);
      else await control.press("ArrowDown", step.limits);
    }
    const patience = takesText ? step.deadline.another(SUGGESTIONS_MS) : this.patience();
    await patience.until(async () => (await this.state()).options.length > 0);
    return this.state();
  }

  /** `graceMs` is for a list that is fading out by itself. */
  private async close(graceMs = 0): Promise<void> {
    const { deadline, tab } = this.step;
    const isClosed = async (): Promise<boolean> => !(await this.state()).isOpen;
    if ((await this.control.getAttribute("role")) === "listbox") return;
    // With no list to close, Escape would close the dialog that the form is in.
    if (!(await deadline.another(graceMs).until(isClosed))) {
      await tab.page.keyboard.press("Escape");
      await deadline.another(FADE_MS).until(isClosed);
    }
    await this.control.evaluate((node) => node.blur());
  }

  private patience(): Deadline {
    return this.step.deadline.another(this.step.deadline.limitMs);
  }

  private async dropAllBut(wanted: string[]): Promise<void> {
    const { options } = await this.state();
    const kept = wanted.map((choice) => findOption(options, choice));
    for (const option of options.filter((each) => each.isChosen && !kept.includes(each))) {
      await this.open();
      await this.click(option.label);
    }
    // Some take a chosen option out of the list, and show it as a tag that Backspace removes.
    const { shown, takesText } = await this.state();
    const tags = shown.filter((piece) => !findOption(options, piece));
    if (takesText) for (const _ of tags) await this.control.press("Backspace", this.step.limits);
  }

  /** Gives the label of the option that it chose. */
  private async pick(choice: string, count: number): Promise<string> {
    const { step, control } = this;
    const opened = await this.open();
    const mustSearch = opened.takesText && !findOption(opened.options, choice);
    if (mustSearch) {
      await control.fill("", { ...step.limits, force: true });
      await typeKeys(step, control, choice);
    }
    // Options often load after the choice that they depend on.
    const option = await this.patience().poll(async () =>
      findOption((await this.state()).options, choice),
    );
    const { options, takesSeveral } = await this.state();
    if (!option) {
      if (mustSearch) await control.fill("", { ...step.limits, force: true });
      throw noSuchOption(step, choice, options.length > 0 ? options : opened.options);
    }
    if (count > 1 && !takesSeveral) throw notOneChoice(step, count);
    if (!(takesSeveral && option.isChosen)) await this.click(option.label);
    return option.label;
  }

  /** A list may be drawn afresh at any moment, as when the answer to a search comes in. */
  private async click(label: string): Promise<void> {
    const wasClicked = await this.patience().until(async () => {
      const found = await this.control.evaluateHandle(
        (node, { reader, foreign, label }) => reader.optionLabelled(node, foreign, label),
        { ...this.page, label },
      );
      const option = found.asElement() as Element | null;
      if (option === null) return false;
      return clickOn(this.step, option).then(() => true, ifGone(false));
    });
    if (!wasClicked) throw choiceNotKept(this.step, [label]);
  }

  private async confirm(labels: string[], before: string[]): Promise<string[]> {
    const shown = await this.step.deadline
      .another(CONFIRM_MS)
      .poll(async () => {
        const { options, takesSeveral } = await this.state();
        const marked = options.filter(({ isChosen }) => isChosen).map(({ label }) => label);
        // Only once it is closed is the text of a search gone.
        await this.close(takesSeveral ? 0 : FADE_MS);
        const { shown } = await this.state();
        const holds =
          labels.every((label) => shows(shown, label)) ||
          (takesSeveral && showsOnly(marked, labels)) ||
          (shown.join() !== before.join() && labels.length === 1 && abridges(shown, labels[0]));
        return holds ? shown : undefined;
      })
      // A choice may load another page, and leave nothing to look at.
      .catch(ifGone(labels));
    if (shown === undefined) throw choiceNotKept(this.step, labels);
    return shown;
  }
}

function readings(shown: string[]): string[] {
  return [...shown, shown.join(" "), ...shown.flatMap((piece) => piece.split(/[,:] /))];
}

function shows(shown: string[], label: string): boolean {
  const words = (text: string): string => loosely(text).replace(/[^\p{L}\p{N}+#]/gu, "");
  return readings(shown).some((reading) => words(reading) === words(label));
}

function showsOnly(shown: string[], labels: string[]): boolean {
  return shown.map(loosely).sort().join("\n") === labels.map(loosely).sort().join("\n");
}

/** The option "Germany +49" may be shown as "+49". */
function abridges(shown: string[], label: string): boolean {
  const spaced = (text: string): string => ` ${loosely(text.replace(/[(),]/g, " "))} `;
  return shown.some((piece) => spaced(label).includes(spaced(piece)));
}
