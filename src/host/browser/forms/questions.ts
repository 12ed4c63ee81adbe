// `form_model()`: what a form asks, without anything that it holds.
import type { AnswerType, Question } from "../../../protocol/forms";
import { unlessFrozen } from "../frozen";
import type { Step } from "../step";
import { Dropdown } from "../steps/dropdown";
import { offeredLabels } from "../steps/options";
import { isPassword } from "./field";
import { Form, type LiveField } from "./form";

/** A page that is being built has got its last field when none has come for this long. */
const STILL_MS = 250;
/** A dropdown that shows nothing by then is waiting for another answer. */
const BROWSE_MS = 2000;

const TYPES_OF_INPUTS: Partial<Record<string, AnswerType>> = {
  date: "date",
  time: "time",
  "datetime-local": "datetime",
};
const FORMAT_HINTS: Partial<Record<string, string>> = {
  email: "An email address",
  url: "A web address",
  tel: "A telephone number",
  month: "Written as YYYY-MM",
  week: "Written as YYYY-Www",
  color: "Written as #rrggbb",
};

export function readForm(step: Step): Promise<Question[]> {
  return Form.use(step, async (form) => {
    const questions: Question[] = [];
    for (const field of await awaitFields(form)) questions.push(await questionFor(form, field));
    return questions;
  });
}

async function awaitFields(form: Form): Promise<LiveField[]> {
  const { step } = form;
  let fields = askedAmong(await form.fields());
  await step.deadline.until(async () => {
    const before = fields.length;
    await step.deadline.pause(STILL_MS);
    fields = askedAmong(await form.fields());
    return before > 0 && fields.length === before;
  });
  if (fields.length > 0) return fields;
  throw step.fail(
    "FormError",
    `${step.label} has no fields for a model, after ${step.deadline.limitMs / 1000} s`,
    "Do the step that shows the form first. Files, passwords and disabled fields do not count.",
  );
}

function askedAmong(fields: LiveField[]): LiveField[] {
  const asked = fields.filter(
    (field) =>
      !(field.isMember || field.isLocked || isPassword(field)) &&
      field.kind !== "file" &&
      field.kind !== "unsupported",
  );
  const withoutSearch = asked.filter(({ isSearch }) => !isSearch);
  return withoutSearch.length > 0 ? withoutSearch : asked;
}

async function questionFor(form: Form, field: LiveField): Promise<Question> {
  const { options, takesSeveral } = field.kind === "dropdown" ? await browse(form, field) : field;
  const type = answerType(field, takesSeveral);
  const { maxLength } = field.limits;
  return {
    name: field.name,
    description: describe(field),
    type,
    options: offeredLabels(options),
    maxLength: type === "text" && maxLength > 0 ? maxLength : null,
  };
}

async function browse(
  form: Form,
  field: LiveField,
): Promise<Pick<LiveField, "options" | "takesSeveral">> {
  const [step, control] = await form.stepAt(field, BROWSE_MS);
  const dropdown = await Dropdown.at(step, control);
  const { options, takesSeveral, takesText, isPartial, shown } = await unlessFrozen(
    step,
    dropdown.browse(),
  );
  if (isPartial || options.length === 0) return { options: [], takesSeveral };
  // Some take a chosen option out of the list, and show it as a tag.
  const tags = takesSeveral && takesText ? shown : [];
  const tagged = tags.map((label) => ({ label, value: label, isDisabled: false, isChosen: true }));
  return { options: [...options, ...tagged], takesSeveral };
}

function answerType({ kind, type, limits }: LiveField, takesSeveral: boolean): AnswerType {
  if (kind === "box") return "boolean";
  if (kind !== "text") return takesSeveral ? "choices" : "choice";
  if (type !== "number" && type !== "range") return TYPES_OF_INPUTS[type] ?? "text";
  return /^-?\d*$/.test(limits.step) && /^-?\d*$/.test(limits.min) ? "integer" : "number";
}

function describe({ title, label, hints, type, limits }: LiveField): string {
  const sentences = [
    title,
    ...hints.filter((hint) => hint !== label),
    FORMAT_HINTS[type],
    limits.min && `At least ${limits.min}`,
    limits.max && `At most ${limits.max}`,
  ].filter((sentence) => sentence) as string[];
  return sentences.reduce((text, next) => `${text}${/[.?!。？]$/.test(text) ? "" : "."} ${next}`);
}
