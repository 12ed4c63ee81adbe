import fc from "fast-check";
import { expect, test } from "vitest";
import type { Control } from "../../src/host/browser/forms/field";
import { textFor } from "../../src/host/browser/forms/formats";
import { fieldsFor, nameFields } from "../../src/host/browser/forms/names";
import { isSameEntry } from "../../src/host/browser/steps/same-entry";

function control(details: Partial<Control>) {
  return { label: "", sections: [], aliases: [], hints: [], ...details } as Control;
}

test("whatever the labels, each field has a name and a title that mean it alone", () => {
  const text = fc.oneof(
    fc.constantFrom("City", "city", "City 1", "City 2", "Home City", "C++", "C#", "1", "field", ""),
    fc.constantFrom("word ".repeat(20), `${"word ".repeat(20)}more`, "x".repeat(70)),
    fc.string({ unit: "grapheme", maxLength: 6 }),
  );
  const sections = fc.subarray(["Home", "Work"]);
  const controls = fc.array(fc.record({ label: text, sections }).map(control), { maxLength: 8 });
  fc.assert(
    fc.property(controls, (given) => {
      const fields = nameFields(given);
      for (const field of fields) {
        expect(field.name).toMatch(/^\p{XID_Start}\p{XID_Continue}*$/u);
        expect(fieldsFor([field.name], fields)).toEqual([field]);
        expect(fieldsFor([field.title], fields)).toEqual([field]);
      }
    }),
    { seed: 6, numRuns: 500 },
  );
});

test("a key never matches a part of a label", () => {
  const fields = nameFields(["First name", "Female"].map((label) => control({ label })));
  expect(["name", "First", "male", ""].flatMap((key) => fieldsFor([key], fields))).toEqual([]);
});

test.each([
  ["text", "MM/DD/YYYY", "2031-02-03", "02/03/2031"],
  ["text", "TT.MM.JJJJ", "2031-02-03", "03.02.2031"],
  ["text", "jj/mm/aaaa", "2031-02-03", "03/02/2031"],
  ["text", "dd-mm-yy", "2031-02-03", "03-02-31"],
  ["text", "YYYY/MM/DD", "2031-02-03", "2031/02/03"],
  ["text", "", "2031-02-03", "2031-02-03"],
  ["date", "", "2031-02-03 00:00:00", "2031-02-03"],
  ["month", "", "2031-02-03", "2031-02"],
  ["time", "", "9:30:00", "09:30"],
  ["time", "", "10:00", "10:00"],
])("a %s field that hints at %j gets %s as %s", (type, hint, given, typed) => {
  expect(textFor(control({ type, hints: [hint] }), given)).toBe(typed);
});

test.each([
  ["1299.5", "$1,299.50", true],
  ["1299", "12.99", false],
  ["100", "1", false],
  ["5550100123", "555.010.0123", true],
  ["5550100123", "+1 (555) 010-0123", true],
  ["5550100123", "1234 5550100123", false],
  ["2030-12-31", "20/30/1231", false],
])("a mask that turns %s into %s has kept it: %s", (typed, shown, isKept) => {
  expect(isSameEntry(typed, shown)).toBe(isKept);
});
