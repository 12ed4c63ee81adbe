import { test } from "vitest";
import { project } from "../support/project";

test.for([
  ['{"name": 1}["nmae"]', "Did you mean 'name'?"],
  ['{1: "a"}["1"]', "Did you mean 1? Text and numbers are different keys."],
  ['dict.fromkeys("abcdefghij")["other"]', "'g', 'h' and 2 more."],
  ["{}[0]", "The dict is empty."],
  ["[1, 2][2]", "It has 2 items, so the last position is 1, but 2 was asked for."],
  ['[{"a": 1}]["a"]', "This is a list, not a dict."],
])("%s explains itself", async ([source, hint], { expect }) => {
  const { status, stderr } = await project({ "main.py": source }).run(["run", "main.py"]);

  expect(status).toBe(1);
  expect(stderr).toContain(hint);
});
