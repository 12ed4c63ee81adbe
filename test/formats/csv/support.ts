import { expect } from "vitest";
import { runWell } from "../../actions/support";
import type { Files } from "../../support/project";

/** A file's content, the type to read it as, and the rows as Python shows them or a pattern of the error. */
export type Case = [content: string | Uint8Array, type: string, expected: string | RegExp];

export const SHOW = `
from datetime import date, datetime, time
from decimal import Decimal
from pathlib import Path

def show(read):
    try:
        rows = read()
        print([row if isinstance(row, dict) else tuple(str(v) for v in row.model_dump().values()) for row in rows])
    except Exception as error:
        print(f"{type(error).__name__}: {error}".replace("\\n", " "))
`;

export function expectLines(stdout: string, expected: [label: string, line: string | RegExp][]) {
  const lines = stdout.trimEnd().split("\n");
  expect(lines).toHaveLength(expected.length);
  for (const [index, [label, line]] of expected.entries()) {
    if (typeof line === "string") expect.soft(lines[index], label).toBe(line);
    else expect.soft(lines[index], label).toMatch(line);
  }
}

/** Reads all the cases in one run, each as `N/t.csv`. */
export async function readCases(models: string, cases: Case[], files: Files = {}) {
  const reads = cases.map(([, type], index) => `show(lambda: (Path("${index}/t.csv") -> ${type}))`);
  const contents = Object.fromEntries(cases.map(([content], index) => [`${index}/t.csv`, content]));
  const result = await runWell([SHOW, models, ...reads].join("\n"), [], { ...contents, ...files });
  expectLines(
    result.stdout,
    cases.map(([content, , expected]) => [String(content).slice(0, 80), expected]),
  );
  return result;
}
