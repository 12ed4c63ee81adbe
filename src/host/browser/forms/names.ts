// Names the fields of a form, and finds those that a key stands for.
import { editDistance } from "../../../common/spelling";
import type { Control, Field } from "./field";

const LONGEST_NAME = 60;
const MOST_SUGGESTED = 6;

/** Letters of every script are kept, since Python allows them in names. */
export function snakeCase(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .normalize("NFKC")
    .replace(/['’]/g, "")
    .replace(/(?:_|\P{XID_Continue})+/gu, "_")
    .replace(/^_|_$/g, "");
}

/** Fields with the same label are told apart by their sections, or else by number. */
export function nameFields<T extends Control>(controls: readonly T[]): (T & Field)[] {
  const wholes = controls.filter(({ isMember }) => !isMember);
  const titles = new Map<Control, string>();
  const taken = new Set(wholes.map(({ label }) => nameFor(label)));
  for (const name of [...taken]) {
    const alike = wholes.filter(({ label }) => nameFor(label) === name);
    for (const control of alike) {
      const title = alike.length === 1 ? control.label : distinctTitle(control, alike, taken);
      titles.set(control, title);
      taken.add(nameFor(title));
    }
  }
  return controls.map((control) => {
    const title = titles.get(control);
    if (title !== undefined) return { ...control, title: title || "field", name: nameFor(title) };
    return { ...control, title: qualified(control)[0] ?? control.label, name: "" };
  });
}

/** By whole labels only, so that no answer lands in a field that is merely alike. */
export function fieldsFor<T extends Field>(keys: readonly string[], fields: readonly T[]): T[] {
  for (const key of keys) {
    const snake = snakeCase(key);
    const isKey = (text: string): boolean => snake !== "" && snakeCase(text) === snake;
    const tests: ((field: Field) => boolean)[] = [
      ({ name }) => isKey(name),
      ({ label, isMember }) => !isMember && plain(label) === plain(key),
      ({ label, isMember }) => !isMember && isKey(label),
      ({ label }) => plain(label) === plain(key),
      (field) => [field.label, field.title, ...qualified(field)].some(isKey),
      // "Phone (mobile)" may be called "Phone".
      ({ label }) => isKey(label.replace(/\s*\([^)]*\)$/, "")),
      ({ aliases }) => aliases.some(isKey),
    ];
    for (const test of tests) {
      const found = fields.filter(test);
      if (found.length > 0) return found;
    }
  }
  return [];
}

export function nearestFields(key: string, fields: readonly Field[]): Field[] {
  const wanted = snakeCase(key);
  const distance = ({ label }: Field): number => {
    const name = snakeCase(label);
    const share = editDistance(wanted, name) / Math.max(wanted.length, name.length, 1);
    return name.includes(wanted) || wanted.includes(name) ? share / 4 : share;
  };
  return fields
    .filter(({ isMember }) => !isMember)
    .map((field) => ({ field, distance: distance(field) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_SUGGESTED)
    .map(({ field }) => field);
}

function distinctTitle(control: Control, alike: Control[], taken: Set<string>): string {
  const others = alike.filter((other) => other !== control).flatMap(qualified);
  const isFree = (title: string): boolean => !taken.has(nameFor(title));
  const own = qualified(control).find((title) => isFree(title) && !others.includes(title));
  if (own !== undefined) return own;
  // A long label is cut short, or its number would be cut from the name.
  const isLong = snakeCase(control.label).length > LONGEST_NAME - 12;
  const stem = isLong ? shorten(snakeCase(control.label), LONGEST_NAME - 12) : control.label;
  for (let number = alike.indexOf(control) + 1; ; number++) {
    if (isFree(`${stem} ${number}`)) return `${stem} ${number}`.trim();
  }
}

function qualified({ sections, label }: Control): string[] {
  return sections.map((section) => `${section}: ${label}`);
}

function nameFor(title: string): string {
  const name = shorten(snakeCase(title), LONGEST_NAME);
  return /^\p{XID_Start}/u.test(name) ? name : snakeCase(`field_${name}`);
}

function shorten(name: string, length: number): string {
  const characters = [...name];
  if (characters.length <= length) return name;
  const start = characters.slice(0, length).join("");
  return start.replace(/_[^_]*$/, "");
}

function plain(text: string): string {
  return text
    .toLowerCase()
    .replace(/[\s*:]+/g, " ")
    .trim();
}
