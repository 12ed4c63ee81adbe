// The parts of plain-word selectors that need no browser.
import fc from "fast-check";
import { expect, test } from "vitest";
import { TypedText } from "../../src/host/browser/typed-text";
import { readAnswer } from "../../src/host/browser/words/ask-model";
import type { Candidate } from "../../src/host/browser/words/candidate";
import { matchWords } from "../../src/host/browser/words/match";
import { Secrets } from "../../src/host/secrets";

function candidate(role: string, name: string, row: string[] = []): Candidate {
  const blank = { type: "", placeholder: "", caption: "", group: "", heading: "", destination: "" };
  const lists = { codeNames: [], classes: [], sections: [], row };
  return { role, name, ...blank, ...lists, isShown: true, isBehindDialog: false };
}

test.each([
  ["click", "Delete", "button", "Delete account"],
  ["click", "Pay", "button", "Pay later"],
  ["click", "Follow", "button", "Stop following"],
  ["click", "Checkout", "heading", "Checkout"],
  ["click", "+1", "button", "-1"],
  ["click", "Pay 10", "button", "Pay 10.50"],
  ["click", "C", "link", "C++"],
  ["click", "Plan A", "button", "Plan B"],
  ["click", "Pay £10", "button", "Pay €10"],
  ["click", "Delete", "button", "Delete (all)"],
  ["click", "second Remove button", "button", "Remove"],
  ["type", "Email", "textbox", "Confirm email"],
  ["type", "Last name", "textbox", "Name"],
  ["type", "Name", "textbox", "Company name"],
  ["check", "agree", "checkbox", "I do not agree to this"],
  ["any", "Paid", "text", "Not paid"],
  ["any", "Payment", "button", "Cancel payment"],
] as const)("to %s, %j is not the %s %j", (purpose, words, role, name) => {
  expect(matchWords(words, [candidate(role, name)], purpose).candidates).toEqual([]);
});

test("a match never depends on the order of the page", () => {
  const phrase = fc
    .array(fc.constantFrom("save", "all", "draft", "button", "for", "ana"), {
      minLength: 1,
      maxLength: 3,
    })
    .map((words) => words.join(" "));
  const element = fc
    .tuple(fc.constantFrom("button", "link", "text"), phrase, phrase)
    .map(([role, name, row]) => candidate(role, name, [row]));
  const property = fc.property(phrase, fc.array(element), (words, page) => {
    const found = (order: Candidate[]) => matchWords(words, order, "click").candidates;
    expect(found(page.toReversed())).toEqual(found(page).toReversed());
  });
  fc.assert(property, { seed: 6 });
});

test("typed text is concealed wherever a page repeats it", () => {
  const property = fc.property(fc.stringMatching(/^[!-)+-~]{4,20}$/), (entry) => {
    const typed = new TypedText(new Secrets({}));
    typed.add(entry);
    expect(typed.conceal(`«${entry.toUpperCase()}»`)).toBe("«***»");
  });
  fc.assert(property, { seed: 6 });
  const typed = new TypedText(new Secrets({}));
  typed.add("4242424242424242");
  expect(typed.conceal("Pay with 4242 4242 4242 4242")).toBe("Pay with ***");
});

test.each([
  ["3", 3],
  ["**[3]**", 3],
  ['[3] button "Save"', 3],
  ['```json\n{"id": 3}\n```', 3],
  ["<think>maybe 1</think>3", 3],
  ["None of them.", "none"],
  ["3 or 4", undefined],
  ["-1", undefined],
  ["", undefined],
])("the model-written reply %j means %s", (reply, answer) => {
  expect(readAnswer(reply)).toBe(answer);
});
