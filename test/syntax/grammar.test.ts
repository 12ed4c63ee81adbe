import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { toEbnf } from "../../scripts/grammar/ebnf";
import { readGrammar } from "../../scripts/grammar/model";
import { toRailroadPage } from "../../scripts/grammar/railroad";
import { Parser } from "../../src/syntax/rules/parser";

const STALE = "Run: npx tsx --conditions=import scripts/grammar.ts";

test("the parser passes the checks that start-up skips", () => {
  expect(() => new Parser({ validate: true })).not.toThrow();
});

test("the EBNF is up to date", () => {
  expect(readFileSync("grammar/lamia.ebnf", "utf8"), STALE).toBe(toEbnf(readGrammar()));
});

test("the railroad page is up to date, and loads nothing", () => {
  const page = readFileSync("grammar/lamia.html", "utf8");
  expect(page === toRailroadPage(readGrammar()), STALE).toBe(true);
  expect(page).not.toMatch(/https?:|<script|<link/);
});
