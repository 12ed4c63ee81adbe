// Groups a flat run of operands and operators by precedence. One loop in place of a rule for each
// level makes a plain operand cheap to read, and lets a chain be any length.
import type { IToken } from "chevrotain";
import type { BinaryOperator, CompareOperator, Expression, UnaryOperator } from "../ast";
import { spanOf } from "../lexer/tokens";
import { MAX_NESTING, nestedTooDeeply } from "../mistakes/nesting";
import { SourceError } from "../source";

export interface Level {
  form: "logical" | "comparison" | "prefix" | "left" | "right";
  operators: string[];
}

/** From the loosest to the tightest. */
export const PRECEDENCE: Level[] = [
  { form: "logical", operators: ["or"] },
  { form: "logical", operators: ["and"] },
  { form: "prefix", operators: ["not"] },
  {
    form: "comparison",
    operators: ["==", "!=", "<", "<=", ">", ">=", "is", "is not", "in", "not in"],
  },
  { form: "left", operators: ["|"] },
  { form: "left", operators: ["^"] },
  { form: "left", operators: ["&"] },
  { form: "left", operators: ["<<", ">>"] },
  { form: "left", operators: ["+", "-"] },
  { form: "left", operators: ["*", "@", "/", "//", "%"] },
  { form: "prefix", operators: ["+", "-", "~"] },
  { form: "right", operators: ["**"] },
];

const prefixRanks = new Map<string, number>();
const infixRanks = new Map<string, number>();
PRECEDENCE.forEach(({ form, operators }, rank) => {
  for (const operator of operators)
    (form === "prefix" ? prefixRanks : infixRanks).set(operator, rank);
});

/** An operation that waits for its last operand. */
interface Pending {
  rank: number;
  start: number;
  operands: Expression[];
  operators: string[];
}

export class OperatorStack {
  private readonly pending: Pending[] = [];
  private operand!: Expression;
  // The operand's extent with its parentheses, which its own span leaves out.
  private start = 0;
  private end = 0;

  /** `depth` is how deeply the whole run is nested. */
  constructor(private readonly depth: number) {}

  /** How many prefix and `**` operators enclose the next operand. Only they can pile up. */
  nesting = 0;

  pushOperand(operand: Expression, start: number, end: number): void {
    this.operand = operand;
    this.start = start;
    this.end = end;
  }

  pushPrefix(token: IToken): void {
    const operator = token.tokenType.name;
    const rank = prefixRanks.get(operator) as number;
    if (operator === "not" && this.topRank > rank) {
      const hint = "Put parentheses around not and its value: (not x)";
      throw new SourceError("invalid syntax", spanOf(token), hint);
    }
    this.nest(token);
    this.pending.push({ rank, start: token.startOffset, operands: [], operators: [operator] });
  }

  pushInfix(token: IToken): void {
    const operator = token.tokenType.name;
    const rank = infixRanks.get(operator) as number;
    const { form } = PRECEDENCE[rank];
    this.reduceAbove(form === "left" ? rank - 1 : rank);
    if (form === "right") this.nest(token);
    if (form === "right" || this.topRank !== rank) {
      this.pending.push({ rank, start: this.start, operands: [], operators: [] });
    }
    const top = this.pending[this.pending.length - 1];
    top.operands.push(this.operand);
    top.operators.push(operator);
  }

  finish(): Expression {
    this.reduceAbove(-1);
    return this.operand;
  }

  private get topRank(): number {
    return this.pending.length > 0 ? this.pending[this.pending.length - 1].rank : -1;
  }

  private nest(token: IToken): void {
    if (this.depth + ++this.nesting > MAX_NESTING) throw nestedTooDeeply(spanOf(token));
  }

  private reduceAbove(rank: number): void {
    while (this.topRank > rank) {
      const top = this.pending.pop() as Pending;
      const { form } = PRECEDENCE[top.rank];
      if (form === "prefix" || form === "right") this.nesting--;
      top.operands.push(this.operand);
      this.operand = build(form, top, this.end);
      this.start = top.start;
    }
  }
}

function build(
  form: Level["form"],
  { start, operands, operators }: Pending,
  end: number,
): Expression {
  const [left, right] = operands;
  const [operator] = operators;
  switch (form) {
    case "prefix":
      return { kind: "Unary", start, end, operator: operator as UnaryOperator, operand: left };
    case "logical":
      return { kind: "Logical", start, end, operator: operator as "and" | "or", operands };
    case "comparison": {
      const links = (operators as CompareOperator[]).map((link, index) => ({
        operator: link,
        right: operands[index + 1],
      }));
      return { kind: "Compare", start, end, left, links };
    }
    default:
      return { kind: "Binary", start, end, operator: operator as BinaryOperator, left, right };
  }
}
