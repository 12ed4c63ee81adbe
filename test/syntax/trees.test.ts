import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse, show } from "./support";

const SAMPLES = readFileSync("test/syntax/fixtures/python.txt", "utf8").trimEnd().split("\n\n");

test("each form of Python has its tree", async () => {
  const shown = SAMPLES.map((text) => `${text}\n  => ${show(parse(text, "python").body)}\n`);
  await expect(shown.join("\n")).toMatchFileSnapshot("fixtures/trees.txt");
});

test("a script reads Python the same way", () => {
  for (const text of SAMPLES) expect(parse(text, "lamia")).toEqual(parse(text, "python"));
});

test.each([
  ["blank lines and comments", "\n# a\nif a:\n\n      # b\n  b\n#c\n  c\n\n  ", "if a:\n b\n c"],
  ["form feeds", "\f\nif a:\n\f  b\f+ c", "if a:\n b + c"],
  ["Windows line ends", "if a:\r\n  b\r\n", "if a:\n b"],
  ["quotes reused in an f-string", 'f"{a["b"]} {f"{c}"}"', `f"{a['b']} {f'{c}'}"`],
])("%s change nothing", (_name, text, plain) => {
  expect(show(parse(text))).toBe(show(parse(plain)));
});

test("spans take in an operand's parentheses, and reach into f-strings", () => {
  const text = 'if a:\n  x = (a + b) * f"é😀 {c.d:{e}}"  # note\n\n';
  const [statement]: any[] = parse(text).body;
  const product = statement.body[0].value;
  const field = product.right.parts[1];
  const nodes = [statement, product, product.left, field, field.value, field.spec[0].value];
  expect(nodes.map(({ start, end }) => text.slice(start, end))).toEqual([
    'if a:\n  x = (a + b) * f"é😀 {c.d:{e}}"',
    '(a + b) * f"é😀 {c.d:{e}}"',
    "a + b",
    "{c.d:{e}}",
    "c.d",
    "e",
  ]);
});
