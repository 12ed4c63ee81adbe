// What stands in brackets: groups, tuples, lists, sets, dicts and comprehensions.
import type { Comprehension, Dict, Expression, ForClause } from "../ast";
import { checkBeforeColon, checkComprehended, checkGroup } from "../checks/displays";
import { checkTarget } from "../checks/targets";
import * as T from "../lexer/tokens";
import { SourceError } from "../source";
import type { Rule } from "./base";
import { LiteralRules } from "./literals";

type Entry = Dict["entries"][number];

export abstract class DisplayRules extends LiteralRules {
  protected abstract readonly expression: Rule<Expression>;
  protected abstract readonly element: Rule<Expression>;
  protected abstract readonly clauseExpression: Rule<Expression>;
  protected abstract readonly arithmetic: Rule<Expression>;
  protected abstract readonly yieldExpression: Rule<Expression>;

  protected readonly parentheses = this.RULE("parentheses", (): Expression => {
    const start = this.CONSUME(T.LeftParen).startOffset;
    this.enter();
    let elements: Expression[] = [];
    let clauses: ForClause[] | undefined;
    this.OR([
      { ALT: () => elements.push(this.SUBRULE(this.yieldExpression)) },
      { ALT: () => ({ elements, clauses } = this.elementsOrClauses()) },
    ]);
    const isGroup = this.isLone(elements);
    this.CONSUME(T.RightParen);
    this.leave();
    if (clauses) return this.comprehension("generator", start, null, elements[0], clauses);
    if (!isGroup) return { kind: "Tuple", start, end: this.end(), elements };
    this.ACTION(() => checkGroup(elements[0]));
    return elements[0];
  });

  protected readonly brackets = this.RULE("brackets", (): Expression => {
    const start = this.CONSUME(T.LeftBracket).startOffset;
    this.enter();
    const { elements, clauses } = this.elementsOrClauses();
    this.CONSUME(T.RightBracket);
    this.leave();
    if (clauses) return this.comprehension("list", start, null, elements[0], clauses);
    return { kind: "List", start, end: this.end(), elements };
  });

  /** `[element (forClauses | {"," element} [","])]` */
  private elementsOrClauses(): { elements: Expression[]; clauses?: ForClause[] } {
    const contents = this.OPTION8(() => this.restOfElements(this.SUBRULE8(this.element)));
    return contents ?? { elements: [] };
  }

  private restOfElements(first: Expression): { elements: Expression[]; clauses?: ForClause[] } {
    return this.OR8([
      { ALT: () => ({ elements: [first], clauses: this.SUBRULE8(this.forClauses) }) },
      {
        ALT: () => {
          const elements = this.restOfList(first, this.element);
          this.ACTION(() => this.refuseLateFor(first));
          return { elements };
        },
      },
    ]);
  }

  private refuseLateFor({ start }: Expression): void {
    if (!this.at(T.For)) return;
    throw new SourceError(
      "did you forget parentheses around the comprehension target?",
      { start, end: this.end() },
      "Put the values before for in parentheses: [(a, b) for ...]",
    );
  }

  protected readonly braces = this.RULE("braces", (): Expression => {
    const start = this.CONSUME(T.LeftBrace).startOffset;
    this.enter();
    const display = this.OR<Expression>([
      { ALT: () => this.SUBRULE(this.restOfDict, { ARGS: [start, this.unpackedEntry()] }) },
      { ALT: () => this.setOrDict(start) },
      { ALT: () => ({ kind: "Dict", start, end: start, entries: [] }) },
    ]);
    this.CONSUME(T.RightBrace);
    this.leave();
    return { ...display, end: this.end() };
  });

  private setOrDict(start: number): Expression {
    const keyStart = this.here();
    const key = this.SUBRULE(this.element);
    return this.OR1<Expression>([
      {
        ALT: () => {
          this.ACTION(() => checkBeforeColon(key, keyStart));
          return this.SUBRULE1(this.restOfDict, { ARGS: [start, this.entryFor(key)] });
        },
      },
      {
        ALT: () => {
          const { elements, clauses } = this.restOfElements(key);
          if (clauses) return this.comprehension("set", start, null, key, clauses);
          return { kind: "Set", start, end: this.end(), elements };
        },
      },
    ]);
  }

  private readonly restOfDict = this.RULE(
    "restOfDict",
    (start: number, first: Entry): Expression =>
      this.OR<Expression>([
        {
          ALT: () => {
            const clauses = this.SUBRULE(this.forClauses);
            return this.ACTION(() =>
              this.comprehension("dict", start, first.key, first.value, clauses),
            );
          },
        },
        {
          ALT: () => {
            const entries = this.restOfList(first, this.entry);
            return { kind: "Dict", start, end: this.end(), entries };
          },
        },
      ]),
  );

  private readonly entry = this.RULE(
    "entry",
    (): Entry =>
      this.OR([
        { ALT: () => this.unpackedEntry() },
        { ALT: () => this.entryFor(this.SUBRULE(this.expression)) },
      ]),
  );

  private unpackedEntry(): Entry {
    this.CONSUME(T.DoubleStar);
    return { key: null, value: this.SUBRULE(this.arithmetic) };
  }

  private entryFor(key: Expression): Entry {
    const colon = this.CONSUME(T.Colon);
    if (this.at(T.Comma) || this.at(T.RightBrace)) {
      const message = "expression expected after dictionary key and ':'";
      throw new SourceError(message, T.spanOf(colon), "Put a value after the colon.");
    }
    return { key, value: this.SUBRULE1(this.expression) };
  }

  protected comprehension(
    form: Comprehension["form"],
    start: number,
    key: Expression | null,
    element: Expression,
    clauses: ForClause[],
  ): Comprehension {
    const end = this.end();
    const node: Comprehension = { kind: "Comprehension", start, end, form, key, element, clauses };
    this.ACTION(() => checkComprehended(node));
    return node;
  }

  protected readonly forClauses = this.RULE("forClauses", (): ForClause[] => {
    const clauses: ForClause[] = [];
    this.AT_LEAST_ONE(() => {
      const isAsync = this.OPTION(() => this.CONSUME(T.Async)) !== undefined;
      this.CONSUME(T.For);
      const target = this.SUBRULE(this.targets);
      this.CONSUME(T.In);
      const iterable = this.SUBRULE(this.clauseExpression);
      const conditions: Expression[] = [];
      this.MANY(() => {
        this.CONSUME(T.If);
        conditions.push(this.SUBRULE1(this.clauseExpression));
      });
      clauses.push({ target, iterable, conditions, isAsync });
    });
    return clauses;
  });

  protected readonly targets = this.RULE("targets", (): Expression => {
    const target = this.loneOrTuple(this.here(), this.commaList(this.target));
    this.ACTION(() => checkTarget(target, "assign to"));
    return target;
  });

  /** Read as an expression, so that an error can say what stands in the place of a name. */
  protected readonly target = this.RULE("target", (): Expression => {
    const star = this.OPTION(() => this.CONSUME(T.Star));
    const value = this.SUBRULE(this.arithmetic);
    return star ? this.starred(star.startOffset, value) : value;
  });

  protected starred(start: number, value: Expression): Expression {
    return { kind: "Starred", start, end: this.end(), value };
  }
}
