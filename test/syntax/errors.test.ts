import { expect, test } from "vitest";
import { createSource } from "../../src/syntax/source";
import { isUnfinished } from "../../src/syntax/unfinished";
import { errorIn } from "./support";

const inCase = (pattern: string) => `match a:\n  case ${pattern}: pass\n  case 0: pass`;

const MISTAKES: Record<string, string[]> = {
  characters: [
    "print(“it's”)",
    "a =\u00a01",
    "a\u200b = 1",
    "print（1）",
    "a = 3 – 1",
    '"Go" → str',
    "if !done: pass",
    "price = $5",
    "```python\na = 1\n```",
    "a = 1 + \\ \n  2",
    "a = 007",
    "2nd = 1",
    "a = 0b12",
  ],
  layout: [
    "if a\n  b",
    "def f()  # note\n  b",
    "if a:\nb",
    "def f():\n",
    "a\n  b",
    "if a:\n    b\n  c",
    "if a:\n\tb\n        c",
    "print(a, [1, 2]\nb = 1",
    "a = [1,\n  2)",
    "a)",
    "if a:\n  b\nc\nelse:\n  d",
    "try:\n  a\nb",
    "case 1:\n  a",
    "match a\n  case 1: b",
  ],
  strings: [
    'print("hi)',
    'print("hi”)',
    "print('it's here')",
    "print('it's Ada's')",
    'print("say "hi" now")',
    'a = """b\nc',
    '"C:\\Users\\x" -> str',
    'a = "C:\\New"',
    'a = "C:\\docs\\"',
    'b"é"',
    'b"a" "b"',
    'f"{a"',
    'f"a}"',
    'f"{}"',
    'f"{a!}"',
    'f"{a +}"',
    'print(f"{@cv.pdf}")',
  ],
  habits: [
    'print "x"',
    ">>> a = 1",
    "whille a:\n  b",
    "if a:\n  b\nesle:\n  c",
    "Def f():\n  a",
    "if a:\n  b\nelse if c:\n  d",
    "if a:\n  b\nelseif c:\n  d",
    "if a:\n  b\nelse c:\n  d",
    "try:\n  a\nexept A:\n  b",
    "retrun a",
    "if a AND b: c",
    "for a of b: c",
    "if a && b: c",
    "a || b",
    "a === b",
    '"Go" => str',
    "if a => 1: b",
    "a++",
    "// note",
    "let a = 1",
    "if (a) {\n  b\n}",
    "Write a story about a robot",
    "my name = 1",
  ],
  expressions: [
    "if a = 1: b",
    '{"a" = 1}',
    '["a", 1 2]',
    '{"a": 1\n "b": 2}',
    '{"a": 1, "b"}',
    '{"a":}',
    "a = b if c",
    "a = 1 +",
    "f(a,, b)",
    "a + not b",
    "(*a)",
    "[*a for a in b]",
    "[a, b for a in c]",
    'class = "4B"',
    "f(from=1)",
    '"Go" ->',
    '"Go" -> int > 3',
    '"Go" -> JSON -> File("a")',
  ],
  targets: [
    "f() = 1",
    "first-name = 1",
    "True = 1",
    "a, 1 = b",
    "a, b += 1",
    "a, b: int",
    "del f()",
    "for 1 in a: b",
    "with a as f(): b",
    "(a.b := 1)",
  ],
  signatures: [
    "def f(a, a): b",
    "def f(a=1, b): c",
    "def f(*): a",
    "def f(*a, *b): c",
    "def f(**a, b): c",
    "def f(*a=1): b",
    "lambda *a, /: b",
    "def my task(): a",
    "def f() > int: a",
    "def f() - > int: a",
    "f(a=1, b)",
    "f(**a, *b)",
    "f(a=1, a=2)",
    'f("a"=1)',
    "f(a for a in b, c)",
  ],
  statements: [
    "try: a\nexcept: b\nexcept C: d",
    "try: a\nexcept B, C: d",
    "try: a\nexcept* B: c\nexcept D: e",
    "from a import b,",
    ...["b", "_", "[b] | [c]", "[b, b]", "[*b, *c]", "{1: b, 1.0: c}"].map(inCase),
    ...["B(c=1, c=2)", "B(c=1, 2)", "{**b, 1: c}", "1 + 2", 'f"b"', "1 as _"].map(inCase),
  ],
};

/** The source, with the span marked under its first line, and then what the user is told. */
function report(text: string, { pythonName, message, hint, span } = errorIn(text)) {
  const lines = text.split("\n");
  const before = text.slice(0, span.start).split("\n");
  const width = text.slice(span.start, span.end).split("\n")[0].length;
  const marker = " ".repeat(before[before.length - 1].length) + "^".repeat(Math.max(width, 1));
  lines.splice(before.length, 0, marker);
  return `${lines.join("\n")}\n${pythonName}: ${message}\nHint: ${hint}\n`;
}

test.each(Object.entries(MISTAKES))("mistakes in %s", async (topic, texts) => {
  const reports = texts.map((text) => report(text)).join("\n");
  await expect(reports).toMatchFileSnapshot(`fixtures/errors/${topic}.txt`);
});

test("an arrow in a .py file says to rename the file", () => {
  const { hint, span } = errorIn('"Go" -> str', "python");
  expect(hint).toContain(".lm");
  expect(span).toEqual({ start: 5, end: 7 });
});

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
