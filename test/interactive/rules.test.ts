import { expect, test } from "vitest";
import { looksSecret } from "../../src/engine/history";
import { createSource } from "../../src/syntax/source";
import { isUnfinished } from "../../src/syntax/unfinished";

test.for([
  ["@cache", true],
  ["try: 1", true],
  ["match x:  # note", true],
  ["def f(a,\n      b):", true],
  ["if x:\n    1 +", true],
  ['f"""{x}\n', true],
  ["[1,\n", true],
  ["if x:\n    1 +\n", false],
  ["if x:\n    1\n  ", false],
  ["if x:\n    1\nprint(x)", false],
  ["for n in range(3)", false],
  ['"Count" -> int:', false],
  ["x = 1  # (note:", false],
  ["'open", false],
  ["(1]", false],
] as const)("whether %j wants more lines", ([text, wantsMore]) => {
  expect(isUnfinished(createSource("", text, "lamia"))).toBe(wantsMore);
});

test.for([
  ['Model("gpt-4o", api_key="abc")', true],
  ['key = "abc"', true],
  ['web.typ_text("#pw", "abc")', true],
  ["pin = 1234", true],
  ['login(\n  "me",\n  "abc",  # my password\n)', true],
  ['http.get("https://example.com/?key=abc")', true],
  ['"https://me:abc@example.com" -> TEXT', true],
  ["sk-abcdefghijklmnopqrstuvw1", true],
  ['sorted(["b", "a"], key=len)', false],
  ['"Count the tokens of {author}" -> int', false],
  ['web.navigate("http://example.com:8080/a?page=2")', false],
] as const)("whether %j looks secret", ([entry, isSecret]) => {
  expect(looksSecret(entry)).toBe(isSecret);
});
