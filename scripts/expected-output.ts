// Runs test scripts in CPython 3.11, and saves what each prints beside it as NAME.out.
//
//   npx tsx scripts/expected-output.ts test/python/text/strings.py ...
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const CHECKS = join(import.meta.dirname, "../test/python/checks.py");

const python = execFileSync(
  "python3",
  ["-c", "import sys; assert sys.version_info[:2] == (3, 11); print(sys.executable)"],
  { encoding: "utf8" },
).trim();

for (const script of process.argv.slice(2)) {
  const folder = mkdtempSync(join(tmpdir(), "lamia-oracle-"));
  try {
    cpSync(script, join(folder, "main.py"));
    cpSync(CHECKS, join(folder, "checks.py"));
    const output = execFileSync(python, ["-B", "-W", "ignore", "main.py"], {
      cwd: folder,
      env: { PATH: process.env.PATH, HOME: folder, LANG: "C.UTF-8", TZ: "UTC" },
    });
    writeFileSync(script.replace(/\.py$/, ".out"), output);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
