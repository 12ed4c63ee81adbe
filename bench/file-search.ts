// Enters `with files(...)` over 20,000 files and resolves a misspelt name, in whole processes.
// Run it with: npm run build && npx tsx bench/file-search.ts
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** Medians, for the whole process from start to exit. */
export interface Figures {
  seconds: number;
  cpuSeconds: number;
  peakMb: number;
}

const THIS_FILE = fileURLToPath(import.meta.url);
const COMMAND = resolve(THIS_FILE, "../../dist/lamia.js");
const FILE_COUNT = 20_000;
const FILES_PER_FOLDER = 50;
const KINDS = ["invoice", "letter", "minutes", "report", "contract", "photo", "notes"];
const WANTED = "quarterly_forecast.txt";

const SCRIPTS = {
  "an empty script": "",
  "a misspelt name": `with files("docs") as block:
    assert block.resolve_file_reference("quartelry_forcast.txt").endswith("${WANTED}")`,
  "a phrase in the content": `with files("docs") as block:
    assert block.resolve_file_reference("expected revenue").endswith("${WANTED}")`,
};

/** Loaded into the measured process, which then reports on itself. */
const REPORTER = `if (require("node:worker_threads").isMainThread)
  process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())));`;

/** A different word for each number, since names that share no words are the hardest case. */
function madeUpWord(number: number): string {
  const letters = (36 ** 6 + number * 104_729).toString(36);
  return letters.replace(/\d/g, (digit) => "aeiouaeiou"[Number(digit)]);
}

function createFiles(folder: string): void {
  const write = (path: string, text: string): void => fs.writeFileSync(join(folder, path), text);
  for (let number = 0; number < FILE_COUNT; number++) {
    const group = Math.floor(number / FILES_PER_FOLDER);
    const place = `docs/year${group % 20}/batch${group}`;
    if (number % FILES_PER_FOLDER === 0) fs.mkdirSync(join(folder, place), { recursive: true });
    const name = `${KINDS[number % KINDS.length]}_${madeUpWord(number)}_${number}.txt`;
    if (number === FILE_COUNT / 2) write(`${place}/${WANTED}`, "Expected revenue is flat.\n");
    else write(`${place}/${name}`, `This is ${name}.\n`.repeat(20));
  }
  write("docs/.gitignore", "*.tmp\ndrafts/\n");
  write("reporter.cjs", REPORTER);
}

function runOnce(folder: string): Figures {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--require", "./reporter.cjs", COMMAND, "run", "main.lm"],
    { cwd: folder, env: { HOME: folder }, encoding: "utf8" },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`the measured script failed:\n${stderr}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(stdout);
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { seconds, cpuSeconds, peakMb: usage.maxRSS / 1024 };
}

function medians(runs: Figures[]): Figures {
  const median = (key: keyof Figures): number =>
    Number(
      runs
        .map((run) => run[key])
        .sort((a, b) => a - b)
        [runs.length >> 1].toFixed(2),
    );
  return { seconds: median("seconds"), cpuSeconds: median("cpuSeconds"), peakMb: median("peakMb") };
}

export function measureFileSearch(repeats: number = 5): Record<string, Figures> {
  const folder = fs.mkdtempSync(join(tmpdir(), "lamia-bench-"));
  try {
    createFiles(folder);
    return Object.fromEntries(
      Object.entries(SCRIPTS).map(([title, script]) => {
        fs.writeFileSync(join(folder, "main.lm"), script);
        return [title, medians(Array.from({ length: repeats }, () => runOnce(folder)))];
      }),
    );
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[1] === THIS_FILE) console.table(measureFileSearch());
