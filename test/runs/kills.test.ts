// Kills a batch of rows at seeded random points, and resumes it.
// LAMIA_KILL_TRIALS=100 adds that many batches that are each killed once.
import type { ChildProcess } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { modelServer } from "../support/model-server";
import { project } from "../support/project";
import { journalsOf } from "./support";

const ROWS = 200;
/** The rows before this are asked one at a time. */
const FIRST_PARALLEL = ROWS / 2;
const AT_ONCE = 4;
const SCRIPT = `
class Row(BaseModel):
    n: int
    square: int

def ask(n) -> File(JSON[Row], "as-they-came.json", append=True):
    "Square <{n}>"

def keep(row):
    print(row.n, flush=True)
    [row] -> File(CSV[Row], "rows.csv", append=True)
    file.append("marks.txt", ".")
    file.append("log.txt", f"{row.n}\\n")

file.write("log.txt", "log\\n")
for n in range(${FIRST_PARALLEL}):
    keep(ask(n))
for start in range(${FIRST_PARALLEL}, ${ROWS}, 10):
    for row in parallel((ask(n) for n in range(start, start + 10)), limit=${AT_ONCE}):
        keep(row)
`;

const rows = Array.from({ length: ROWS }, (_, n) => ({ n, square: n * n }));

/** Each kill comes some milliseconds after the model is asked for a row. */
function killPoints(seed: number, count: number) {
  const point = fc.record({ row: fc.nat(ROWS - 10), delay: fc.nat(12) });
  return fc.sample(point, { seed, numRuns: count, unbiased: true }).sort((a, b) => a.row - b.row);
}

async function runBatch(kills: ReturnType<typeof killPoints>) {
  let asked: number[] = [];
  let killer = (_row: number) => {};
  const model = await modelServer([], {
    always: ({ prompt }) => {
      const n = Number(/<(\d+)>/.exec(prompt)?.[1]);
      asked.push(n);
      killer(n);
      // The last row waits, so that a late kill still finds the run alive.
      return { text: JSON.stringify(rows[n]), delay: n === ROWS - 1 ? 200 : 0 };
    },
  });
  const work = project({ "main.lm": SCRIPT }, model.env);
  const seen = new Set<number>();
  const everAsked = new Set<number>();

  for (const [index, kill] of [...kills, undefined].entries()) {
    asked = [];
    const { child, finished } = work.start(index === 0 ? ["main.lm"] : ["--resume", "main.lm"]);
    killer = (row) => kill && row >= kill.row && killSoon(child, kill.delay);
    const { status, stdout, stderr } = await finished;

    expect(status, stderr).toBe(kill ? null : 0);
    expect(stderr).not.toMatch(/twice|has changed/);
    expect(asked.filter((row) => seen.has(row))).toEqual([]);
    const repeated = asked.filter((row) => everAsked.has(row));
    const inFlight = repeated.some((row) => row >= FIRST_PARALLEL) ? AT_ONCE : 1;
    expect(repeated.length).toBeLessThanOrEqual(inFlight);
    for (const row of asked) everAsked.add(row);
    for (const line of stdout.split("\n").slice(0, -1)) seen.add(Number(line));
    if (!kill) expect(stdout).toBe(rows.map(({ n }) => `${n}\n`).join(""));
  }

  expect(journalsOf(work)).toEqual([]);
  return {
    csv: work.read("rows.csv").replaceAll("\r", ""),
    json: JSON.parse(work.read("as-they-came.json")).sort((a, b) => a.n - b.n),
    marks: work.read("marks.txt"),
    log: work.read("log.txt"),
  };
}

function killSoon(child: ChildProcess, delay: number) {
  setTimeout(() => child.kill("SIGKILL"), delay);
}

const UNBROKEN = {
  csv: `n,square\n${rows.map(({ n, square }) => `${n},${square}\n`).join("")}`,
  json: rows,
  marks: ".".repeat(ROWS),
  log: `log\n${rows.map(({ n }) => `${n}\n`).join("")}`,
};

test("a batch that is not killed", async () => {
  expect(await runBatch([])).toEqual(UNBROKEN);
});

test("a batch that is killed again and again ends the same", { timeout: 240_000 }, async () => {
  expect(await runBatch(killPoints(8, 10))).toEqual(UNBROKEN);
});

const seeds = Array.from({ length: Number(process.env.LAMIA_KILL_TRIALS ?? 0) }, (_, seed) => seed);

test.for(seeds)("a batch that is killed once ends the same, seed %i", async (seed) => {
  expect(await runBatch(killPoints(seed, 1))).toEqual(UNBROKEN);
});
