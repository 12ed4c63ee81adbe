// What the benchmarks share: timing whole processes in a bare environment, and rows of results.
import { execFile, execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

export const ROOT = resolve(__dirname, "..");
export const NODE = process.execPath;
export const LAMIA = [NODE, join(ROOT, "dist/lamia.js"), "run", "--quiet"];
/** The interpreter itself, and not a version manager's slow wrapper around it. */
export const PYTHON = execFileSync(
  process.env.LAMIA_PYTHON ?? "python3",
  ["-c", "import sys; print(sys.executable, end='')"],
  { encoding: "utf8" },
);

export interface Row {
  work: string;
  unit: "s" | "ms" | "MB" | "";
  ours?: number;
  peer?: number;
  /** What the target is about: as a rule, ours divided by the peer's. */
  figure: number;
  atMost: number;
}

export interface Measured {
  seconds: number;
  peakMb: number;
  output: string;
}

export function ratioRow(
  work: string,
  unit: Row["unit"],
  ours: number,
  peer: number,
  atMost: number,
): Row {
  return { work, unit, ours, peer, figure: ours / peer, atMost };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function inFolder<Result>(
  files: Record<string, string>,
  use: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = fs.mkdtempSync(join(tmpdir(), "lamia-bench-"));
  try {
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(folder, name), text);
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

export async function measure(
  command: string[],
  folder: string,
  env: NodeJS.ProcessEnv = {},
): Promise<Measured> {
  const { stdout } = await promisify(execFile)(
    PYTHON,
    [join(__dirname, "stopwatch.py"), ...command],
    {
      cwd: folder,
      env: { HOME: folder, ...env },
    },
  );
  return JSON.parse(stdout);
}

/**
 * The medians of several commands, which must all print the same. They take turns, so that a busy
 * moment hits them alike, after one round that fills the caches.
 */
export async function sideBySide(
  commands: string[][],
  folder: string,
  rounds: number,
  env?: NodeJS.ProcessEnv,
): Promise<Measured[]> {
  const runs: Measured[][] = commands.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, command] of commands.entries())
      runs[index].push(await measure(command, folder, env));
  }
  const outputs = [...new Set(runs.flat().map(({ output }) => output))];
  if (outputs.length > 1) throw new Error(`the outputs differ:\n${outputs.join("\n")}`);
  return runs.map(([, ...timed]) => ({
    seconds: median(timed.map(({ seconds }) => seconds)),
    peakMb: median(timed.map(({ peakMb }) => peakMb)),
    output: outputs[0],
  }));
}
