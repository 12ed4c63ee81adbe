// Each script must print what it prints in CPython 3.11. To renew NAME.out, run it there in an empty
// folder, with PYTHONPATH set to fixtures/packages.
import fs from "node:fs";
import path from "node:path";
import { test } from "vitest";
import { Project } from "../support/project";
import { FIXTURES, python, WITH_SAMPLE_PACKAGE } from "./support";

const folder = path.join(FIXTURES, "scripts");
const scripts = fs.readdirSync(folder).filter((name) => name.endsWith(".py"));

test.skipIf(!python).concurrent.for(scripts)("%s", async (name, { expect, onTestFinished }) => {
  const script = path.join(folder, name);
  const project = new Project({ "main.py": fs.readFileSync(script) }, WITH_SAMPLE_PACKAGE);
  onTestFinished(() => project.remove());

  const { status, stdout, stderr } = await project.run(["run", "main.py"]);

  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toBe(fs.readFileSync(script.replace(/\.py$/, ".out"), "utf8"));
});
