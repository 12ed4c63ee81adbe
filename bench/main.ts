// `npm run bench [NAME...]`: measures each kind of work beside its peer. It fails on a missed target.
import { cpus } from "node:os";
import { measureBrowser } from "./browser";
import { measureFileSearch } from "./file-search";
import { measureGrowth } from "./growth";
import { PYTHON, type Row } from "./measure";
import { measureModelCalls } from "./model-calls";
import { measurePrograms } from "./programs";
import { measureRows } from "./rows";
import { measureStart } from "./start";

const BENCHMARKS: Record<string, () => Promise<Row[]>> = {
  programs: measurePrograms,
  start: measureStart,
  rows: measureRows,
  search: measureFileSearch,
  models: measureModelCalls,
  browser: measureBrowser,
  growth: measureGrowth,
};

function rounded(value: number): string {
  return value.toFixed(value < 20 ? 2 : 0);
}

function printLine(work: string, ...cells: string[]): void {
  console.log(work.padEnd(40) + cells.map((cell) => cell.padStart(11)).join(""));
}

function printRow({ work, unit, ours, peer, figure, atMost }: Row): void {
  const sides = [ours, peer].map((side) => (side === undefined ? "" : `${rounded(side)} ${unit}`));
  printLine(work, ...sides, rounded(figure), `${atMost}`, figure <= atMost ? "" : "MISSED");
}

async function main(names: string[]): Promise<void> {
  const known = Object.keys(BENCHMARKS);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown)
    throw new Error(`There is no benchmark '${unknown}'. Choose from: ${known.join(", ")}`);
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${PYTHON}\n`);
  printLine("", "lamia", "peer", "figure", "at most");
  for (const name of names.length > 0 ? names : known) {
    const rows = await BENCHMARKS[name]();
    rows.forEach(printRow);
    if (rows.some(({ figure, atMost }) => figure > atMost)) process.exitCode = 1;
  }
}

void main(process.argv.slice(2));
