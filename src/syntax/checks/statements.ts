// The parts that compound statements must have.
import type { IToken } from "chevrotain";
import { lineNumberAt } from "../../common/lines";
import type { Handler } from "../ast";
import * as T from "../lexer/tokens";
import { misspeltKeyword } from "../mistakes/keywords";
import { SourceError } from "../source";

const DEFINITIONS = new Map([
  [T.Def, "function definition"],
  [T.Class, "class definition"],
]);

export function missingBlock(text: string, header: IToken, next: IToken): SourceError {
  const owner = DEFINITIONS.get(header.tokenType) ?? `'${header.image}' statement`;
  return new SourceError(
    `expected an indented block after ${owner} on line ${lineNumberAt(text, header.startOffset)}`,
    T.spanOf(next),
    `Start the lines that belong to the ${header.image} with four more spaces than it has. ` +
      "If there are none yet, write pass there.",
    "IndentationError",
  );
}

export function missingHandler(keyword: IToken, next: IToken): SourceError {
  return (
    misspeltKeyword(next, ["except", "finally"]) ??
    new SourceError(
      "expected 'except' or 'finally' block",
      T.spanOf(next.tokenType === T.End ? keyword : next),
      "After the lines under try, and lined up with it, add: except Exception as error:",
    )
  );
}

/** `starred` says which of the handlers are `except*`. */
export function checkHandlers(handlers: Handler[], starred: boolean[]): void {
  handlers.forEach(({ start, type }, index) => {
    const keyword = { start, end: start + "except".length };
    if (starred[index] !== starred[0]) {
      const message = "cannot have both 'except' and 'except*' on the same 'try'";
      throw new SourceError(message, keyword, "Put a * after every except, or after none.");
    }
    if (!type && starred[index]) {
      const hint = "Name the error to catch, as in: except* ValueError:";
      throw new SourceError("expected one or more exception types", keyword, hint);
    }
    if (!type && index < handlers.length - 1) {
      const hint = "This one catches every error, so move it below the others.";
      throw new SourceError("default 'except:' must be last", keyword, hint);
    }
  });
}
