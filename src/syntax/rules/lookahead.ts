// Chooses among a rule's branches by the next token. Chevrotain's general LL(k) analysis walks the
// whole grammar again for every branch; with one token, each rule's first set is found only once.
import {
  Alternation,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
  type Rule,
  Terminal,
} from "chevrotain";

interface FirstSet {
  /** The `tokenTypeIdx` of each token that can come first. */
  tokens: Set<number>;
  canBeEmpty: boolean;
}

type Branch = IProduction & { idx: number; definition: IProduction[] };
type AlternationRequest = Parameters<ILookaheadStrategy["buildLookaheadForAlternation"]>[0];
type OptionalRequest = Parameters<ILookaheadStrategy["buildLookaheadForOptional"]>[0];

const BRANCH_CLASSES = {
  Alternation,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
};

/** Each table is built when its branch is first reached: a short script needs few of them. */
export class OneTokenLookahead extends LLkLookaheadStrategy {
  private readonly ruleSets = new Map<Rule, FirstSet>();

  constructor() {
    super({ maxLookahead: 1 });
  }

  override buildLookaheadForAlternation({
    rule,
    prodOccurrence,
  }: AlternationRequest): (
    this: BaseParser,
    alternatives?: IOrAlt<unknown>[],
  ) => number | undefined {
    let sets: FirstSet[] | undefined;
    const build = (): FirstSet[] =>
      findBranch(rule, "Alternation", prodOccurrence).definition.map((it) => this.firstOf(it));
    return function (alternatives) {
      sets ??= build();
      const next = nextTokenType(this);
      for (let index = 0; index < sets.length; index++) {
        if (!sets[index].tokens.has(next) && !sets[index].canBeEmpty) continue;
        if (alternatives?.[index].GATE?.() !== false) return index;
      }
      return undefined;
    };
  }

  override buildLookaheadForOptional({
    rule,
    prodType,
    prodOccurrence,
  }: OptionalRequest): (this: BaseParser) => boolean {
    let tokens: Set<number> | undefined;
    const build = (): Set<number> =>
      this.firstOfSequence(findBranch(rule, prodType, prodOccurrence).definition).tokens;
    return function () {
      tokens ??= build();
      return tokens.has(nextTokenType(this));
    };
  }

  private firstOf(part: IProduction): FirstSet {
    if (part instanceof Terminal) {
      const { tokenTypeIdx, categoryMatches = [] } = part.terminalType;
      return { tokens: new Set(categoryMatches).add(tokenTypeIdx as number), canBeEmpty: false };
    }
    if (part instanceof NonTerminal) {
      const rule = part.referencedRule;
      const first = this.ruleSets.get(rule) ?? this.firstOfSequence(rule.definition);
      this.ruleSets.set(rule, first);
      return first;
    }
    if (part instanceof Alternation) {
      const sets = part.definition.map((alternative) => this.firstOf(alternative));
      return { tokens: union(sets), canBeEmpty: sets.some((set) => set.canBeEmpty) };
    }
    const first = this.firstOfSequence((part as Branch).definition);
    const isOptional =
      part instanceof Option ||
      part instanceof Repetition ||
      part instanceof RepetitionWithSeparator;
    return isOptional ? { tokens: first.tokens, canBeEmpty: true } : first;
  }

  private firstOfSequence(parts: IProduction[]): FirstSet {
    const sets: FirstSet[] = [];
    for (const part of parts) {
      const first = this.firstOf(part);
      sets.push(first);
      if (!first.canBeEmpty) return { tokens: union(sets), canBeEmpty: false };
    }
    return { tokens: union(sets), canBeEmpty: true };
  }
}

function union(sets: FirstSet[]): Set<number> {
  return sets.length === 1 ? sets[0].tokens : new Set(sets.flatMap((set) => [...set.tokens]));
}

function findBranch(rule: Rule, kind: keyof typeof BRANCH_CLASSES, index: number): Branch {
  const parts = [...rule.definition];
  for (const part of parts) {
    if (part instanceof Terminal || part instanceof NonTerminal) continue;
    if (part instanceof BRANCH_CLASSES[kind] && part.idx === index) return part;
    parts.push(...(part as Branch).definition);
  }
  throw new Error(`The rule ${rule.name} has no ${kind} ${index}`);
}

/** Chevrotain calls a lookahead function as a method of the parser, whose `LA` is protected. */
function nextTokenType(parser: BaseParser): number {
  return (parser as unknown as { LA(distance: number): IToken }).LA(1).tokenTypeIdx;
}
