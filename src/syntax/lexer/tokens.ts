// The vocabulary that the grammar is written in.
import { createToken, type IToken, type TokenType } from "chevrotain";
import type { Span } from "../ast";

export const vocabulary: TokenType[] = [];
/** Keywords and punctuation, by the way they are written. */
export const tokenTypesByText = new Map<string, TokenType>();

function token(name: string, ...categories: TokenType[]): TokenType {
  const type = createToken({ name, categories });
  vocabulary.push(type);
  return type;
}

function fixed(text: string, ...categories: TokenType[]): TokenType {
  const type = token(text, ...categories);
  type.LABEL = text;
  tokenTypesByText.set(text, type);
  return type;
}

function labelled(name: string, label: string): TokenType {
  return Object.assign(token(name), { LABEL: label });
}

// Categories: a rule that asks for one of these takes any of its members.
export const Prefix = token("prefixOperator");
export const Infix = token("infixOperator");
export const Sign = token("sign", Prefix);
export const Arithmetic = token("arithmeticOperator", Infix);
export const Comparison = token("comparisonOperator", Infix);
export const AugmentedAssign = token("augmentedAssign");
export const Singleton = token("singleton");

export const Name = token("NAME");
export const Numeral = token("NUMBER");
export const PlainString = token("STRING");
export const Newline = token("NEWLINE");
export const Indent = token("INDENT");
export const Dedent = token("DEDENT");
export const End = token("END");

export const FStringStart = token("FSTRING_START");
/** Its payload is true when backslashes in it are plain text. */
export const FStringText = token("FSTRING_TEXT");
/** The `{@` that opens a file reference. The rest of the reference is text and fields. */
export const ReferenceStart = labelled("REFERENCE_START", "{@");
/** Its payload is true for `{x=}`, whose echoed text comes just before this token. */
export const FieldStart = labelled("FIELD_START", "{");
export const Conversion = token("CONVERSION");
export const SpecStart = labelled("SPEC_START", ":");
export const FieldEnd = labelled("FIELD_END", "}");
export const FStringEnd = token("FSTRING_END");

export const And = fixed("and", Infix);
export const As = fixed("as");
export const Assert = fixed("assert");
export const Async = fixed("async");
export const Await = fixed("await");
export const Break = fixed("break");
export const Class = fixed("class");
export const Continue = fixed("continue");
export const Def = fixed("def");
export const Del = fixed("del");
export const Elif = fixed("elif");
export const Else = fixed("else");
export const Except = fixed("except");
export const Finally = fixed("finally");
export const For = fixed("for");
export const From = fixed("from");
export const Global = fixed("global");
export const If = fixed("if");
export const Import = fixed("import");
export const In = fixed("in", Comparison);
export const Is = fixed("is", Comparison);
export const IsNot = fixed("is not", Comparison);
export const Lambda = fixed("lambda");
export const Nonlocal = fixed("nonlocal");
export const Not = fixed("not", Prefix);
export const NotIn = fixed("not in", Comparison);
export const Or = fixed("or", Infix);
export const Pass = fixed("pass");
export const Raise = fixed("raise");
export const Return = fixed("return");
export const Try = fixed("try");
export const While = fixed("while");
export const With = fixed("with");
export const Yield = fixed("yield");

// Soft keywords are names too.
export const Match = fixed("match", Name);
export const Case = fixed("case", Name);

export const LeftParen = fixed("(");
export const RightParen = fixed(")");
export const LeftBracket = fixed("[");
export const RightBracket = fixed("]");
export const LeftBrace = fixed("{");
export const RightBrace = fixed("}");
export const Comma = fixed(",");
export const Colon = fixed(":");
export const Semicolon = fixed(";");
export const Dot = fixed(".");
export const Ellipsis = fixed("...");
export const Equals = fixed("=");
export const Walrus = fixed(":=");
export const Arrow = fixed("->");
export const Plus = fixed("+", Arithmetic, Sign);
export const Minus = fixed("-", Arithmetic, Sign);
export const Star = fixed("*", Arithmetic);
export const DoubleStar = fixed("**", Arithmetic);
export const Slash = fixed("/", Arithmetic);
export const At = fixed("@", Arithmetic);
export const Bar = fixed("|", Arithmetic);

// No rule asks for one of these alone.
fixed("~", Sign);
for (const text of ["None", "True", "False"]) fixed(text, Singleton);
for (const text of ["//", "%", "<<", ">>", "&", "^"]) fixed(text, Arithmetic);
for (const text of ["==", "!=", "<", "<=", ">", ">="]) fixed(text, Comparison);
for (const text of ["+", "-", "*", "@", "/", "//", "%", "**", "<<", ">>", "&", "|", "^"]) {
  fixed(`${text}=`, AugmentedAssign);
}

export function tokenOf(tokenType: TokenType, image: string, startOffset: number): IToken {
  return { image, startOffset, tokenTypeIdx: tokenType.tokenTypeIdx as number, tokenType };
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

export function spanOf(token: IToken): Span {
  return { start: token.startOffset, end: endOf(token) };
}

/** 1 for an opening bracket, -1 for a closing one, and 0 for any other token. */
export function bracketStep({ tokenType: type }: IToken): number {
  if (type === LeftParen || type === LeftBracket || type === LeftBrace) return 1;
  return type === RightParen || type === RightBracket || type === RightBrace ? -1 : 0;
}
