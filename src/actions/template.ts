// A template as compiled code hands it over: its text, with the values kept apart from it.
import {
  format,
  getAttribute,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  type Value,
} from "../runtime/core";
import { PySet } from "../runtime/types/set";

export interface Substitution {
  value: Value;
  /** An argument or a result, which may be any object: its attributes are shown. */
  isData?: boolean;
}

export interface Reference {
  reference: string;
  /** The path of the script or prompt file that holds it. */
  writtenIn?: string;
  /** The value of the variable that has the reference's name, if there is one. */
  variable?: Value;
  isParameter?: boolean;
}

export type TemplatePart = string | Substitution | Reference;

export interface Template {
  template: TemplatePart[];
  /** The managers of the `with` blocks that the text stands in, outermost first. */
  within?: Value[];
  /** The parameters of its function that it does not mention. */
  unmentioned?: string[];
  /** Set for a `.hu` file, which is a prompt whatever it looks like. */
  isPrompt?: boolean;
}

const HOLE = "\ufffc";

/** The text as written, with one character for each value, so that it can be searched safely. */
export class Skeleton {
  readonly text: string = "";
  private readonly holes = new Map<number, Substitution | Reference>();

  constructor(parts: readonly TemplatePart[]) {
    for (const part of parts) {
      if (typeof part !== "string") this.holes.set(this.text.length, part);
      this.text += typeof part === "string" ? part : HOLE;
    }
  }

  /** The parts between two offsets of `text`. */
  slice(start: number, end: number = this.text.length): TemplatePart[] {
    const parts: TemplatePart[] = [];
    let from = start;
    for (const [offset, hole] of this.holes) {
      if (offset < start || offset >= end) continue;
      parts.push(this.text.slice(from, offset), hole);
      from = offset + 1;
    }
    return [...parts, this.text.slice(from, end)].filter((part) => part !== "");
  }
}

export function isReference(part: TemplatePart): part is Reference {
  return typeof part !== "string" && "reference" in part;
}

export function isStructured(value: Value): boolean {
  if ([PyDict, PyList, PyTuple, PySet].some((layout) => value instanceof layout)) return true;
  return (
    value instanceof PyObject &&
    ["model_dump", "__dataclass_fields__"].some((name) => value.type.lookup(name) !== undefined)
  );
}

/** How a part reads as text. Models, dicts and lists read as JSON. */
export function partText(part: TemplatePart): string {
  if (typeof part === "string") return part;
  if (isReference(part)) return `{@${part.reference}}`;
  if (isStructured(part.value)) {
    const { jsonText }: typeof import("./json-text") = require("./json-text");
    return jsonText(part.value);
  }
  // A member of an enum reads as its value, as it does inside JSON.
  const isMember =
    part.value instanceof PyObject && part.value.type.type.lookup("__members__") !== undefined;
  return format(isMember ? getAttribute(part.value, "value") : part.value);
}
