// The whole grammar: its two entry rules, and running them.
import type { IRecognitionException, IToken } from "chevrotain";
import type { Expression, Module } from "../ast";
import { tokenizeModule } from "../lexer/tokenize";
import * as T from "../lexer/tokens";
import { diagnose, type Failure } from "../mistakes/diagnose";
import { nestedTooDeeply } from "../mistakes/nesting";
import type { Source } from "../source";
import type { ActionSites } from "./base";
import { StatementRules } from "./statements";

export interface Parsed<Tree> {
  tree: Tree;
  sites: ActionSites;
}

export class Parser extends StatementRules {
  /** Checking the grammar itself is slow, so only a test asks for it. */
  constructor({ validate }: { validate: boolean }) {
    super(validate);
    this.performSelfAnalysis();
  }

  private readonly module = this.RULE("module", (): Module => {
    const body = this.SUBRULE(this.statements);
    this.CONSUME(T.End);
    return this.ACTION(() => ({ kind: "Module", start: 0, end: this.source.text.length, body }));
  });

  private readonly evalInput = this.RULE("evalInput", (): Expression => {
    const value = this.SUBRULE(this.expressions);
    this.CONSUME(T.Newline);
    this.CONSUME(T.End);
    return value;
  });

  readModule(source: Source): Parsed<Module> {
    return this.run(source, tokenizeModule(source.text), () => this.module());
  }

  readExpression(source: Source): Parsed<Expression> {
    const tokens = tokenizeModule(source.text).filter(
      (token) => token.tokenType !== T.Indent && token.tokenType !== T.Dedent,
    );
    return this.run(source, tokens, () => this.evalInput());
  }

  private run<Tree>(source: Source, tokens: IToken[], entry: () => Tree): Parsed<Tree> {
    this.source = source;
    this.sites = { arrows: [], functions: [], classes: [], references: [] };
    this.depth = 0;
    this.input = tokens;
    try {
      const tree = entry();
      const [error] = this.errors;
      if (error) throw diagnose(describeFailure(source.text, tokens, error));
      return { tree, sites: this.sites };
    } catch (error) {
      // A caller that is itself deep in the stack can run out before the nesting limit is met.
      throw error instanceof RangeError ? nestedTooDeeply(T.spanOf(this.LA(0))) : error;
    } finally {
      this.input = [];
    }
  }
}

let shared: Parser | undefined;

/** No rule starts another parse, so one parser serves them all. */
export function sharedParser(): Parser {
  shared ??= new Parser({ validate: false });
  return shared;
}

function describeFailure(text: string, tokens: IToken[], error: IRecognitionException): Failure {
  const at = tokens.indexOf(error.token);
  let first = at;
  while (first > 0 && ![T.Newline, T.Indent, T.Dedent].includes(tokens[first - 1].tokenType))
    first--;
  let last = at;
  while (last < tokens.length - 1 && tokens[last].tokenType !== T.Newline) last++;
  return {
    text,
    found: error.token,
    previous: tokens[Math.max(at - 1, 0)],
    expected: T.vocabulary.find((type) => type.name === error.message),
    rules: error.context.ruleStack,
    line: tokens.slice(first, last + 1),
    index: at - first,
  };
}
