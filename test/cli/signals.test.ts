// test/browser/endings.test.ts shows what such an end saves.
import { expect, test } from "vitest";
import { DOUBLE } from "../commands/support";
import { modelServer } from "../support/model-server";
import { project } from "../support/project";

const ASKS_TWICE = 'def test_ask():\n    "One" -> int\n    "Two" -> int\n';
const FILES = {
  "test_a.lm": ASKS_TWICE,
  "test_b.lm": 'print("the next file ran")\n',
  "main.lm": `${ASKS_TWICE}test_ask()\n`,
  "sums.mrsh": DOUBLE,
};

test.skipIf(process.platform === "win32").each([
  ["call test_a.lm", "SIGTERM", 143],
  ["test", "SIGHUP", 129],
  ["eval main.lm --models gpt-4o-mini", "SIGTERM", 143],
  ["compile -n 1 sums.mrsh", "SIGHUP", 129],
] as const)("lamia %s ends cleanly on %s", async (line, signal, status) => {
  const model = await modelServer([
    "1",
    () => {
      run.child.kill(signal);
      return { until: new Promise(() => {}) };
    },
  ]);
  const run = project(FILES, model.env).start(line.split(" "));

  const ended = await run.finished;

  expect(ended.status, ended.stderr).toBe(status);
  expect(ended.stderr).toMatch(/lamia: \d model calls?/);
  expect(ended.stdout).not.toMatch(/next file|FAILED/);
});
