// Whether ten times the work takes ten times as long, and ten times the memory, or less.
import fs from "node:fs";
import { join } from "node:path";
import { createFiles, FIND_MISSPELT } from "./file-search";
import { inFolder, LAMIA, type Measured, measure, type Row, ratioRow } from "./measure";
import { withServer } from "./model-server";
import { MODEL, salesCsv } from "./rows";

/** Quadratic work would give 100. The margin is for noise, and for caches that stop fitting. */
const MOST_GROWTH = 13;

interface Work {
  size: number;
  /** It finds the size in `N`, and must check its own result. */
  script: string;
  prepare?(folder: string, size: number): void;
}

const WORK: Record<string, Work> = {
  rows: {
    size: 100_000,
    script: `${MODEL}\nassert len("./sales.csv" -> CSV[Sale]) == N`,
    prepare: (folder, size) => fs.writeFileSync(join(folder, "sales.csv"), salesCsv(size)),
  },
  files: { size: 8000, script: FIND_MISSPELT, prepare: createFiles },
  appends: {
    size: 300,
    script: `${MODEL}
for n in range(N):
    Sale(id=n, customer="Ana", day="2030-01-02", amount=1, paid=True, note="x") -> File(CSV[Sale], "out.csv", append=True)
assert len(open("out.csv").readlines()) == N + 1`,
  },
  calls: {
    size: 1000,
    script: `assert ["Label item {n}" -> TEXT for n in range(N)] == ["ok"] * N`,
  },
  "string building": {
    size: 1_000_000,
    script: `text = ""
while len(text) < 5 * N:
    text += "é😀 ab" if len(text) % 1000 == 0 else "word "
assert text.count("😀") == N // 200`,
  },
  "indexing non-ASCII text": {
    size: 1_000_000,
    script: `text = "aé😀中" * (N // 4)
assert sum(text[i] == "😀" for i in range(len(text))) == N // 4`,
  },
};

function measureAt(
  size: number,
  { script, prepare }: Work,
  env: NodeJS.ProcessEnv,
): Promise<Measured> {
  return inFolder({ "main.lm": `N = ${size}\n${script}` }, (folder) => {
    prepare?.(folder, size);
    return measure([...LAMIA, "main.lm"], folder, env);
  });
}

export function measureGrowth(): Promise<Row[]> {
  return withServer(0, async ({ env }) => {
    const rows: Row[] = [];
    for (const [name, work] of Object.entries(WORK)) {
      const small = await measureAt(work.size, work, env);
      const large = await measureAt(10 * work.size, work, env);
      rows.push(
        ratioRow(`${name} × 10: time`, "s", large.seconds, small.seconds, MOST_GROWTH),
        ratioRow(`${name} × 10: memory`, "MB", large.peakMb, small.peakMb, MOST_GROWTH),
      );
    }
    return rows;
  });
}
