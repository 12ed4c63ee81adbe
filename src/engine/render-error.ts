// Draws an error: the calls that led to it, each with its marked line, then the cause and a hint.
import { isAbsolute, relative } from "node:path";
import type { ErrorReport, ReportedCall } from "../protocol/report";

export interface RenderOptions {
  /** Paths inside it are shown relative to it. */
  workingFolder: string;
  debug: boolean;
  color: boolean;
  redact(text: string): string;
}

/** A longer list of calls is shown by its two ends. */
const MOST_CALLS = 12;
const MOST_LINE_LENGTH = 200;
const STYLES = { problem: "1;31", place: "36", hint: "33" };

export function renderError(report: ErrorReport, options: RenderOptions): string {
  return `${options.redact(errorLines(report, options).join("\n"))}\n`;
}

function paint(style: keyof typeof STYLES, text: string, { color }: RenderOptions): string {
  return color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

function errorLines(report: ErrorReport, options: RenderOptions): string[] {
  const lines: string[] = [];
  if (report.earlier !== undefined) {
    const link = report.earlier.isCause
      ? "That error caused this one:"
      : "While that error was being handled, this one happened:";
    lines.push(...errorLines(report.earlier.report, options), "", link, "");
  }
  lines.push(...callLines(withoutComprehensions(report.calls), options));
  lines.push(
    paint("problem", report.type, options) + (report.message === "" ? "" : `: ${report.message}`),
    ...report.notes,
    ...comparedLines(report, options),
  );
  for (const [index, member] of report.members.entries()) {
    const indented = errorLines(member, options)
      .flatMap((text) => text.split("\n"))
      .map((line) => `  | ${line}`);
    lines.push(`  +- error ${index + 1} of ${report.members.length}`, ...indented);
  }
  if (report.hint !== undefined) lines.push(`${paint("hint", "Hint:", options)} ${report.hint}`);
  if (options.debug && report.nativeStack !== undefined) lines.push(report.nativeStack);
  return lines;
}

/** Long values are shown from just before the first place where they differ. */
function comparedLines({ compared }: ErrorReport, { redact }: RenderOptions): string[] {
  if (compared === undefined) return [];
  const [left, right] = [redact(compared.left), redact(compared.right)];
  let shared = 0;
  while (shared < left.length && left[shared] === right[shared]) shared++;
  const start = shared > MOST_LINE_LENGTH / 2 ? shared - MOST_LINE_LENGTH / 5 : 0;
  const excerpt = (text: string): string => (start > 0 ? "..." : "") + keepStart(text.slice(start));
  return [`  left:  ${excerpt(left)}`, `  right: ${excerpt(right)}`];
}

/** A comprehension is a call of its own to Python, but a part of its line to the reader. */
function withoutComprehensions(calls: ReportedCall[]): ReportedCall[] {
  const merged: ReportedCall[] = [];
  for (const call of calls) {
    const outer = /^<(list|set|dict)comp>$/.test(call.functionName ?? "")
      ? merged.pop()
      : undefined;
    merged.push(outer === undefined ? call : { ...call, functionName: outer.functionName });
  }
  return merged;
}

function callLines(calls: ReportedCall[], options: RenderOptions): string[] {
  const draw = (some: ReportedCall[]): string[] =>
    some.flatMap((call) => sourceLines(call, options));
  const heading = calls.length > 1 ? ["Calls that led to the error, the latest last:"] : [];
  if (calls.length <= MOST_CALLS) return [...heading, ...draw(calls)];
  const kept = MOST_CALLS / 4;
  return [
    ...heading,
    ...draw(calls.slice(0, kept)),
    `... ${calls.length - 2 * kept} more calls ...`,
    ...draw(calls.slice(-kept)),
  ];
}

function sourceLines(call: ReportedCall, options: RenderOptions): string[] {
  const inside = isAbsolute(call.path) ? relative(options.workingFolder, call.path) : call.path;
  const place = paint(
    "place",
    `${inside.startsWith("..") ? call.path : inside}:${call.line}`,
    options,
  );
  const heading = call.functionName === null ? place : `${place}, in ${call.functionName}`;
  if (call.lineText.trim() === "") return [heading];

  // Each piece is redacted by itself, so that the marker stays under the right one.
  const clean = (start: number, end?: number): string =>
    options.redact(call.lineText.slice(start, end)).replaceAll("\t", "    ");
  const before = keepEnd(clean(0, call.column).trimStart());
  const marked = keepStart(clean(call.column, call.endColumn));
  const marker =
    " ".repeat(displayWidth(before)) +
    paint("problem", "^".repeat(Math.max(1, displayWidth(marked))), options);
  return [heading, `    ${before}${marked}${keepStart(clean(call.endColumn))}`, `    ${marker}`];
}

function keepStart(text: string): string {
  return text.length > MOST_LINE_LENGTH ? `${text.slice(0, MOST_LINE_LENGTH)}...` : text;
}

function keepEnd(text: string): string {
  return text.length > MOST_LINE_LENGTH ? `...${text.slice(-MOST_LINE_LENGTH)}` : text;
}

/** Terminal columns: an accent takes none, and an emoji or East Asian character two. */
function displayWidth(text: string): number {
  const wide = /[\p{Emoji_Presentation}\p{Script=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;
  return [...text.replace(/\p{Mark}/gu, "").replace(wide, "  ")].length;
}
