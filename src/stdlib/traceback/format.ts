// An exception as the text that CPython prints for it.
import {
  counted,
  errors,
  findAttribute,
  getAttribute,
  hasType,
  PyException,
  qualifiedName,
  str,
  toArray,
  typeName,
  type Value,
} from "../../runtime/core";
import { membersOf } from "../../runtime/types/exception-group";
import { extractStack, formatStack } from "./stack";

export interface FormatOptions {
  limit?: number;
  chain?: boolean;
}

const CAUSED = "\nThe above exception was the direct cause of the following exception:\n\n";
const DURING = "\nDuring handling of the above exception, another exception occurred:\n\n";
const MOST_MEMBERS = 15;

function messageOf(error: Value): string {
  try {
    return str(error);
  } catch {
    return "<exception str() failed>";
  }
}

function syntaxErrorPlace(error: PyException): string[] {
  const [filename, line, text, offset, end] = [
    "filename",
    "lineno",
    "text",
    "offset",
    "end_offset",
  ].map((name) => getAttribute(error, name));
  const lines =
    line === null ? [] : [`  File "${str(filename ?? "<string>")}", line ${str(line)}\n`];
  if (typeof text !== "string") return lines;
  const shown = text.trimStart().replace(/\n+$/, "");
  lines.push(`    ${shown}\n`);
  const column = Number(offset) - 1 - (text.length - text.trimStart().length);
  if (column < 0) return lines;
  const width = Math.max(1, Number(end) - Number(offset));
  return [...lines, `    ${" ".repeat(column)}${"^".repeat(width)}\n`];
}

export function formatExceptionOnly(error: Value): string[] {
  if (!(error instanceof PyException)) return [`${typeName(error)}: ${messageOf(error)}\n`];
  const name = qualifiedName(error.type).replace(/^__main__\./, "");
  const isSyntaxError = hasType(error, errors.SyntaxError);
  const message = messageOf(
    isSyntaxError ? (getAttribute(error, "msg") ?? "<no detail available>") : error,
  );
  const notes = toArray(findAttribute(error, "__notes__") ?? "").flatMap((note) =>
    str(note).split("\n"),
  );
  return [
    ...(isSyntaxError ? syntaxErrorPlace(error) : []),
    message === "" ? `${name}\n` : `${name}: ${message}\n`,
    ...notes.map((note) => `${note}\n`),
  ];
}

/** `depth` counts the exception groups around the text. */
function inMargin(pieces: string[], depth: number, mark: string = "|"): string[] {
  if (depth === 0) return pieces;
  const margin = `${"  ".repeat(depth)}${mark} `;
  return pieces.map((piece) => piece.replace(/.*\n/g, (line) => margin + line));
}

class Formatter {
  private readonly seen = new Set<PyException>();

  constructor(private readonly options: FormatOptions) {}

  withChain(error: PyException, traceback: Value, depth: number): string[] {
    this.seen.add(error);
    const earlier = error.cause ?? (error.suppressContext ? null : error.context);
    if (earlier === null || this.options.chain === false || this.seen.has(earlier)) {
      return this.single(error, traceback, depth);
    }
    return [
      ...this.withChain(earlier, earlier.traceback, depth),
      ...inMargin([error.cause === null ? DURING : CAUSED], depth),
      ...this.single(error, traceback, depth),
    ];
  }

  private single(error: PyException, traceback: Value, depth: number): string[] {
    const stack = formatStack(extractStack(traceback, this.options.limit));
    const members = membersOf(error);
    const title = `${members ? "Exception Group " : ""}Traceback (most recent call last):\n`;
    const ownDepth = members ? Math.max(depth, 1) : depth;
    return [
      ...inMargin(stack.length === 0 ? [] : [title], ownDepth, depth === 0 ? "+" : "|"),
      ...inMargin([...stack, ...formatExceptionOnly(error)], ownDepth),
      ...(members ? this.members(members, ownDepth) : []),
    ];
  }

  private members(members: readonly PyException[], depth: number): string[] {
    const indent = "  ".repeat(depth);
    const rule = (label: number | string): string =>
      `${indent}${label === 1 ? "+-" : "  "}+---------------- ${label} ----------------\n`;
    const pieces = members
      .slice(0, MOST_MEMBERS)
      .flatMap((member, index) => [
        rule(index + 1),
        ...this.withChain(member, member.traceback, depth + 1),
      ]);
    const more = members.length - MOST_MEMBERS;
    if (more > 0) {
      pieces.push(
        rule("..."),
        ...inMargin([`and ${counted(more, "more exception")}\n`], depth + 1),
      );
    }
    // A group that ends with a group shares its closing rule.
    const isClosed = more <= 0 && membersOf(members[members.length - 1]) !== undefined;
    return isClosed ? pieces : [...pieces, `${indent}  +${"-".repeat(36)}\n`];
  }
}

export function formatException(
  error: Value,
  traceback: Value,
  options: FormatOptions = {},
): string[] {
  if (!(error instanceof PyException)) return formatExceptionOnly(error);
  return new Formatter(options).withChain(error, traceback, 0);
}
