// Blocks, and the statements that branch, loop or catch.
import type { IToken } from "chevrotain";
import type { Case, Expression, For, Handler, If, Statement } from "../ast";
import { checkCases } from "../checks/patterns";
import { checkHandlers, missingBlock, missingHandler } from "../checks/statements";
import * as T from "../lexer/tokens";
import type { Rule } from "./base";
import { SimpleStatementRules } from "./simple-statements";

export abstract class ControlFlowRules extends SimpleStatementRules {
  protected abstract readonly statements: Rule<Statement[]>;

  /** `header` is the keyword that the block belongs to. */
  protected readonly block = this.RULE("block", (header: IToken): Statement[] => {
    this.CONSUME(T.Colon);
    return this.OR([
      { ALT: () => this.SUBRULE(this.simpleLine) },
      {
        ALT: () => {
          this.indent(header);
          const body = this.SUBRULE(this.statements);
          this.dedent();
          return body;
        },
      },
    ]);
  });

  private indent(header: IToken): void {
    this.CONSUME(T.Newline);
    this.ACTION(() => {
      if (!this.at(T.Indent)) throw missingBlock(this.source.text, header, this.nextWritten());
    });
    this.CONSUME(T.Indent);
    this.enter();
  }

  private dedent(): void {
    this.CONSUME(T.Dedent);
    this.leave();
  }

  private nextWritten(): IToken {
    let distance = 1;
    while (this.at(T.Dedent, distance)) distance++;
    return this.LA(distance);
  }

  protected body(header: IToken): Statement[] {
    return this.SUBRULE(this.block, { ARGS: [header] });
  }

  private elseBody(): Statement[] {
    return this.OPTION7(() => this.SUBRULE7(this.block, { ARGS: [this.CONSUME(T.Else)] })) ?? [];
  }

  protected readonly ifStatement = this.RULE("ifStatement", (): Statement => {
    const branches = [this.branch(0, this.CONSUME(T.If))];
    this.MANY(() => branches.push(this.branch(1, this.CONSUME(T.Elif))));
    let orElse = this.elseBody();
    // Linked from the last to the first, so that a long chain needs no recursion.
    for (const branch of branches.reverse()) orElse = [{ ...branch, end: this.end(), orElse }];
    return orElse[0];
  });

  private branch(occurrence: number, keyword: IToken): Omit<If, "end" | "orElse"> {
    const test = this.subrule(occurrence, this.namedExpression);
    const body = this.subrule(occurrence, this.block, { ARGS: [keyword] });
    return { kind: "If", start: keyword.startOffset, test, body };
  }

  protected readonly whileStatement = this.RULE("whileStatement", (): Statement => {
    const { start, test, body } = this.branch(0, this.CONSUME(T.While));
    const orElse = this.elseBody();
    return { kind: "While", start, end: this.end(), test, body, orElse };
  });

  protected readonly forStatement = this.RULE("forStatement", (): For => {
    const keyword = this.CONSUME(T.For);
    const target = this.SUBRULE(this.targets);
    this.CONSUME(T.In);
    const iterable = this.SUBRULE(this.expressions);
    const body = this.body(keyword);
    const orElse = this.elseBody();
    const start = keyword.startOffset;
    return { kind: "For", start, end: this.end(), target, iterable, body, orElse, isAsync: false };
  });

  protected readonly tryStatement = this.RULE("tryStatement", (): Statement => {
    const keyword = this.CONSUME(T.Try);
    const body = this.body(keyword);
    this.ACTION(() => {
      if (!this.at(T.Except) && !this.at(T.Finally))
        throw missingHandler(keyword, this.nextWritten());
    });
    const handlers: Handler[] = [];
    const starred: boolean[] = [];
    this.MANY(() => {
      starred.push(this.at(T.Star, 2));
      handlers.push(this.SUBRULE(this.handler));
    });
    this.ACTION(() => checkHandlers(handlers, starred));
    const orElse = this.elseBody();
    const finalBody =
      this.OPTION(() => this.SUBRULE1(this.block, { ARGS: [this.CONSUME(T.Finally)] })) ?? [];
    const start = keyword.startOffset;
    const isGroup = starred.includes(true);
    return { kind: "Try", start, end: this.end(), body, handlers, orElse, finalBody, isGroup };
  });

  private readonly handler = this.RULE("handler", (): Handler => {
    const keyword = this.CONSUME(T.Except);
    let type: Handler["type"] = null;
    let name: Handler["name"] = null;
    this.OPTION(() => this.CONSUME(T.Star));
    this.OPTION1(() => {
      type = this.SUBRULE(this.expression);
      this.OPTION2(() => {
        this.CONSUME(T.As);
        name = this.nameOf(this.CONSUME(T.Name));
      });
    });
    const body = this.body(keyword);
    return { kind: "Handler", start: keyword.startOffset, end: this.end(), type, name, body };
  });

  /** `match` is a name, except on a line that ends in a colon or that has cases under it. */
  protected atMatchStatement(): boolean {
    let newline = 2;
    let hasArrow = false;
    for (; !this.at(T.Newline, newline); newline++) hasArrow ||= this.at(T.Arrow, newline);
    if (this.at(T.Indent, newline + 1) && this.at(T.Case, newline + 2)) return true;
    return this.at(T.Colon, newline - 1) && !hasArrow;
  }

  protected readonly matchStatement = this.RULE("matchStatement", (): Statement => {
    const keyword = this.CONSUME(T.Match);
    const subject = this.loneOrTuple(this.here(), this.commaList(this.element));
    this.CONSUME(T.Colon);
    this.indent(keyword);
    const cases: Case[] = [];
    this.AT_LEAST_ONE(() => cases.push(this.SUBRULE(this.caseClause)));
    this.dedent();
    this.ACTION(() => checkCases(cases, this.source.text));
    return { kind: "Match", start: keyword.startOffset, end: this.end(), subject, cases };
  });

  private readonly caseClause = this.RULE("caseClause", (): Case => {
    const keyword = this.CONSUME(T.Case);
    const pattern = this.SUBRULE(this.patterns);
    const guard: Expression | null =
      this.OPTION(() => {
        this.CONSUME(T.If);
        return this.SUBRULE(this.namedExpression);
      }) ?? null;
    const body = this.body(keyword);
    return { kind: "Case", start: keyword.startOffset, end: this.end(), pattern, guard, body };
  });
}
