// The parts of the browser service that need no browser.
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseSelector } from "../../src/common/selector";
import { cookieHeader } from "../../src/host/browser/cookies";
import { usualPlaces } from "../../src/host/browser/executable";
import { sessionFile } from "../../src/host/browser/sessions/store";
import { isSameEntry } from "../../src/host/browser/steps/same-entry";

test.each(
  Object.entries({
    css: [
      "button",
      "#a\\:b",
      "DIV.card > a",
      "ul li:nth-child(2n + 1)",
      "input[placeholder='Your name [required]']",
      "button:has-text('Sign in')",
      "a:not(:has(b, i)), svg path",
      "promo-box *",
      "css=Widget",
    ],
    xpath: ["//h1", "(//a)[2]", "./td", "..", "xpath=td"],
    words: ["Save", "Select", "Sign in button", "Full name *", "Email:", "example.com", "Größe"],
  }).flatMap(([kind, selectors]) => selectors.map((selector) => [selector, kind])),
)("%s is %s", (selector, kind) => {
  expect(parseSelector(selector).kind).toBe(kind);
});

test.each([
  ["5550100123", "(555) 010-0123", true],
  ["de89 3704", "DE893704", true],
  ["1234567", "1,234,567", true],
  ["1.5", "15", false],
  ["1,5", "15", false],
  ["1500", "15.00", false],
  ["-5", "5", false],
  ["abcd", "abc", false],
])("typing %s and finding %s is accepted: %s", (typed, shown, accepted) => {
  expect(isSameEntry(typed, shown)).toBe(accepted);
});

test("a cookie goes only where the browser would send it", () => {
  const usual = { value: "1", domain: "shop.test", path: "/", expires: -1, secure: false };
  const cookies = [
    { ...usual, name: "host" },
    { ...usual, name: "family", domain: ".shop.test" },
    { ...usual, name: "cart", path: "/cart" },
    { ...usual, name: "safe", secure: true },
    { ...usual, name: "old", expires: 1 },
  ];
  expect(cookieHeader(cookies, "https://shop.test/cart/1")).toBe(
    "cart=1; host=1; family=1; safe=1",
  );
  expect(cookieHeader(cookies, "http://shop.test/carton")).toBe("host=1; family=1");
  expect(cookieHeader(cookies, "https://www.shop.test/")).toBe("family=1");
  expect(cookieHeader(cookies, "https://myshop.test/")).toBe("");
});

test("any session name gives a plain file name of its own", () => {
  const name = fc.oneof(
    fc.string({ unit: "binary", maxLength: 300 }),
    fc.stringMatching(/^[aA./]{0,3}$/),
  );
  fc.assert(
    fc.property(name, name, (a, b) => {
      expect(path.relative(".lamia_sessions", sessionFile(a))).toMatch(
        /^[a-z\d][a-z\d-]{1,60}\.json$/,
      );
      expect(sessionFile(a) === sessionFile(b)).toBe(a === b);
    }),
    { seed: 1 },
  );
});

test("browsers are looked for where each system keeps them", () => {
  expect(usualPlaces("win32", { "ProgramFiles(x86)": "C:\\Apps" })).toContain(
    "C:\\Apps\\Microsoft\\Edge\\Application\\msedge.exe",
  );
  expect(usualPlaces("darwin", { HOME: "/Users/me" })).toContain(
    "/Users/me/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  );
  expect(usualPlaces("linux", { PATH: "/snap/bin" })).toContain("/snap/bin/chromium");
});
