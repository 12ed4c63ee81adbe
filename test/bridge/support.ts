import { spawnSync } from "node:child_process";
import path from "node:path";

export const FIXTURES = path.join(import.meta.dirname, "fixtures");

const probe = spawnSync("python3", ["-c", "import sys; print(sys.executable)"], {
  encoding: "utf8",
});

/** The interpreter itself, since a version manager's shim may need the real HOME. */
export const python = probe.status === 0 ? probe.stdout.trim() : undefined;

if (python === undefined) console.warn("There is no python3, so the bridge's tests are skipped.");

export const WITH_SAMPLE_PACKAGE = {
  LAMIA_PYTHON: python ?? "",
  PYTHONPATH: path.join(FIXTURES, "packages"),
  PYTHONDONTWRITEBYTECODE: "1",
};
