// A command that a signal killed would have no status. test/browser/endings.test.ts shows what is saved.
import { expect, test } from "vitest";
import { DOUBLE } from "../commands/support";
import { modelServer } from "../support/model-server";
import { project } from "../support/project";

const unlessWindows = test.skipIf(process.platform === "win32");
const WAITS = `import sys, time
def test_wait():
    print("waiting", file=sys.stderr)
    time.sleep(600)
`;
const FILES = {
  "test_a.lm": WAITS,
  "test_b.lm": 'print("the next file ran")\n',
  "main.lm": `${WAITS}test_wait()\n`,
};

unlessWindows.each([
  ["call test_a.lm", "SIGTERM", 143],
  ["test", "SIGHUP", 129],
  ["eval main.lm --models gpt-4o-mini", "SIGTERM", 143],
] as const)("lamia %s ends cleanly on %s", async (line, signal, status) => {
  const { child, finished } = project(FILES, (await modelServer()).env).start(line.split(" "));
  child.stderr.once("readable", () => child.kill(signal));

  const ended = await finished;

  expect(ended).toMatchObject({ status, stderr: "waiting\n" });
  expect(ended.stdout).not.toMatch(/next file|FAILED/);
});

unlessWindows("lamia compile ends cleanly, and says what it spent", async () => {
  const model = await modelServer([
    () => {
      run.child.kill("SIGTERM");
      return { until: new Promise(() => {}) };
    },
  ]);
  const run = project({ "sums.mrsh": DOUBLE }, model.env).start(["compile", "-q", "sums.mrsh"]);

  expect(await run.finished).toMatchObject({
    status: 143,
    stderr: expect.stringContaining("1 model call"),
  });
});
