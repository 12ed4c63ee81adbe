// What `lamia eval` prints.
import type { Trial } from "../engine/tasks/task";

interface Score {
  model: string;
  trials: Trial[];
  passed: number;
  /** Of one call, on average. Null if any is unknown. */
  cost: number | null;
}

/** `rounds` has the trials of each prompt. */
export function scoreboard(
  rounds: Trial[][],
  remarks: string[],
): { text: string; hasWinner: boolean } {
  const all = rounds.flat();
  const scores = [...new Set(all.map(({ model }) => model))].map((model) => scoreOf(model, all));
  const passing = scores.filter(({ passed, trials }) => passed === trials.length);
  const lines = [
    ...aligned([["model", "passed", "time a call", "cost a call"], ...scores.map(rowOf)]),
    "",
    ...scores.flatMap(troubleOf),
    ...remarks,
    answered(all).length === 0 ? "No model could be asked." : verdictOf(passing),
  ];
  return { text: `${lines.join("\n")}\n`, hasWinner: passing.length > 0 };
}

function mean(numbers: number[]): number {
  return numbers.reduce((sum, each) => sum + each, 0) / numbers.length;
}

function answered(trials: Trial[]): Trial[] {
  return trials.filter(({ outcome }) => outcome !== "unanswered");
}

function scoreOf(model: string, all: Trial[]): Score {
  const trials = all.filter((trial) => trial.model === model);
  const costs = answered(trials).map(({ cost }) => cost);
  return {
    model,
    trials,
    passed: trials.filter(({ outcome }) => outcome === "valid").length,
    cost: costs.length > 0 && costs.every((cost) => cost !== null) ? mean(costs) : null,
  };
}

function rowOf({ model, trials, passed, cost }: Score): string[] {
  const times = answered(trials).map(({ seconds }) => seconds);
  if (times.length === 0) return [model, "no answer", "-", "-"];
  const rate = `${passed}/${trials.length} (${Math.floor((100 * passed) / trials.length)}%)`;
  return [model, rate, `${mean(times).toFixed(2)} s`, price(cost)];
}

function price(cost: number | null): string {
  if (cost === null) return "unknown";
  return cost === 0 ? "free" : `$${cost.toFixed(Math.max(2, 1 - Math.floor(Math.log10(cost))))}`;
}

function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("   ")
      .trimEnd(),
  );
}

/** The first trouble of each kind. */
function troubleOf({ model, trials }: Score): string[] {
  const phrases = { invalid: "gave an invalid reply", unanswered: "could not be asked" };
  return Object.entries(phrases).flatMap(([outcome, phrase]) => {
    const trial = trials.find((each) => each.outcome === outcome);
    return trial === undefined ? [] : [`${model} ${phrase}: ${trial.reason}`];
  });
}

function verdictOf(passing: Score[]): string {
  if (passing.length === 0)
    return "No model passed every time. Say more in the prompt, loosen the type, or try others.";
  const unpriced = passing.filter(({ cost }) => cost === null).map(({ model }) => model);
  const [cheapest] = passing
    .filter(({ cost }) => cost !== null)
    .sort((a, b) => Number(a.cost) - Number(b.cost));
  if (unpriced.length === 0) return `Cheapest that passes: ${cheapest.model}`;
  const others = `Passes, at an unknown price: ${unpriced.join(", ")}`;
  return cheapest ? `${others}\nCheapest of known price that passes: ${cheapest.model}` : others;
}
