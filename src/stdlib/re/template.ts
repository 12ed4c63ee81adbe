// The replacement text of `sub` and `expand`, with its references to groups.
import { CONTROL_ESCAPES } from "../../common/escapes";
import { indexError } from "../../runtime/core";
import { reprText } from "../../runtime/types/str/repr";
import { Cursor } from "./engine/cursor";
import { readGroupNumber, readOctal, startsOctal } from "./engine/escapes";
import type { Found, Regex } from "./engine/regex";

/** Literal texts and the numbers of groups. */
export type Template = (string | number)[];

function checked(cursor: Cursor, regex: Regex, group: number, position: number): number {
  if (group > regex.groupCount) throw cursor.error(`invalid group reference ${group}`, position);
  return group;
}

/** The rest of `\g<name>`. */
function readReference(cursor: Cursor, regex: Regex): number {
  if (!cursor.accept("<")) throw cursor.error("missing <");
  const start = cursor.position;
  const name = cursor.takeName(">");
  if (/^\d+$/.test(name)) return checked(cursor, regex, Number(name), start);
  cursor.checkIdentifier(name, start);
  const group = regex.tree.groupNames.get(name);
  if (group === undefined) throw indexError(`unknown group name ${reprText(name)}`);
  return group;
}

function readPart(cursor: Cursor, regex: Regex): string | number {
  const start = cursor.position;
  const unit = cursor.takeUnit();
  if (unit[0] !== "\\") return unit + cursor.takeWhile(/[^\\]/);
  const letter = unit.slice(1);
  if (letter === "g") return readReference(cursor, regex);
  if (/\d/.test(letter)) {
    if (startsOctal(cursor)) return String.fromCharCode(readOctal(cursor));
    return checked(cursor, regex, readGroupNumber(cursor), start + 1);
  }
  const control = CONTROL_ESCAPES.get(letter);
  if (control !== undefined) return control;
  if (/[a-z]/i.test(letter)) throw cursor.error(`bad escape ${unit}`, start);
  return letter === "\\" ? letter : unit;
}

export function parseTemplate(text: string, regex: Regex, isBytes: boolean): Template {
  const cursor = new Cursor(text, isBytes);
  const parts: Template = [];
  while (!cursor.isAtEnd) parts.push(readPart(cursor, regex));
  return parts;
}

export function expandTemplate(template: Template, found: Found): string {
  let text = "";
  for (const part of template) text += typeof part === "string" ? part : (found[part] ?? "");
  return text;
}

/** The template as `String.replace` takes it, which knows no group above 99. */
export function javaScriptNotation(template: Template): string | undefined {
  let text = "";
  for (const part of template) {
    if (typeof part === "string") text += part.includes("$") ? part.split("$").join("$$") : part;
    else if (part > 99) return undefined;
    else text += part === 0 ? "$&" : `$${part < 10 ? "0" : ""}${part}`;
  }
  return text;
}
