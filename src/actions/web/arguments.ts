// Turns what a script passes to `web` into the plain data of a request.
import {
  asPath,
  findSpecial,
  objectType,
  PyList,
  PyTuple,
  str,
  strValue,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { absolutePath, disk } from "../../runtime/system/disk";
import { localPath } from "../sources/paths";
import type * as Wrapped from "./wrapped";

const PATH_SHAPE = /^(~|\.\.?[\\/]|[a-z]:[\\/])|^[^#.[][^#[]*\.\w+$/i;

/** A list or tuple stands for its items. */
export function itemsOf(value: Value): readonly Value[] {
  return value instanceof PyList || value instanceof PyTuple ? value.items : [value];
}

export function selectorText(value: Value): string {
  const text = strValue(value);
  if (text === undefined) {
    throw typeError(
      `a selector must be a str, not ${value === null ? "None" : typeName(value)}`,
      "To use an element, call it directly, as in button.click(). A time limit is written timeout=5.",
    );
  }
  if (text.trim() === "") throw valueError("the selector is empty", 'Write one, such as "#email".');
  return text;
}

export function timeoutOf(seconds: number | undefined): number | null {
  if (seconds === undefined || seconds >= 0) return seconds ?? null;
  throw valueError("timeout must be a number of seconds, 0 or more", "For example, timeout=5.");
}

/** What a person would enter for the value. Nothing that would show as "None" or "[...]" passes. */
export function entryText(call: string, value: Value): string {
  const text = strValue(value);
  if (text !== undefined) return text;
  if (value === null) {
    throw typeError(
      `${call}() was given None`,
      'The value is missing, so check where it comes from. To leave a field empty, pass "".',
    );
  }
  if (typeof value === "boolean") {
    throw typeError(
      `${call}() was given ${str(value)}`,
      'Pass the text that the page expects, such as "Yes". For a checkbox, use check().',
    );
  }
  if (typeof value === "object") {
    const { unwrapped }: typeof Wrapped = require("./wrapped");
    const inner = unwrapped(value);
    if (inner !== undefined) return entryText(call, inner);
  }
  if (!hasTextForm(value)) {
    throw typeError(
      `${call}() needs text, a number, a date or a path, not ${typeName(value)}`,
      'Pass one field of it, or join its items, as in ", ".join(items).',
    );
  }
  return str(value);
}

function hasTextForm(value: Value): boolean {
  if (findSpecial(value, "__float__")) return true;
  const describesItself = typeOf(value).lookup("__str__") !== objectType.lookup("__str__");
  return describesItself && !findSpecial(value, "__iter__");
}

export function fullPath(value: Value): string {
  return absolutePath(localPath(asPath(value)));
}

/** Whether the first of `upload_file`'s two arguments is the file. */
export function isFileFirst(first: Value, second: Value): boolean {
  return fileLikeness(first) > fileLikeness(second);
}

function fileLikeness(value: Value): number {
  const [item = ""] = itemsOf(value);
  const text = strValue(item);
  if (text === undefined || disk.find(fullPath(text))?.isFile()) return 2;
  return PATH_SHAPE.test(text) ? 1 : 0;
}
