// In a text format, a field's type decides what its text means: `00420` stays whole in a `str`, and
// `1.299,50` is a number in a `float`. Pass the results to `validateAs` with `fromJson`.
import { isError, type Value } from "../../runtime/core";
import type { FieldShape, Shape } from "../../schema";
import { jsonDecodeError, parseJson } from "../../stdlib/json";
import { timeSpelling } from "./date-spelling";
import { dateReader } from "./dates";
import { type FieldSettings, fieldSettings } from "./field-settings";
import { numberReader } from "./numbers";
import { type Reader, type Surroundings, Unreadable } from "./reader";
import { choiceReader, readBool } from "./words";

export { type Surroundings, Unreadable };

/** A `FieldShape` will do. For the items of a list field, use `{ shape: item, info }`. */
export type TextField = Pick<FieldShape, "shape"> &
  Partial<Pick<FieldShape, "isRequired" | "info">>;

/** Undefined means that the field is to be left out, and so takes its default. */
export type Converted = Value | Unreadable | undefined;

/** How people and programs fill a cell that has no value. */
const NO_VALUE = /^(?:|[-–—]|n\/?a|#n\/a|null|none|nan)$/i;
const EMPTY = new Unreadable(
  "missing",
  "This is empty. Fill it in, or let the field be empty by adding '| None' to its type",
);

function membersOf(shape: Shape): readonly Shape[] {
  if (shape.kind === "root") return membersOf(shape.root);
  return shape.kind === "union" ? shape.members.flatMap(membersOf) : [shape];
}

/** A validator that runs before the conversion is there to get the text as it was written. */
function readsTextItself({ kind, layers = [] }: Shape): boolean {
  return (
    kind === "str" ||
    kind === "any" ||
    layers.some(({ mode }) => mode !== "after" && mode !== "check")
  );
}

const readJson: Reader = (text) => {
  try {
    return /^[[{]/.test(text) ? parseJson(text) : text;
  } catch (thrown) {
    if (isError(thrown, jsonDecodeError)) return text;
    throw thrown;
  }
};

function readerFor(
  shape: Shape,
  column: readonly string[],
  field: FieldSettings,
  surroundings: Surroundings,
): Reader {
  switch (shape.kind) {
    case "int":
    case "float":
    case "decimal":
      return numberReader(shape.kind, column, field, surroundings);
    case "date":
    case "datetime":
      return dateReader(column, field);
    case "time":
      return (text) => timeSpelling(text) ?? text;
    case "timedelta":
      return (text) => text.replace(/^\d:\d\d/, "0$&");
    case "bool":
      return readBool;
    case "literal":
    case "enum":
      return choiceReader(shape);
    case "list":
    case "set":
    case "tuple":
    case "dict":
    case "record":
      return readJson;
    default:
      return (text) => text;
  }
}

/** The first member that makes something of a text has it. Text is what is left for the validator. */
function firstOf(readers: Reader[]): Reader {
  if (readers.length === 1) return readers[0];
  return (text) => {
    const results = readers.map((read) => read(text));
    return (
      results.find((result) => typeof result !== "string" && !(result instanceof Unreadable)) ??
      results.find((result) => typeof result === "string" && result !== text) ??
      results.find((result) => result instanceof Unreadable) ??
      text
    );
  };
}

/** Converts the texts of a column, each in the light of all: one `25/03/2026` settles `03/04/2026`. */
export function columnReader(
  { shape, isRequired = true, info }: TextField,
  column: readonly string[],
  surroundings: Surroundings = {},
): (text: string) => Converted {
  const members = membersOf(shape);
  const takesNone = members.some(({ kind }) => kind === "none");
  if (readsTextItself(shape) || members.some(readsTextItself)) {
    const whenEmpty = takesNone ? null : isRequired ? "" : undefined;
    return (text) => (text === "" ? whenEmpty : text);
  }

  const field = fieldSettings(info);
  const read = firstOf(
    members
      .filter(({ kind }) => kind !== "none")
      .map((member) => readerFor(member, column, field, surroundings)),
  );
  const choices = members.flatMap((member) => ("values" in member ? member.values : []));
  const isChoice = (text: string): boolean =>
    choices.some(
      (choice) => typeof choice === "string" && choice.toLowerCase() === text.toLowerCase(),
    );
  return (written) => {
    const text = written.trim();
    if (takesNone && NO_VALUE.test(text) && !isChoice(text)) return null;
    if (text === "" && !isChoice(text)) return isRequired ? EMPTY : undefined;
    return read(text);
  };
}

/** Converts a value that stands alone. */
export function convertText(
  field: TextField,
  text: string,
  surroundings?: Surroundings,
): Converted {
  return columnReader(field, [text], surroundings)(text);
}
