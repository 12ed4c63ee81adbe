// The local match, held against a model-labelled set of descriptions.
import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import type { Purpose } from "../../src/host/browser/words/candidate";
import { matchWords, withoutTwinLinks } from "../../src/host/browser/words/match";
import { Survey } from "../../src/host/browser/words/survey";
import { httpServer } from "../support/http-server";
import { browserEnv } from "./support";

const read = (name: string) =>
  fs.readFileSync(path.join(import.meta.dirname, "fixtures/words", name), "utf8");

const pages = read("descriptions.txt")
  .split(/^== /m)
  .slice(1)
  .map((section) => {
    const [name, ...rows] = section.trim().split("\n");
    return { name, cases: rows.map((row) => row.split(" | ") as [Purpose, string, string]) };
  });

async function resolve(survey: Survey, description: string, purpose: Purpose) {
  const { candidates } = matchWords(description, survey.candidates, purpose);
  const found = withoutTwinLinks(candidates.filter(({ isShown }) => isShown));
  if (found.length !== 1) return found.length === 0 ? "absent" : "ambiguous";
  const [element] = await survey.elementsOf(found);
  return element.evaluate((node) => ((node as HTMLLabelElement).control ?? node).id);
}

test("no description picks a wrong element, and nine in ten need no model", async () => {
  const site = await httpServer(
    Object.fromEntries(pages.map(({ name }) => [`/${name}`, read(`${name}.html`)])),
  );
  const browser = await chromium.launch({ executablePath: browserEnv().LAMIA_BROWSER });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const results = [];
  for (const { name, cases } of pages) {
    await page.goto(`${site.url}/${name}`);
    const survey = await Survey.of(page.mainFrame());
    for (const [purpose, description, right] of cases) {
      results.push({ description, right, found: await resolve(survey, description, purpose) });
    }
  }

  const isElement = (answer: string) => answer !== "absent" && answer !== "ambiguous";
  const misses = results.filter(({ right, found }) => found !== right);
  const answerable = results.filter(({ right }) => isElement(right));
  expect(answerable.length).toBeGreaterThanOrEqual(60);
  expect(misses.filter(({ found }) => isElement(found))).toEqual([]);
  expect(misses.length / answerable.length, JSON.stringify(misses)).toBeLessThanOrEqual(0.1);
});
