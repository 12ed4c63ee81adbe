// Operators, conditionals, arrows, and lists of expressions.
import type { IOrAlt, TokenType } from "chevrotain";
import type { Arrow, Expression } from "../ast";
import { walrusTarget } from "../checks/targets";
import * as T from "../lexer/tokens";
import { SourceError } from "../source";
import type { Rule } from "./base";
import { OperatorStack } from "./operators";
import { PrimaryRules } from "./primaries";

const ONE_TOKEN_ATOMS = new Set([T.Name, T.Numeral, T.PlainString]);
const EXPRESSION_ENDS = new Set([
  T.Comma,
  T.RightParen,
  T.RightBracket,
  T.Colon,
  T.Equals,
  T.Newline,
]);

export abstract class ExpressionRules extends PrimaryRules {
  protected abstract readonly lambda: Rule<Expression>;

  protected readonly yieldOrExpressions = this.RULE(
    "yieldOrExpressions",
    (): Expression =>
      this.OR([
        { ALT: () => this.SUBRULE(this.expressions) },
        { ALT: () => this.SUBRULE(this.yieldExpression) },
      ]),
  );

  protected readonly yieldExpression = this.RULE("yieldExpression", (): Expression => {
    const start = this.CONSUME(T.Yield).startOffset;
    return this.OR<Expression>([
      {
        ALT: () => {
          this.CONSUME(T.From);
          const value = this.SUBRULE(this.expression);
          return { kind: "YieldFrom", start, end: this.end(), value };
        },
      },
      {
        ALT: () => {
          const value = this.OPTION(() => this.SUBRULE(this.expressions)) ?? null;
          return { kind: "Yield", start, end: this.end(), value };
        },
      },
    ]);
  });

  /** One expression, or a tuple without parentheses. */
  protected readonly expressions = this.RULE(
    "expressions",
    (): Expression => this.loneOrTuple(this.here(), this.commaList(this.starOrExpression)),
  );

  private readonly starOrExpressionChoices: IOrAlt<Expression>[] = [
    { ALT: () => this.SUBRULE(this.expression) },
    { ALT: () => this.starredOperand() },
  ];

  protected readonly starOrExpression = this.RULE(
    "starOrExpression",
    (): Expression => this.OR(this.starOrExpressionChoices),
  );

  private readonly elementChoices: IOrAlt<Expression>[] = [
    { ALT: () => this.walrusAfter(this.here(), this.SUBRULE(this.expression)) },
    { ALT: () => this.starredOperand() },
  ];

  protected readonly element = this.RULE("element", (): Expression => this.OR(this.elementChoices));

  private starredOperand(): Expression {
    return this.starred(this.CONSUME(T.Star).startOffset, this.SUBRULE(this.arithmetic));
  }

  protected readonly namedExpression = this.RULE(
    "namedExpression",
    (): Expression => this.walrusAfter(this.here(), this.SUBRULE(this.expression)),
  );

  private walrusAfter(start: number, left: Expression): Expression {
    const walrus = this.OPTION((): Expression => {
      this.CONSUME(T.Walrus);
      const target = this.ACTION(() => walrusTarget(left, start));
      const value = this.SUBRULE1(this.expression);
      return { kind: "Walrus", start, end: this.end(), target, value };
    });
    return walrus ?? left;
  }

  protected readonly expression = this.RULE("expression", (): Expression => {
    // Half of all expressions are one name or literal. The rules between would add nothing to it.
    if (this.atLoneToken()) return this.SUBRULE(this.primary);
    return this.arrowAfter(this.here(), this.LA(2).startOffset, this.lambdaOrConditional());
  });

  private atLoneToken(): boolean {
    return ONE_TOKEN_ATOMS.has(this.LA(1).tokenType) && EXPRESSION_ENDS.has(this.LA(2).tokenType);
  }

  /** For places where an arrow that follows belongs to something larger. */
  protected readonly conditional = this.RULE(
    "conditional",
    (): Expression => this.lambdaOrConditional(),
  );

  /** After the `in` or `if` of a comprehension, where another `if` starts a condition. */
  protected readonly clauseExpression = this.RULE(
    "clauseExpression",
    (): Expression =>
      this.arrowAfter(this.here(), this.LA(2).startOffset, this.SUBRULE(this.operation)),
  );

  /** `start` and `second` are where the source's first two tokens start. */
  private arrowAfter(start: number, second: number, source: Expression): Expression {
    const type = this.OPTION7(() => this.SUBRULE(this.arrowType));
    if (!type || this.RECORDING_PHASE) return source;
    const end = this.end();
    const arrow: Arrow = { kind: "Arrow", start, end, source, type };
    this.sites.arrows.push(arrow);
    if (source.kind !== "Await" || source.start !== start) return arrow;
    // `await "..." -> T` waits for the whole action.
    arrow.source = source.value;
    arrow.start = second;
    return { kind: "Await", start, end, value: arrow };
  }

  protected readonly arrowType = this.RULE("arrowType", (): Expression => {
    const arrow = this.CONSUME(T.Arrow);
    this.ACTION(() => {
      if (this.source.dialect === "lamia") return;
      const hint =
        "Arrows after a value work only in Lamia scripts. Give this file a name ending in .lm";
      throw new SourceError("invalid syntax", T.spanOf(arrow), hint);
    });
    return this.SUBRULE(this.arithmetic);
  });

  private readonly conditionalChoices: IOrAlt<Expression>[] = [
    { ALT: () => this.conditionAfter(this.here(), this.SUBRULE(this.operation)) },
    { ALT: () => this.SUBRULE(this.lambda) },
  ];

  private lambdaOrConditional(): Expression {
    return this.OR(this.conditionalChoices);
  }

  private conditionAfter(start: number, whenTrue: Expression): Expression {
    const conditional = this.OPTION((): Expression => {
      this.CONSUME(T.If);
      this.enter();
      const test = this.SUBRULE1(this.operation);
      this.CONSUME(T.Else);
      const whenFalse = this.SUBRULE(this.conditional);
      this.leave();
      return { kind: "Conditional", start, end: this.end(), test, whenTrue, whenFalse };
    });
    return conditional ?? whenTrue;
  }

  private readonly operation = this.RULE(
    "operation",
    (): Expression => this.operators(T.Prefix, T.Infix),
  );

  /** Stops before a comparison, `and` or `or`. */
  protected readonly arithmetic = this.RULE(
    "arithmetic",
    (): Expression => this.operators(T.Sign, T.Arithmetic),
  );

  /** `{prefix} primary {infix {prefix} primary}` */
  private operators(prefix: TokenType, infix: TokenType): Expression {
    const stack = new OperatorStack(this.depth);
    this.operand(0, prefix, stack);
    this.MANY2(() => {
      const operator = this.CONSUME(infix);
      this.ACTION(() => stack.pushInfix(operator));
      this.operand(1, prefix, stack);
    });
    return stack.finish();
  }

  private operand(occurrence: number, prefix: TokenType, stack: OperatorStack): void {
    this.many(occurrence, () => {
      const operator = this.consume(occurrence, prefix);
      this.ACTION(() => stack.pushPrefix(operator));
    });
    const start = this.here();
    this.enter(stack.nesting);
    stack.pushOperand(this.subrule(occurrence, this.primary), start, this.end());
    this.leave(stack.nesting);
  }
}
