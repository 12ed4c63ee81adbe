// The patterns of a `case`.
import type { IToken, TokenType } from "chevrotain";
import type { Expression, Name, Pattern } from "../ast";
import {
  type ClassItem,
  checkComplexLiteral,
  checkLiteral,
  classPattern,
  type MappingItem,
  mappingPattern,
} from "../checks/pattern-parts";
import * as T from "../lexer/tokens";
import { SourceError } from "../source";
import { identifier, type Rule } from "./base";
import { ParameterRules } from "./parameters";

export abstract class PatternRules extends ParameterRules {
  protected readonly patterns = this.RULE("patterns", (): Pattern => {
    const start = this.here();
    const patterns = this.commaList(this.sequenceItem);
    if (this.isLone(patterns) && patterns[0].kind !== "StarPattern") return patterns[0];
    return { kind: "SequencePattern", start, end: this.end(), patterns };
  });

  private readonly sequenceItem = this.RULE(
    "sequenceItem",
    (): Pattern =>
      this.OR<Pattern>([
        { ALT: () => this.SUBRULE(this.pattern) },
        {
          ALT: () => {
            const start = this.CONSUME(T.Star).startOffset;
            const name = this.captured(this.CONSUME(T.Name));
            return { kind: "StarPattern", start, end: this.end(), name };
          },
        },
      ]),
  );

  private readonly pattern = this.RULE("pattern", (): Pattern => {
    const start = this.here();
    const patterns = [this.SUBRULE(this.closedPattern)];
    this.MANY(() => {
      this.CONSUME(T.Bar);
      patterns.push(this.SUBRULE1(this.closedPattern));
    });
    const pattern: Pattern =
      patterns.length > 1 ? { kind: "OrPattern", start, end: this.end(), patterns } : patterns[0];
    const name = this.OPTION(() => {
      this.CONSUME(T.As);
      return this.boundName(this.CONSUME(T.Name));
    });
    return name ? { kind: "CapturePattern", start, end: this.end(), pattern, name } : pattern;
  });

  private readonly closedPattern = this.RULE(
    "closedPattern",
    (): Pattern =>
      this.OR<Pattern>([
        {
          ALT: () => {
            const value = this.SUBRULE(this.literal);
            return { kind: "ValuePattern", start: value.start, end: value.end, value };
          },
        },
        { ALT: () => this.SUBRULE(this.namePattern) },
        { ALT: () => this.SUBRULE(this.groupPattern) },
        { ALT: () => this.SUBRULE(this.listPattern) },
        { ALT: () => this.SUBRULE(this.mappingPattern) },
      ]),
  );

  private readonly literal = this.RULE("literal", (): Expression => {
    const value = this.OR<Expression>([
      { ALT: () => this.SUBRULE(this.strings) },
      { ALT: () => this.singletonOf(this.CONSUME(T.Singleton)) },
      { ALT: () => this.SUBRULE(this.signedNumber) },
    ]);
    this.ACTION(() => checkLiteral(value));
    return value;
  });

  private readonly signedNumber = this.RULE("signedNumber", (): Expression => {
    const start = this.here();
    const minus = this.OPTION(() => this.CONSUME(T.Minus));
    const operand = this.SUBRULE(this.number);
    const left: Expression = minus
      ? { kind: "Unary", start, end: this.end(), operator: "-", operand }
      : operand;
    const complex = this.OPTION1((): Expression => {
      const sign = this.OR([
        { ALT: () => this.CONSUME(T.Plus) },
        { ALT: () => this.CONSUME1(T.Minus) },
      ]);
      const right = this.SUBRULE1(this.number);
      this.ACTION(() => checkComplexLiteral(operand, right));
      const operator = sign.image as "+" | "-";
      return { kind: "Binary", start, end: this.end(), operator, left, right };
    });
    return complex ?? left;
  });

