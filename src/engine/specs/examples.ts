// Reads an example, `call = result`, without a model.
import { closestName } from "../../common/spelling";
import { errors } from "../../runtime/core";
import type { Expression } from "../../syntax/ast";
import { nodesIn } from "../../syntax/walk";
import { parsed } from "./expressions";
import { type Line, mistake } from "./problem";
import type { Spec } from "./spec";

export type Expectation =
  | { value: string }
  /** The name of an exception class. */
  | { raises: string }
  /** An expression about `result`. */
  | { condition: string };

export interface Example {
  functionName: string;
  call: string;
  /** The call with no function behind it, to try its arguments. Absent if they need one. */
  rehearsal?: string;
  expected: Expectation;
  line: Line;
}

/** What an example may use without an import, by module. */
export const EXAMPLE_IMPORTS = {
  datetime: ["date", "datetime", "time", "timedelta", "timezone"],
  decimal: ["Decimal"],
};

const BUILDERS = "bytes dict float frozenset int list range set str tuple".split(" ");
const CHECKS = "abs all any bool isinstance len max min round sorted sum type".split(" ");
const CONSTANTS = new Map(Object.entries({ true: "True", false: "False", null: "None" }));
/** What may follow the call's closing bracket. */
const SEPARATOR = /\)\s*(?:(satisfies)\b|=>|->|→|==?|(?=throws\b|raises\b))/gi;
const RAISES = /^(?:(?:throws?|raises?)\s+)?(?:an?\s+)?(\w*(?:error|exception))\.?$/i;
/** Python would read these as a subtraction, a division or a tuple. */
const MISLEADING = /\b\d{1,4}([-/])\d\d?\1\d{1,4}\b|^-?\d+(?:,\d+)+(?:\.\d+)?$/;
/** Kinds that can stand after `==` with no brackets. */
const TIGHT = /^(?:Singleton|Int|Float|Str|Bytes|List|Set|Dict|Call|Binary|Comprehension)$/;

/** Undefined if the example is in words, which only a model can read. */
export function readExample(line: Line, functionName: string, spec: Spec): Example | undefined {
  const text = line.text.replace(/^`(.*)`$/, (whole, inner) =>
    inner.includes("`") ? whole : inner,
  );
  // Word processors curl quotes, and put in other dashes and spaces.
  const typed = text
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[−–](?=\d)/g, "-")
    .replace(/\s/g, " ");
  const reader = new ExampleReader(line, functionName, spec);
  return reader.read(text) ?? reader.read(typed);
}

class ExampleReader {
  private readonly functions: string[];
  private readonly values: string[];

  constructor(
    private readonly line: Line,
    private readonly functionName: string,
    { functions, types }: Spec,
  ) {
    this.functions = functions.map(({ name }) => name);
    this.values = [...types.map(({ name }) => name), ...Object.values(EXAMPLE_IMPORTS).flat()];
  }

  read(text: string): Example | undefined {
    for (const { index, 0: separator, 1: satisfies } of text.matchAll(SEPARATOR)) {
      const call = this.call(text.slice(0, index + 1));
      if (call === undefined) continue;
      const rest = text.slice(index + separator.length).trim();
      const expected = satisfies ? this.condition(rest) : this.expectation(rest);
      return expected && { functionName: this.functionName, line: this.line, expected, ...call };
    }
    return undefined;
  }

  private call(written: string): Pick<Example, "call" | "rehearsal"> | undefined {
    const { functionName, line } = this;
    const callee = /^(\p{ID_Continue}+)\s*\(/u.exec(written)?.[1] ?? functionName;
    if (!this.functions.includes(callee) && closestName(callee, [functionName]) !== undefined)
      throw mistake(line, `there is no function '${callee}'`, `Did you mean '${functionName}'?`);

    const read = this.expression(written, this.functions);
    if (read?.node.kind !== "Call" || !this.functions.includes(callee)) return undefined;
    const calls = [...nodesIn(read.node)].flatMap((node) =>
      node.kind === "Name" && this.functions.includes(node.id) ? [node.id] : [],
    );
    if (!calls.includes(functionName)) {
      throw mistake(
        line,
        `this example of ${functionName} does not call it`,
        `Move it under '# func ${callee}', or change the name.`,
      );
    }
    const isPlain = calls.length === 1 && read.node.callee.kind === "Name";
    const rehearsal = `(lambda *args, **named: None)${read.text.slice(callee.length)}`;
    return { call: read.text, rehearsal: isPlain ? rehearsal : undefined };
  }

  private expectation(written: string): Expectation | undefined {
    const error = RAISES.exec(written)?.[1];
    if (error !== undefined && /^(?:error|exception)$/i.test(error)) return { raises: "Exception" };
    if (error !== undefined) return Object.hasOwn(errors, error) ? { raises: error } : undefined;
    const read = this.expression(written, []);
    if (read === undefined) return undefined;
    const isTight = TIGHT.test(read.node.kind) || /^-[\d.]+$/.test(read.text);
    const isBracketed = read.text.startsWith("(") && parsed(`f${read.text}`)?.node.kind === "Call";
    return { value: isTight || isBracketed ? read.text : `(${read.text})` };
  }

  private condition(written: string): Expectation | undefined {
    const read = this.expression(written, ["result", ...CHECKS]);
    return read && parsed(read.text)?.globals.has("result") ? { condition: read.text } : undefined;
  }

  /** A name that is not known is taken for a word. */
  private expression(
    written: string,
    names: string[],
  ): { text: string; node: Expression } | undefined {
    const text = withPythonConstants(written);
    const { node, globals } = parsed(text) ?? {};
    if (node === undefined || globals === undefined || MISLEADING.test(outsideStrings(text)))
      return undefined;
    const known = [...names, ...this.values, ...BUILDERS];
    // `= list` describes a result, while `= list("ab")` is one.
    if (node.kind === "Name" && node.id !== "result") return undefined;
    if (![...globals].every((name) => known.includes(name))) return undefined;
    return { text: (text.slice(0, node.end) + text.slice(node.end).split("#")[0]).trim(), node };
  }
}

function outsideStrings(text: string): string {
  return text.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g, "''");
}

/** Takes JSON's `true`, `false` and `null` for Python's, which are just as long. */
function withPythonConstants(text: string): string {
  let result = text;
  for (const node of nodesIn(parsed(text)?.node)) {
    const constant = node.kind === "Name" ? CONSTANTS.get(node.id) : undefined;
    if (constant) result = result.slice(0, node.start) + constant + result.slice(node.end);
  }
  return result;
}
