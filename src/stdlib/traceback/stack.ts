// FrameSummary and StackSummary: the calls of a traceback.
import {
  call,
  counted,
  defineClassMethods,
  defineMethods,
  equals,
  findAttribute,
  getAttribute,
  getItem,
  hasType,
  iteratorObject,
  listType,
  locateSite,
  PyList,
  PyTraceback,
  PyTuple,
  str,
  toArray,
  typeError,
  typeName,
  type Value,
} from "../../runtime/core";
import { keywordsOf, setAttributes, textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";
import { marksUnder, sourceLine } from "./source";

/** How often one call is shown in a row before the rest are counted. */
const MOST_REPEATS = 3;

export const frameSummaryClass = libraryClass("traceback.FrameSummary");
export const stackSummaryClass = libraryClass<PyList>("traceback.StackSummary", {
  bases: [listType],
});

function partsOf(frame: Value): PyTuple {
  return new PyTuple(
    ["filename", "lineno", "name", "line"].map((name) => getAttribute(frame, name)),
  );
}

defineMethods(frameSummaryClass, {
  "__init__(filename, lineno, name, *, lookup_line?, locals?, line?: str | None)": (
    self,
    filename,
    lineno,
    name,
    _lookup,
    locals = null,
    line = sourceLine(str(filename), Number(lineno)),
  ) => setAttributes(self, { filename, lineno, name, locals, line: line.trim(), colno: null }),
  "__getitem__(index, /)": (self, index) => getItem(partsOf(self), index),
  "__iter__()": (self) => iteratorObject(partsOf(self)),
  "__len__()": (self) => partsOf(self).items.length,
  "__eq__(other, /)": (self, other) =>
    equals(partsOf(self), hasType(other, frameSummaryClass) ? partsOf(other) : other),
  "__repr__()": (self) =>
    `<FrameSummary file ${textOf(self, "filename")}, line ${textOf(self, "lineno")} in ${textOf(self, "name")}>`,
});

function summaryOf({ code, site }: PyTraceback): Value {
  const { line, lineText, column, endColumn } = locateSite(code.unit, site);
  const text = code.unit.path.startsWith("<") ? "" : lineText;
  const frame = call(
    frameSummaryClass,
    [code.unit.path, line, code.info.name],
    keywordsOf({ line: text }),
  );
  setAttributes(frame, { end_lineno: line, colno: column, end_colno: endColumn, _source: text });
  return frame;
}

export function entriesOf(traceback: Value): PyTraceback[] {
  if (traceback !== null && !(traceback instanceof PyTraceback)) {
    throw typeError(
      `expected a traceback, not '${typeName(traceback)}'`,
      "Pass error.__traceback__, or sys.exc_info()[2].",
    );
  }
  const entries: PyTraceback[] = [];
  for (let entry = traceback; entry !== null; entry = entry.next) entries.push(entry);
  return entries;
}

/** A negative limit counts from the innermost call. */
export function extractStack(traceback: Value, limit?: number): Value {
  const entries = entriesOf(traceback);
  const kept = limit !== undefined && limit < 0 ? entries.slice(limit) : entries.slice(0, limit);
  return call(stackSummaryClass, [new PyTuple(kept.map(summaryOf))]);
}

function formatFrame(frame: Value): string {
  const [filename, line, name, text] = toArray(frame);
  const heading = `  File "${str(filename)}", line ${str(line)}, in ${str(name)}\n`;
  if (!text) return heading;
  const [source, start, end] = ["_source", "colno", "end_colno"].map((key) =>
    findAttribute(frame, key),
  );
  const marks =
    typeof source === "string" ? marksUnder(source, Number(start), Number(end)) : undefined;
  return `${heading}    ${str(text).trim()}\n${marks === undefined ? "" : `    ${marks}\n`}`;
}

export function formatStack(frames: Value): string[] {
  const runs: { text: string; count: number }[] = [];
  for (const text of toArray(frames).map(formatFrame)) {
    const last = runs.at(-1);
    if (last?.text.split("\n")[0] === text.split("\n")[0]) last.count++;
    else runs.push({ text, count: 1 });
  }
  return runs.flatMap(({ text, count }) => {
    const lines: string[] = Array(Math.min(count, MOST_REPEATS)).fill(text);
    const more = count - MOST_REPEATS;
    return more > 0
      ? [...lines, `  [Previous line repeated ${counted(more, "more time")}]\n`]
      : lines;
  });
}

defineMethods(stackSummaryClass, { "format()": (self) => new PyList(formatStack(self)) });
defineClassMethods(stackSummaryClass, {
  "from_list(frames, /)": (cls, frames) => call(cls, [frames]),
});
