import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseExpression, parseModule } from "../../src/syntax/parse";
import { createSource, SourceError } from "../../src/syntax/source";

const SAMPLES = readFileSync("test/syntax/fixtures/python.txt", "utf8").split("\n\n");
const PIECES = [
  ..."()[]{}<>,:;.=*@!#|-\\'\"\n\t\f é“😀",
  ...'-> := ** {{ }} {@ <@ f" """ b" \\x \\N 0 1.5 0x a _ not in is if else for as'.split(" "),
  ..."def class lambda match case with try except await async yield import from".split(" "),
  "\n  ",
];

const piece = fc.constantFrom(...PIECES);
const soup = fc.array(piece, { maxLength: 14 }).map((pieces) => pieces.join(""));
const damaged = fc
  .tuple(fc.constantFrom(...SAMPLES), fc.nat(), fc.nat(3), piece)
  .map(([text, place, removed, added]) => {
    const at = place % text.length;
    return text.slice(0, at) + added + text.slice(at + removed);
  });
const template = fc.tuple(fc.constantFrom("", "f", "r"), soup);

function spansIn(value: any): { start: number; end: number }[] {
  if (typeof value !== "object" || value === null) return [];
  return [...("kind" in value ? [value] : []), ...Object.values(value).flatMap(spansIn)];
}

test.each([
  ["any text", fc.string({ unit: "binary" })],
  ["tokens in any order", soup],
  ["damaged programs", damaged],
  ["templates", template.map(([prefix, text]) => `${prefix}'''${text}''' -> T`)],
])("%s: a located tree, or a located error with a hint", (_name, texts) => {
  const property = fc.property(
    texts,
    fc.constantFrom(parseModule, parseExpression),
    (text, parse) => {
      const source = createSource("script", text, "lamia");
      let spans;
      try {
        spans = spansIn(parse(source));
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        expect(error.hint).toBeTruthy();
        spans = [error.span];
      }
      return spans.every(
        ({ start, end }) => 0 <= start && start <= end && end <= source.text.length,
      );
    },
  );
  fc.assert(property, { seed: 311, numRuns: 1500 });
});
