import { countedLarge, grouped } from "../../common/counted";
import type { Usage } from "../../protocol/models";

/** What the models of one run have been asked, and what that has cost. */
export class Tally {
  /** Those that a provider may charge for: not the ones that it turned away. */
  calls = 0;
  inputTokens = 0;
  /** A part of `inputTokens`. */
  cachedTokens = 0;
  outputTokens = 0;
  /** In US dollars, for the calls whose cost is known. */
  cost = 0;
  callsOfUnknownCost = 0;

  /** A call that was cut short has no `usage`. */
  add(usage: Usage | null, cost: number | null): void {
    this.calls++;
    this.inputTokens += usage?.input ?? 0;
    this.cachedTokens += usage?.cacheRead ?? 0;
    this.outputTokens += usage?.output ?? 0;
    if (cost === null) this.callsOfUnknownCost++;
    else this.cost += cost;
  }

  /** The closing line. */
  summary(): string {
    return [countedLarge(this.calls, "model call"), this.tokensText(), this.costText()].join(", ");
  }

  private tokensText(): string {
    if (this.inputTokens + this.outputTokens === 0) return "tokens unknown";
    const cached = this.cachedTokens > 0 ? ` (${grouped(this.cachedTokens)} cached)` : "";
    return `${countedLarge(this.inputTokens, "token")} in${cached} and ${grouped(this.outputTokens)} out`;
  }

  private costText(): string {
    if (this.callsOfUnknownCost === 0)
      return this.cost > 0 ? `about ${dollars(this.cost)}` : "free";
    if (this.cost === 0) return "cost unknown";
    return `about ${dollars(this.cost)} plus ${countedLarge(this.callsOfUnknownCost, "call")} of unknown cost`;
  }
}

/** With two significant digits at least, so that a small cost is never shown as nothing. */
export function dollars(amount: number): string {
  if (amount === 0) return "$0";
  return `$${amount.toFixed(Math.max(2, 1 - Math.floor(Math.log10(amount))))}`;
}
