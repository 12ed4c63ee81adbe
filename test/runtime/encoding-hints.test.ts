import { test } from "vitest";
import { Project } from "../support/project";

test.concurrent.for([
  ['"café noir".encode("cp1252").decode()', 'Try encoding="cp1252"'],
  ['"café".encode("utf-16").decode()', 'Try encoding="utf-16"'],
  ['"café".encode().decode("ascii")', 'Try encoding="utf-8"'],
  ['b"\\x89PNG\\0\\0\\0\\r".decode()', 'open it with "rb"'],
  ['"€".encode("latin-1")', 'Pass encoding="utf-8"'],
])("%s says what to try", async ([source, hint], { expect, onTestFinished }) => {
  const project = new Project({ "main.py": source });
  onTestFinished(() => project.remove());

  const { status, stderr } = await project.run(["run", "main.py"]);

  expect(status).toBe(1);
  expect(stderr).toContain(hint);
});
