// Runs a table of cases in one process. Every reply in these tests is model-written.
import { expect } from "vitest";
import { runWell } from "../actions/support";
import type { Files } from "../support/project";

/** A string is the `repr` of the result. A pattern matches the error, with its hint left out. */
export type Case = [type: string, text: string, expected: string | RegExp];

export const PRELUDE = `
import json
from datetime import date, datetime
from decimal import Decimal

def at(*selectors, **rest):
    return Field(json_schema_extra={"selectors": list(selectors)}, **rest)

def ask(models="openai:test"):
    "Answer"

def show(read):
    try:
        print(json.dumps({"value": repr(read())}))
    except ValueError as error:
        print(json.dumps({"error": f"{type(error).__name__}: {error}"}))
`;

export function expectOutcomes(stdout: string, cases: Case[]) {
  const outcomes = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(outcomes).toHaveLength(cases.length);
  for (const [index, [type, text, expected]] of cases.entries()) {
    const wanted =
      typeof expected === "string"
        ? { value: expected }
        : { error: expect.stringMatching(expected) };
    expect
      .soft(outcomes[index], `${type} of ${JSON.stringify(text.slice(0, 200))}`)
      .toEqual(wanted);
  }
}

/** Each reply gets one attempt, so one that is accepted has cost no second call. */
export async function checkReplies(definitions: string, cases: Case[]) {
  const lines = cases.map(([type]) => `show(lambda: (ask() -> ${type}))`);
  const { stdout, prompts } = await runWell(
    [PRELUDE, definitions, ...lines].join("\n"),
    cases.map(([, reply]) => reply),
  );
  expectOutcomes(stdout, cases);
  return prompts;
}

/** In an error, each file is called `./N/doc`. */
export async function checkFiles(definitions: string, cases: Case[], others: Files = {}) {
  const lines = cases.map(([type], index) => `show(lambda: ("./${index}/doc" -> ${type}))`);
  const files = Object.fromEntries(cases.map(([, text], index) => [`${index}/doc`, text]));
  const { stdout } = await runWell([PRELUDE, definitions, ...lines].join("\n"), [], {
    ...files,
    ...others,
  });
  expectOutcomes(stdout, cases);
}

export type Append = [before: string, action: string, after: string | RegExp];

/** `FILE` in an action stands for the path. A refused append must leave the file as it was. */
export async function checkAppends(definitions: string, cases: Append[]) {
  const lines = cases.map(
    ([, action], index) =>
      `show(lambda: (${action.replace("FILE", `"${index}.out", append=True`)}))`,
  );
  const files = Object.fromEntries(cases.map(([before], index) => [`${index}.out`, before]));
  const helper = "def text(content):\n    file.write('given', content)\n    return Path('given')";
  const script = [PRELUDE, "from pathlib import Path", helper, definitions, ...lines].join("\n");
  const { stdout, folder } = await runWell(script, [], files);
  const outcomes = stdout.trimEnd().split("\n");
  for (const [index, [before, action, after]] of cases.entries()) {
    if (typeof after !== "string")
      expect.soft(JSON.parse(outcomes[index]).error, action).toMatch(after);
    expect
      .soft(folder.read(`${index}.out`), `${action}: ${outcomes[index].slice(0, 300)}`)
      .toBe(typeof after === "string" ? after : before);
  }
}

export function fenced(language: string, text: string) {
  return `\`\`\`${language}\n${text}\n\`\`\``;
}
