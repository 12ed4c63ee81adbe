// Finds the option that a script means.
import type { HostError } from "../../failure";
import type { OptionText } from "../forms/page/options";
import type { Step } from "../step";

const MOST_LISTED = 20;

/** Never by a part of a label: "male" must not choose "Female". */
export function findOption<T extends OptionText>(options: T[], choice: string): T | undefined {
  const enabled = options.filter(({ isDisabled }) => !isDisabled);
  return (
    enabled.find(({ label }) => label === choice) ??
    enabled.find(({ label }) => loosely(label) === loosely(choice)) ??
    enabled.find(({ value }) => value === choice) ??
    enabled.find(({ value }) => loosely(value) === loosely(choice))
  );
}

export function loosely(text: string): string {
  return text.normalize().trim().replace(/\s+/g, " ").toLowerCase();
}

export function noSuchOption(step: Step, choice: string, options: OptionText[]): HostError {
  const labels = offeredLabels(options);
  const listed = labels.slice(0, MOST_LISTED).map((label) => JSON.stringify(label));
  if (labels.length > MOST_LISTED) listed.push("and the others that get_options() gives");
  return step.fail(
    "FormError",
    `${step.label} does not offer ${JSON.stringify(choice)}`,
    labels.length > 0
      ? `Choose from ${listed.join(", ")}.`
      : "It shows no options. Check the spelling, or fill in the field that it depends on first.",
  );
}

/** Without the "Choose one" at the top of a list, which has no value. */
export function offeredLabels(options: OptionText[]): string[] {
  const offered = options.filter(({ isDisabled, label, value }) => !isDisabled && label && value);
  return [...new Set(offered.map(({ label }) => label))];
}

export function notOneChoice(step: Step, count: number): HostError {
  const problem = `${step.label} takes exactly one choice, not ${count}`;
  return step.fail("FormError", problem, "Pass a single label or value.");
}

export function choiceNotKept(step: Step, labels: string[]): HostError {
  const listed = labels.map((label) => JSON.stringify(label)).join(", ") || "of nothing";
  return step.fail(
    "FormError",
    `${step.label} did not keep the choice ${listed}`,
    "The page may need something else done first. Run with --headed to watch.",
  );
}
