// The errors of `fill_form()`. They name fields, and never repeat what was typed.
import type { HostError } from "../../failure";
import type { Step } from "../step";
import type { Field } from "./field";
import { nearestFields } from "./names";

const quote = (text: string): string => JSON.stringify(text);
const titles = (fields: Field[]): string => fields.map(({ title }) => quote(title)).join(", ");
const waited = ({ deadline }: Step): string => `after ${deadline.limitMs / 1000} s`;

export function noSuchFields(step: Step, keys: string[], fields: Field[]): HostError {
  const nearest = nearestFields(keys[0], fields);
  const suggestion =
    nearest.length > 0
      ? `The labels nearest to ${quote(keys[0])} are ${titles(nearest)}.`
      : "No fields are on show there.";
  return step.fail(
    "FormError",
    `no field of ${step.label} is labelled ${keys.map(quote).join(" or ")}`,
    `${suggestion} A field of a later page needs another fill_form() once that page is open.`,
  );
}

export function severalFields(step: Step, key: string, fields: Field[]): HostError {
  return step.fail(
    "FormError",
    `${quote(key)} matches ${fields.length} fields: ${titles(fields)}`,
    'Use one of those as the key, or name the form first, as in web.fill_form("#billing", answers).',
  );
}

export function answeredTwice(step: Step, keys: string[], field: Field): HostError {
  const problem = `${keys.map(quote).join(" and ")} both mean the field ${quote(field.title)}`;
  return step.fail("FormError", problem, "Leave one of them out.");
}

export function fieldWentAway(step: Step, field: Field): HostError {
  return step.fail(
    "FormError",
    `${quote(field.title)} left the page before it could be filled in`,
    "Another answer probably hides it. Leave it out, or set it to None.",
  );
}

export function fieldIsLocked(step: Step, field: Field): HostError {
  return step.fail(
    "FormError",
    `${quote(field.title)} is still disabled or read-only ${waited(step)}`,
    "Give the answer that unlocks it, or leave it out. If it opens a picker, click() it and choose there.",
  );
}

export function answerNotKept(step: Step, field: Field): HostError {
  return step.fail(
    "FormError",
    `${quote(field.title)} does not keep its answer: the page changes it each time`,
    "It may clash with another answer, or want another format. Run with --headed to watch.",
  );
}

export function answerRefused(step: Step, field: Field): HostError {
  const { type, hints, limits } = field;
  const rules = [
    type === "email" && "an email address",
    type === "url" && "a whole address, with https://",
    limits.min && `at least ${limits.min}`,
    limits.max && `at most ${limits.max}`,
    type === "number" && limits.step !== "any" && `in steps of ${limits.step || 1}`,
    ...hints.map(quote),
  ].filter(Boolean);
  return step.fail(
    "FormError",
    `the form does not allow the answer given for ${quote(field.title)}`,
    rules.length > 0
      ? `It asks for: ${rules.join(", ")}.`
      : "Run with --headed to see what it wants.",
  );
}

export function requiredFieldsEmpty(step: Step, fields: Field[]): HostError {
  return step.fail(
    "FormError",
    `${titles(fields)} ${fields.length > 1 ? "are" : "is"} required, and still empty`,
    "Add the missing answers. If a later step gives them, pass partial=True to this call.",
  );
}
