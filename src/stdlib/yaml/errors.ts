// PyYAML's errors, and the positions that they point at.
import { lineNumberAt } from "../../common/lines";
import {
  defineMethods,
  defineProperties,
  errors,
  exception,
  exceptionType,
  nativeType,
  type PyException,
  PyObject,
  type PyType,
  setOwn,
} from "../../runtime/core";

export const yamlError = exceptionType("yaml.error.YAMLError", errors.Exception);
export const markedError = exceptionType("yaml.error.MarkedYAMLError", yamlError);
export const scannerError = exceptionType("yaml.scanner.ScannerError", markedError);
export const parserError = exceptionType("yaml.parser.ParserError", markedError);
export const composerError = exceptionType("yaml.composer.ComposerError", markedError);
export const constructorError = exceptionType("yaml.constructor.ConstructorError", markedError);
export const representerError = exceptionType("yaml.representer.RepresenterError", yamlError);

export interface Source {
  name: string;
  text: string;
  /** PyYAML quotes the line of a string, but not of a file. */
  isQuoted: boolean;
}

export class Mark extends PyObject {
  constructor(
    readonly source: Source,
    readonly offset: number,
  ) {
    super();
  }

  /** From zero, as is the column. */
  get line(): number {
    return lineNumberAt(this.source.text, this.offset) - 1;
  }

  get column(): number {
    return this.offset - this.source.text.slice(0, this.offset).lastIndexOf("\n") - 1;
  }

  describe(): string {
    const { line, column, source } = this;
    const place = `  in "${source.name}", line ${line + 1}, column ${column + 1}`;
    if (!source.isQuoted) return place;
    return `${place}:\n    ${source.text.split(/\r?\n/)[line]}\n    ${" ".repeat(column)}^`;
  }
}

const markType = nativeType("yaml.error.Mark", Mark);

defineMethods(markType, { "__str__()": (self) => self.describe() });
defineProperties(markType, {
  name: (self) => self.source.name,
  index: (self) => self.offset,
  line: (self) => self.line,
  column: (self) => self.column,
});

/** `context` says what was being read, and `contextMark` where that began. */
export function errorAt(
  type: PyType,
  problem: string,
  mark: Mark | undefined,
  context?: string,
  contextMark?: Mark,
): PyException {
  const lines = [context, contextMark?.describe(), problem, mark?.describe()];
  const error = exception(type, [lines.filter((line) => line !== undefined).join("\n")]);
  const details = { problem, problem_mark: mark, context, context_mark: contextMark };
  for (const [name, value] of Object.entries(details)) setOwn(error, name, value ?? null);
  return error;
}
