import { expect, test } from "vitest";
import { modelServer } from "../support/model-server";
import { clone } from "./support";

test("npm start applies with the sample reply, then with a model and the saved login", async () => {
  const example = clone("job-application");
  const reply = {
    name: "S. Sample",
    email: "s@example.com",
    years: 2,
    team: "Design",
    pitch: "Hi",
  };
  const model = await modelServer([JSON.stringify(reply)]);

  const first = await example.start([], model.env);
  expect(first.stdout).toContain("model-written sample replies");
  expect(first.stdout).toContain("sample signed in");
  expect(first.stdout).toMatch(/name: Sam Sample.*years: 6.*team: Data.*resume: resume\.pdf/s);
  expect(model.requests).toEqual([]);

  const second = await example.start(["--real-model"], model.env);
  expect(model.requests[0].prompt).toContain("Placeholder Ferries");
  expect(second.stdout).not.toContain("signed in");
  expect(second.stderr).toContain("its block is skipped");
  expect(example.lines("applications.csv")).toEqual([
    "name,team,receipt",
    expect.stringMatching(/^Sam Sample,Data,A-\d{4}$/),
    expect.stringMatching(/^S\. Sample,Design,A-\d{4}$/),
  ]);
}, 120_000);