  private readonly dottedValue = this.RULE("dottedValue", (): Expression => {
    let value: Expression = this.nameOf(this.CONSUME(T.Name));
    this.MANY(() => {
      this.CONSUME(T.Dot);
      const name = identifier(this.CONSUME1(T.Name));
      value = { kind: "Attribute", start: value.start, end: this.end(), object: value, name };
    });
    return value;
  });

  /** A name to capture, a dotted name to compare with, or a class. */
  private readonly namePattern = this.RULE("namePattern", (): Pattern => {
    const value = this.SUBRULE(this.dottedValue);
    const { start, end } = value;
    const instance = this.OPTION(() => {
      const items = this.enclosed(T.LeftParen, this.classItem, T.RightParen);
      return this.ACTION(() => classPattern(value, items, this.end()));
    });
    if (instance) return instance;
    if (value.kind !== "Name") return { kind: "ValuePattern", start, end, value };
    const name = value.id === "_" ? null : value;
    return { kind: "CapturePattern", start, end, pattern: null, name };
  });

  private readonly classItem = this.RULE("classItem", (): ClassItem => {
    const name = this.OPTION({
      GATE: () => this.at(T.Equals, 2),
      DEF: () => {
        const token = this.CONSUME(T.Name);
        this.CONSUME(T.Equals);
        return this.nameOf(token);
      },
    });
    return { name, pattern: this.SUBRULE(this.pattern) };
  });

  private readonly groupPattern = this.RULE("groupPattern", (): Pattern => {
    const start = this.here();
    const patterns = this.enclosed(T.LeftParen, this.sequenceItem, T.RightParen);
    const isGroup = patterns.length === 1 && !this.at(T.Comma, -1);
    if (!isGroup) return { kind: "SequencePattern", start, end: this.end(), patterns };
    if (patterns[0].kind === "StarPattern") {
      const hint = "Use square brackets, as in [*items]";
      throw new SourceError("invalid syntax", { start, end: this.end() }, hint);
    }
    return patterns[0];
  });

  private readonly listPattern = this.RULE("listPattern", (): Pattern => {
    const start = this.here();
    const patterns = this.enclosed(T.LeftBracket, this.sequenceItem, T.RightBracket);
    return { kind: "SequencePattern", start, end: this.end(), patterns };
  });

  private readonly mappingPattern = this.RULE("mappingPattern", (): Pattern => {
    const start = this.here();
    const items = this.enclosed(T.LeftBrace, this.mappingItem, T.RightBrace);
    return this.ACTION(() => mappingPattern(items, { start, end: this.end() }));
  });

  private readonly mappingItem = this.RULE(
    "mappingItem",
    (): MappingItem =>
      this.OR<MappingItem>([
        {
          ALT: () => {
            const key = this.OR1([
              { ALT: () => this.SUBRULE(this.literal) },
              { ALT: () => this.SUBRULE(this.dottedValue) },
            ]);
            this.CONSUME(T.Colon);
            return { key, pattern: this.SUBRULE(this.pattern) };
          },
        },
        {
          ALT: () => {
            this.CONSUME(T.DoubleStar);
            return { rest: this.boundName(this.CONSUME(T.Name)) };
          },
        },
      ]),
  );

  /** `open [item {"," item} [","]] close` */
  private enclosed<Item>(open: TokenType, item: Rule<Item>, close: TokenType): Item[] {
    this.CONSUME(open);
    this.enter();
    const items = this.OPTION8(() => this.commaList(item)) ?? [];
    this.CONSUME(close);
    this.leave();
    return items;
  }

  private captured(token: IToken): Name | null {
    return token.image === "_" ? null : this.nameOf(token);
  }

  private boundName(token: IToken): Name {
    if (token.image !== "_") return this.nameOf(token);
    const hint = "Give it a real name, or leave this part out.";
    throw new SourceError("cannot use '_' as a target", T.spanOf(token), hint);
  }
}
