// Numbers, strings and f-strings.
import type { IToken } from "chevrotain";
import type { Bytes, Expression, FString, Placeholder, Singleton, Str, TextPart } from "../ast";
import { contentOf, decodeContent } from "../lexer/escapes";
import { numberNode } from "../lexer/numbers";
import * as T from "../lexer/tokens";
import { SourceError } from "../source";
import { mergeText } from "../text-parts";
import { BaseRules, type Rule } from "./base";

export abstract class LiteralRules extends BaseRules {
  protected abstract readonly yieldOrExpressions: Rule<Expression>;

  protected readonly number = this.RULE("number", (): Expression => {
    const token = this.CONSUME(T.Numeral);
    return this.ACTION(() => numberNode(token.image, token.startOffset));
  });

  protected singletonOf(token: IToken): Singleton {
    const value = token.image === "..." ? "Ellipsis" : (token.image as Singleton["value"]);
    return { kind: "Singleton", start: token.startOffset, end: T.endOf(token), value };
  }

  protected readonly strings = this.RULE("strings", (): Str | Bytes | FString => {
    const start = this.here();
    const parts: TextPart[] = [];
    const references: IToken[] = [];
    const kinds = new Set<"Str" | "Bytes" | "FString">();
    this.AT_LEAST_ONE(() =>
      this.OR([
        {
          ALT: () => {
            const token = this.CONSUME(T.PlainString);
            kinds.add(/^r?b/i.test(token.image) ? "Bytes" : "Str");
            parts.push(this.textOf(token));
          },
        },
        {
          ALT: () => {
            kinds.add("FString");
            this.CONSUME(T.FStringStart);
            this.SUBRULE(this.fStringParts, { ARGS: [parts, references] });
            this.CONSUME(T.FStringEnd);
          },
        },
      ]),
    );
    return this.ACTION(() => {
      const literal = joinLiterals(start, this.end(), parts, kinds);
      for (const token of references)
        this.sites.references.push({ span: T.spanOf(token), literal });
      return literal;
    });
  });

  private readonly fStringParts = this.RULE(
    "fStringParts",
    (parts: TextPart[] = [], references: IToken[] = []): void => {
      this.MANY(() =>
        this.OR([
          { ALT: () => parts.push(this.textOf(this.CONSUME(T.FStringText))) },
          { ALT: () => parts.push(this.SUBRULE(this.field)) },
          {
            ALT: () => {
              references.push(this.CONSUME(T.ReferenceStart));
              parts.push("{@");
            },
          },
        ]),
      );
    },
  );

  private readonly field = this.RULE("field", (): Placeholder => {
    const { startOffset: start, payload: isEchoed } = this.CONSUME(T.FieldStart);
    this.enter();
    const value = this.SUBRULE(this.yieldOrExpressions);
    const written = this.OPTION(() => this.CONSUME(T.Conversion).image[1]);
    const spec = this.OPTION1(() => {
      const parts: TextPart[] = [];
      this.CONSUME(T.SpecStart);
      this.SUBRULE(this.fStringParts, { ARGS: [parts] });
      return mergeText(parts);
    });
    this.CONSUME(T.FieldEnd);
    this.leave();
    const conversion = (written ?? (isEchoed && !spec ? "r" : null)) as Placeholder["conversion"];
    return { kind: "Placeholder", start, end: this.end(), value, conversion, spec: spec ?? null };
  });

  private textOf(token: IToken): string {
    return this.ACTION(() => decodeContent(this.source.text, contentOf(this.source.text, token)));
  }
}

function joinLiterals(
  start: number,
  end: number,
  parts: TextPart[],
  kinds: Set<"Str" | "Bytes" | "FString">,
): Str | Bytes | FString {
  if (!kinds.has("Bytes")) {
    if (kinds.has("FString")) return { kind: "FString", start, end, parts: mergeText(parts) };
    return { kind: "Str", start, end, value: parts.join("") };
  }
  if (kinds.size > 1) {
    const hint = "Put a b before all of these quoted pieces, or before none.";
    throw new SourceError("cannot mix bytes and nonbytes literals", { start, end }, hint);
  }
  const value = Uint8Array.from(parts.join(""), (char) => char.charCodeAt(0));
  return { kind: "Bytes", start, end, value };
}
