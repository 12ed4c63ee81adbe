// What all rules share. The grammar is a chain of classes, one a topic, which ends in `Parser`.
//
// Chevrotain runs each rule once with dummy values to record its shape. Code that looks inside a
// result, or that can throw, goes in `ACTION`, which that run skips.
import {
  EmbeddedActionsParser,
  type IParserErrorMessageProvider,
  type IToken,
  type ParserMethod,
  type TokenType,
} from "chevrotain";
import type { Arrow, ClassDef, Expression, FunctionDef, Name, Span } from "../ast";
import * as T from "../lexer/tokens";
import { MAX_NESTING, nestedTooDeeply } from "../mistakes/nesting";
import type { Source } from "../source";
import { OneTokenLookahead } from "./lookahead";

export type Rule<Result, Args extends unknown[] = []> = ParserMethod<Args, Result>;

/** The nodes that may turn out to be, or to hold, the text of an action. */
export interface ActionSites {
  arrows: Arrow[];
  functions: FunctionDef[];
  classes: ClassDef[];
  /** Each `{@` in an f-string, with the literal that holds it. */
  references: { span: Span; literal: Expression }[];
}

/** `diagnose` writes the messages, and needs only the name of the token that was expected. */
const expectedTokenName: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.name,
  buildNotAllInputParsedMessage: () => "",
  buildNoViableAltMessage: () => "",
  buildEarlyExitMessage: () => "",
};

/** A comma before one of these is the last thing in its list. */
const LIST_ENDS = new Set<TokenType>([
  ...[T.RightParen, T.RightBracket, T.RightBrace, T.Newline, T.Semicolon, T.End],
  ...[T.Equals, T.Colon, T.In, T.If, T.Conversion, T.SpecStart, T.FieldEnd],
]);

export abstract class BaseRules extends EmbeddedActionsParser {
  protected source!: Source;
  protected sites!: ActionSites;
  protected depth = 0;

  constructor(validate: boolean) {
    super(T.vocabulary, {
      maxLookahead: 1,
      lookaheadStrategy: new OneTokenLookahead(),
      skipValidations: !validate,
      errorMessageProvider: expectedTokenName,
    });
  }

  /** Where the next token starts. */
  protected here(): number {
    return this.LA(1).startOffset;
  }

  /** Where the last token ended. */
  protected end(): number {
    return T.endOf(this.LA(0));
  }

  protected at(type: TokenType, distance = 1): boolean {
    return this.LA(distance).tokenType === type;
  }

  /** Goes one level deeper, just after the token that opens the level. */
  protected enter(levels = 1): void {
    this.depth += levels;
    if (this.depth > MAX_NESTING) throw nestedTooDeeply(T.spanOf(this.LA(0)));
  }

  protected leave(levels = 1): void {
    this.depth -= levels;
  }

  protected nameOf(token: IToken): Name {
    return { kind: "Name", start: token.startOffset, end: T.endOf(token), id: identifier(token) };
  }

  /** `item {"," item} [","]`. Like `restOfList`, it can appear once in a rule. */
  protected commaList<Item>(item: Rule<Item>): Item[] {
    return this.restOfList(this.SUBRULE8(item), item);
  }

  /** `{"," item} [","]`, after a first item that has been read. */
  protected restOfList<Item>(first: Item, item: Rule<Item>, ends = LIST_ENDS): Item[] {
    const items = [first];
    this.MANY9({
      GATE: () => !ends.has(this.LA(2).tokenType),
      DEF: () => {
        this.CONSUME8(T.Comma);
        items.push(this.SUBRULE9(item));
      },
    });
    this.OPTION9(() => this.CONSUME9(T.Comma));
    return items;
  }

  /** Whether the list just read is one item with no comma after it, and so not a tuple. */
  protected isLone(items: unknown[]): boolean {
    return !this.RECORDING_PHASE && items.length === 1 && !this.at(T.Comma, 0);
  }

  protected loneOrTuple(start: number, elements: Expression[]): Expression {
    return this.isLone(elements)
      ? elements[0]
      : { kind: "Tuple", start, end: this.end(), elements };
  }
}

export function identifier({ image }: IToken): string {
  return /^\w*$/.test(image) ? image : image.normalize("NFKC");
}
