// Translates a module, or the text of an `eval` or `exec`, to JavaScript.

import type * as ast from "../syntax/ast";
import { parseExpression, parseModule } from "../syntax/parse";
import type { Source } from "../syntax/source";
import { docstringOf, emitPreamble } from "./definitions";
import { emitExpression } from "./expressions";
import { Frame } from "./frame";
import { futureImportsOf } from "./future";
import { splitDefinitions } from "./outline";
import { resolveNames } from "./resolve";
import { emitStatements } from "./statements";
import { UnitWriter } from "./unit-writer";

export interface CompileOptions {
  /** Whether the text is one expression, whose value the code returns. */
  isExpression: boolean;
  /** Whether top-level names live in a mapping that is passed in, apart from the globals. */
  hasLocals: boolean;
  /** Whether it is the script that was run, and not a file that is imported. */
  isMain?: boolean;
  /** Whether it is an entry of the interactive prompt, where an expression shows its value. */
  isTyped?: boolean;
  /** Which of the module's statements to translate, if not all. */
  part?: "definitions" | "rest";
  /** Whether a failed `assert` reports the two values that it compared. */
  keepsComparedValues?: boolean;
}

export interface Compiled {
  /** A function `(support, unit)`. It returns the function `(locals)` that runs the text. */
  javascript: string;
  sites: number[];
  /** The names that the text binds at its top level. */
  names: ReadonlySet<string>;
}

/** Throws `SourceError`. */
export function compile(source: Source, options: CompileOptions): Compiled {
  const { isExpression, hasLocals, isTyped, part } = options;
  const whole = { start: 0, end: 0 };
  const value = isExpression ? parseExpression(source) : undefined;
  const body: ast.Statement[] = value
    ? [{ kind: "ExpressionStatement", ...whole, value }]
    : parseModule(source).body;

  const resolution = resolveNames(body, source, hasLocals ? "mapping" : "module", options.isMain);
  // The entry that overlaps these functions is yet to be typed.
  resolution.mayOverlap ||= isTyped === true;
  const unit = new UnitWriter(
    source,
    resolution,
    futureImportsOf(body),
    options.keepsComparedValues,
    isTyped,
  );
  const frame = new Frame(unit, resolution.root, whole);
  const statements = part === undefined ? body : splitDefinitions(body, source)[part];
  const code = value
    ? `return ${emitExpression(frame, value)};`
    : `${emitPreamble(frame, whole, isTyped ? null : docstringOf(body))}${emitStatements(frame, statements)}`;
  return {
    javascript: unit.finish(frame.wrap(["ns"], code)),
    sites: unit.sites,
    names: resolution.root.bound,
  };
}
