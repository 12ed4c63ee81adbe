// Every NAME.py in the folders below must print what CPython printed: NAME.out, which
// scripts/expected-output.ts writes. None of them may need an installed Python.
import fs from "node:fs";
import path from "node:path";
import { test } from "vitest";
import { Project } from "../support/project";

const folder = import.meta.dirname;
const checks = fs.readFileSync(path.join(folder, "checks.py"));
const scripts = fs
  .readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".py") && name !== "checks.py");

test.concurrent.for(scripts.sort())("%s", async (name, { expect, onTestFinished }) => {
  const script = path.join(folder, name);
  const project = new Project(
    { "main.py": fs.readFileSync(script), "checks.py": checks },
    { LAMIA_PYTHON: "/nonexistent" },
  );
  onTestFinished(() => project.remove());

  const { status, stdout, stderr } = await project.run(["run", "main.py"]);

  expect(status, stderr).toBe(0);
  expect(stdout).toBe(fs.readFileSync(script.replace(/\.py$/, ".out"), "utf8"));
});
