// The usage line, and how it is broken when it is too long.
import { callMethod, str, type Value } from "../../runtime/core";
import { isSet } from "../support/attributes";
import { arityOf, flagsOf, isPositional, isShown, listOf, valuesText } from "./arguments";

/** A line is not broken inside brackets that stand as a word. */
const PIECE = /\(.*?\)+(?= |$)|\[.*?\]+(?= |$)|\S+/g;

export type Placeholder = (action: Value) => string;

function usageOf(action: Value, placeholder: Placeholder, isInGroup: boolean): string {
  const values = valuesText(action, placeholder(action));
  if (isPositional(action)) return isInGroup ? values.replace(/^\[(.*)\]$/, "$1") : values;
  const text =
    arityOf(action).most === 0
      ? str(callMethod(action, "format_usage"))
      : `${flagsOf(action)[0]} ${values}`;
  return isInGroup || isSet(action, "required") ? text : `[${text}]`;
}

/** An exclusive group is drawn as one only where its members stand side by side. */
export function usageText(actions: Value[], groups: Value[], placeholder: Placeholder): string {
  const parts: string[] = [];
  for (let index = 0; index < actions.length; ) {
    const group = groups.find((each) => {
      const members = listOf(each, "_group_actions");
      return (
        members.length > 0 && members.every((member, offset) => actions[index + offset] === member)
      );
    });
    const members = group === undefined ? [actions[index]] : listOf(group, "_group_actions");
    index += members.length;
    const shown = members
      .filter(isShown)
      .map((action) => usageOf(action, placeholder, group !== undefined));
    if (shown.length === 0) continue;
    const text = shown.join(" | ");
    if (group === undefined) parts.push(text);
    else if (!isSet(group, "required")) parts.push(`[${text}]`);
    else parts.push(shown.length > 1 ? `(${text})` : text);
  }
  return parts.join(" ");
}

function packLines(pieces: string[], width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const joined = `${lines.at(-1)} ${piece}`;
    if (lines.length > 0 && joined.length <= width) lines[lines.length - 1] = joined;
    else lines.push(piece);
  }
  return lines;
}

/** Options and positionals start on lines of their own, indented past a short program name. */
export function breakUsage(
  prefix: string,
  program: string,
  options: string,
  positionals: string,
  width: number,
): string {
  const sections = [options, positionals].map((text): string[] => text.match(PIECE) ?? []);
  const isShort = prefix.length + program.length <= 0.75 * width;
  const indent = prefix.length + (isShort ? program.length + 1 : 0);
  const together = packLines(sections.flat(), width - indent);
  const lines =
    together.length === 1 && !isShort
      ? together
      : sections.flatMap((pieces) => packLines(pieces, width - indent));
  const newline = `\n${" ".repeat(indent)}`;
  return prefix + program + (isShort ? " " : newline) + lines.join(newline);
}
