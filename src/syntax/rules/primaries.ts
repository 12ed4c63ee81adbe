// An atom, and the attributes, calls and subscripts that follow it.
import type { IOrAlt } from "chevrotain";
import type { Expression, Keyword } from "../ast";
import { type Argument, type Arguments, keywordName, sortArguments } from "../checks/arguments";
import { checkBeforeColon } from "../checks/displays";
import * as T from "../lexer/tokens";
import { identifier, type Rule } from "./base";
import { DisplayRules } from "./displays";

/** Unlike other lists, a subscript's can go on with a colon: `grid[1, :]`. */
const SUBSCRIPT_ENDS = new Set([T.RightBracket]);

export abstract class PrimaryRules extends DisplayRules {
  protected abstract readonly namedExpression: Rule<Expression>;

  // Made once, as every operand passes through here.
  private readonly atoms: IOrAlt<Expression>[] = [
    { ALT: () => this.nameOf(this.CONSUME(T.Name)) },
    { ALT: () => this.SUBRULE(this.strings) },
    { ALT: () => this.SUBRULE(this.number) },
    { ALT: () => this.singletonOf(this.CONSUME(T.Singleton)) },
    { ALT: () => this.singletonOf(this.CONSUME(T.Ellipsis)) },
    { ALT: () => this.SUBRULE(this.parentheses) },
    { ALT: () => this.SUBRULE(this.brackets) },
    { ALT: () => this.SUBRULE(this.braces) },
  ];

  protected readonly primary = this.RULE("primary", (): Expression => {
    const awaited = this.OPTION(() => this.CONSUME(T.Await));
    const start = this.here();
    let value = this.OR(this.atoms);
    this.MANY(() => {
      value = this.OR1<Expression>([
        {
          ALT: () => {
            this.CONSUME(T.Dot);
            const name = identifier(this.CONSUME1(T.Name));
            return { kind: "Attribute", start, end: this.end(), object: value, name };
          },
        },
        {
          ALT: () => {
            const { args, keywords } = this.SUBRULE(this.argumentList, { ARGS: [true] });
            return { kind: "Call", start, end: this.end(), callee: value, args, keywords };
          },
        },
        {
          ALT: () => {
            const index = this.SUBRULE(this.subscript);
            return { kind: "Subscript", start, end: this.end(), object: value, index };
          },
        },
      ]);
    });
    return awaited ? { kind: "Await", start: awaited.startOffset, end: this.end(), value } : value;
  });

  protected readonly argumentList = this.RULE("arguments", (isCall: boolean): Arguments => {
    const start = this.CONSUME(T.LeftParen).startOffset;
    this.enter();
    const items = this.OPTION(() => this.commaList(this.argument)) ?? [];
    const allowsGenerator = isCall && this.isLone(items);
    this.CONSUME(T.RightParen);
    this.leave();
    return this.ACTION(() => sortArguments(items, { start, end: this.end() }, allowsGenerator));
  });

  private readonly argument = this.RULE("argument", (): Argument => {
    const start = this.here();
    return this.OR<Argument>([
      { ALT: () => this.restOfArgument(start, this.SUBRULE(this.namedExpression)) },
      {
        ALT: () => {
          this.CONSUME(T.Star);
          return this.starred(start, this.SUBRULE1(this.expression));
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.DoubleStar);
          return this.keyword(start, null, this.SUBRULE2(this.expression));
        },
      },
    ]);
  });

  private restOfArgument(start: number, value: Expression): Argument {
    return this.OR1<Argument>([
      {
        ALT: () => {
          this.CONSUME(T.Equals);
          const name = this.ACTION(() => keywordName(value, start));
          return this.keyword(start, name, this.SUBRULE(this.expression));
        },
      },
      {
        ALT: () => {
          const clauses = this.SUBRULE(this.forClauses);
          const generator = this.comprehension("generator", start, null, value, clauses);
          return { kind: "BareGenerator", generator };
        },
      },
      { ALT: () => value },
    ]);
  }

  private keyword(start: number, name: string | null, value: Expression): Keyword {
    return { kind: "Keyword", start, end: this.end(), name, value };
  }

  private readonly subscript = this.RULE("subscript", (): Expression => {
    this.CONSUME(T.LeftBracket);
    this.enter();
    const start = this.here();
    const elements = this.restOfList(this.SUBRULE(this.slice), this.slice, SUBSCRIPT_ENDS);
    const isTuple = !this.isLone(elements) || elements[0].kind === "Starred";
    const end = this.end();
    this.CONSUME(T.RightBracket);
    this.leave();
    return isTuple ? { kind: "Tuple", start, end, elements } : elements[0];
  });

  private readonly slice = this.RULE("slice", (): Expression => {
    const start = this.here();
    return this.OR([
      { ALT: () => this.starred(this.CONSUME(T.Star).startOffset, this.SUBRULE(this.expression)) },
      { ALT: () => this.SUBRULE(this.bounds, { ARGS: [start, null] }) },
      {
        ALT: () => {
          const lower = this.SUBRULE(this.namedExpression);
          return this.OPTION(() => this.SUBRULE1(this.bounds, { ARGS: [start, lower] })) ?? lower;
        },
      },
    ]);
  });

  private readonly bounds = this.RULE(
    "bounds",
    (start: number, lower: Expression | null): Expression => {
      if (lower) checkBeforeColon(lower, start);
      this.CONSUME(T.Colon);
      const upper = this.OPTION(() => this.SUBRULE(this.expression)) ?? null;
      const step = this.OPTION1(() => {
        this.CONSUME1(T.Colon);
        return this.OPTION2(() => this.SUBRULE1(this.expression));
      });
      return { kind: "Slice", start, end: this.end(), lower, upper, step: step ?? null };
    },
  );
}
