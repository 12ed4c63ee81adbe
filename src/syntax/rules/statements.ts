// Definitions, `with`, and the choice among all statements.
import type { IOrAlt } from "chevrotain";
import type { ClassDef, Expression, FunctionDef, Statement, With, WithItem } from "../ast";
import { checkTarget } from "../checks/targets";
import * as T from "../lexer/tokens";
import { ControlFlowRules } from "./control-flow";

export abstract class StatementRules extends ControlFlowRules {
  private readonly lineChoices: IOrAlt<Statement | Statement[]>[] = [
    { GATE: () => this.atMatchStatement(), ALT: () => this.SUBRULE(this.matchStatement) },
    { ALT: () => this.SUBRULE(this.simpleLine) },
    { ALT: () => this.SUBRULE(this.ifStatement) },
    { ALT: () => this.SUBRULE(this.whileStatement) },
    { ALT: () => this.SUBRULE(this.forStatement) },
    { ALT: () => this.SUBRULE(this.tryStatement) },
    { ALT: () => this.SUBRULE(this.withStatement) },
    { ALT: () => this.SUBRULE(this.functionDef) },
    { ALT: () => this.SUBRULE(this.classDef) },
    { ALT: () => this.SUBRULE(this.decorated) },
    { ALT: () => this.SUBRULE(this.asyncStatement) },
  ];

  protected readonly statements = this.RULE("statements", (): Statement[] => {
    const lines: (Statement | Statement[])[] = [];
    this.MANY(() => lines.push(this.OR(this.lineChoices)));
    return lines.flat();
  });

  private readonly asyncStatement = this.RULE("asyncStatement", (): Statement => {
    const start = this.CONSUME(T.Async).startOffset;
    const statement = this.OR<Statement>([
      { ALT: () => this.SUBRULE(this.functionDef) },
      { ALT: () => this.SUBRULE(this.forStatement) },
      { ALT: () => this.SUBRULE(this.withStatement) },
    ]);
    return this.ACTION(() => Object.assign(statement, { start, isAsync: true }));
  });

  private readonly decorated = this.RULE("decorated", (): Statement => {
    const decorators: Expression[] = [];
    this.AT_LEAST_ONE(() => {
      this.CONSUME(T.At);
      decorators.push(this.SUBRULE(this.namedExpression));
      this.CONSUME(T.Newline);
    });
    const definition = this.OR<FunctionDef | ClassDef>([
      { ALT: () => this.SUBRULE(this.classDef) },
      {
        ALT: () => {
          const start = this.here();
          const isAsync = this.OPTION(() => this.CONSUME(T.Async)) !== undefined;
          const node = this.SUBRULE(this.functionDef);
          return this.ACTION(() => Object.assign(node, { start, isAsync }));
        },
      },
    ]);
    return this.ACTION(() => Object.assign(definition, { decorators }));
  });

  private readonly functionDef = this.RULE("functionDef", (): FunctionDef => {
    const keyword = this.CONSUME(T.Def);
    const name = this.nameOf(this.CONSUME(T.Name));
    this.CONSUME(T.LeftParen);
    const parameters = this.parameters(this.parameter);
    this.CONSUME(T.RightParen);
    const returns = this.OPTION(() => {
      this.CONSUME(T.Arrow);
      return this.SUBRULE(this.conditional);
    });
    const body = this.body(keyword);
    const node: FunctionDef = {
      kind: "FunctionDef",
      start: keyword.startOffset,
      end: this.end(),
      name,
      decorators: [],
      parameters,
      returns: returns ?? null,
      body,
      action: null,
      isAsync: false,
    };
    this.ACTION(() => this.sites.functions.push(node));
    return node;
  });

  private readonly classDef = this.RULE("classDef", (): ClassDef => {
    const keyword = this.CONSUME(T.Class);
    const name = this.nameOf(this.CONSUME(T.Name));
    const heritage = this.OPTION(() => this.SUBRULE(this.argumentList, { ARGS: [false] }));
    const body = this.body(keyword);
    const node: ClassDef = {
      kind: "ClassDef",
      start: keyword.startOffset,
      end: this.end(),
      name,
      decorators: [],
      bases: heritage?.args ?? [],
      keywords: heritage?.keywords ?? [],
      body,
    };
    this.ACTION(() => this.sites.classes.push(node));
    return node;
  });

  private readonly withStatement = this.RULE("withStatement", (): With => {
    const keyword = this.CONSUME(T.With);
    let items: WithItem[] = [];
    this.OR([
      {
        GATE: () => this.atParenthesisedItems(),
        ALT: () => {
          this.CONSUME(T.LeftParen);
          items = this.commaList(this.withItem);
          this.CONSUME(T.RightParen);
        },
      },
      {
        ALT: () =>
          this.AT_LEAST_ONE_SEP({
            SEP: T.Comma,
            DEF: () => items.push(this.SUBRULE(this.withItem)),
          }),
      },
    ]);
    const body = this.body(keyword);
    const start = keyword.startOffset;
    return { kind: "With", start, end: this.end(), items, body, isAsync: false };
  });

  /** Tells `with (a, b as c):` from an expression in parentheses, as in `with (a or b).c():`. */
  private atParenthesisedItems(): boolean {
    let distance = 2;
    for (let depth = 1; depth > 0; distance++) {
      const token = this.LA(distance);
      if (depth === 1) {
        const startsItem = distance === 2 || this.at(T.Comma, distance - 1);
        if (token.tokenType === T.Star && startsItem) return false;
        if ([T.For, T.Yield, T.Walrus].includes(token.tokenType)) return false;
      }
      depth += T.bracketStep(token);
    }
    return distance > 3 && (this.at(T.Colon, distance) || this.at(T.Newline, distance));
  }

  private readonly withItem = this.RULE("withItem", (): WithItem => {
    const manager = this.SUBRULE(this.conditional);
    const type = this.OPTION(() => this.SUBRULE(this.arrowType)) ?? null;
    const target = this.OPTION1(() => {
      this.CONSUME(T.As);
      const written = this.SUBRULE(this.target);
      this.ACTION(() => checkTarget(written, "assign to"));
      return written;
    });
    return { manager, type, target: target ?? null };
  });
}
