// Lambdas, and the parameter lists that they share with `def`.
import type { Expression, Parameter } from "../ast";
import { assignRoles, type ParameterItem } from "../checks/parameters";
import * as T from "../lexer/tokens";
import { identifier, type Rule } from "./base";
import { ExpressionRules } from "./expressions";

export abstract class ParameterRules extends ExpressionRules {
  protected readonly lambda = this.RULE("lambdaExpression", (): Expression => {
    const start = this.CONSUME(T.Lambda).startOffset;
    this.enter();
    const parameters = this.parameters(this.lambdaParameter);
    this.CONSUME(T.Colon);
    const body = this.SUBRULE(this.expression);
    this.leave();
    return { kind: "Lambda", start, end: this.end(), parameters, body };
  });

  protected parameters(parameter: Rule<ParameterItem>): Parameter[] {
    const items = this.OPTION8(() => this.commaList(parameter)) ?? [];
    return this.ACTION(() => assignRoles(items));
  }

  private readonly lambdaParameter = this.RULE(
    "lambdaParameter",
    (): ParameterItem => this.parameterItem(() => undefined),
  );

  protected readonly parameter = this.RULE(
    "parameter",
    (): ParameterItem =>
      this.parameterItem(() =>
        this.OPTION2(() => {
          this.CONSUME(T.Colon);
          return this.SUBRULE(this.starOrExpression);
        }),
      ),
  );

  /** Reads more than is legal, such as `*args=1`, so that `assignRoles` can say what is wrong. */
  private parameterItem(readAnnotation: () => Expression | undefined): ParameterItem {
    const start = this.here();
    const item = this.OR<Omit<ParameterItem, "start" | "end">>([
      { ALT: () => ({ marker: this.CONSUME(T.Slash).image }) },
      { GATE: () => this.atBareStar(), ALT: () => ({ marker: this.CONSUME(T.Star).image }) },
      {
        ALT: () => {
          const stars = this.OPTION(() =>
            this.OR1([
              { ALT: () => this.CONSUME1(T.Star) },
              { ALT: () => this.CONSUME(T.DoubleStar) },
            ]),
          );
          return { marker: stars?.image, parameter: this.namedParameter(readAnnotation) };
        },
      },
    ]);
    return { start, end: this.end(), ...item };
  }

  private atBareStar(): boolean {
    return this.at(T.Comma, 2) || this.at(T.RightParen, 2) || this.at(T.Colon, 2);
  }

  private namedParameter(readAnnotation: () => Expression | undefined): Parameter {
    const token = this.CONSUME(T.Name);
    const annotation = readAnnotation() ?? null;
    const end = this.end();
    const value = this.OPTION1(() => {
      this.CONSUME(T.Equals);
      return this.SUBRULE(this.expression);
    });
    return {
      kind: "Parameter",
      start: token.startOffset,
      end,
      name: identifier(token),
      role: "positional",
      annotation,
      default: value ?? null,
    };
  }
}
