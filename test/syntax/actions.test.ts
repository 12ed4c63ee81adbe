import { describe, expect, test } from "vitest";
import { parseExpression } from "../../src/syntax/parse";
import { createSource } from "../../src/syntax/source";
import { parse, show } from "./support";

const ACTION = 'Arrow(Template(["Go"]) T)';

describe("arrows", () => {
  test.each([
    "$",
    "$:",
    "x = $",
    "x = $:  # note",
    "x: int = $:",
    "x += $",
    "if c: x = $:",
    "return $",
    "yield $",
    "f($, 1)",
    "f(key=$)",
    "[$, 1]",
    "{1: $}",
    "($).name",
    "(x := $)",
    "[$ for x in xs]",
    "[x for x in $ if x]",
    "[x for x in xs if $]",
    "for x in $:\n  pass",
    "if $:\n  pass",
    "while $: pass",
    "match $:\n  case 1: pass",
    "lambda: $",
    "f'{$}'",
  ])("can stand in %j", (place) => {
    expect(show(parse(place.replace("$", '"Go" -> T')))).toContain(ACTION);
  });

  test.each([
    ["a if b else c -> T", "Arrow(Conditional(b a c) T)"],
    ["a or b -> T | U", 'Arrow(Logical("or" [a b]) Binary("|" T U))'],
    ["lambda: a -> T", "Lambda(Arrow(a T))"],
    ['await "Go" -> T', `Await(${ACTION})`],
    ["(await a) -> T", "Arrow(Await(a) T)"],
    ['("G" "o") -> T', ACTION],
    ["match(a) -> T:", "Arrow(Call(match [a]) T)"],
  ])("%s", (text, tree) => {
    expect(show(parse(text).body)).toBe(`[ExpressionStatement(${tree})]`);
  });

  test("in a with statement the type belongs to the item", () => {
    expect(show(parse("with session(a) -> T: pass").body)).toBe(
      "[With([(Call(session [a]) T)] [Pass()])]",
    );
  });

  test("eval takes them, with blanks around and in a bare tuple", () => {
    const tree = parseExpression(createSource("<string>", '  a, "Go" -> T\n\n', "lamia"));
    expect(show(tree)).toBe(`Tuple([a ${ACTION}])`);
  });
});

describe("action functions", () => {
  test.each([
    ['def f() -> T: "Go"', 'FunctionDef(f T Template(["Go"]))'],
    ['async def f():\n  f"{a}"', "FunctionDef(f Template([Placeholder(a)]) isAsync)"],
    [
      'def f():\n  "Doc"\n  "Go"',
      'FunctionDef(f [ExpressionStatement(Str("Doc"))] Template(["Go"]))',
    ],
    [
      'class A:\n  @staticmethod\n  def f(): "Go"',
      'FunctionDef(f [staticmethod] Template(["Go"]))',
    ],
  ])("%j is one", (text, tree) => {
    expect(show(parse(text))).toContain(tree);
  });

  test.each([
    'def f(): return "Go"',
    'def f():\n  "Doc"\n  pass',
    'def f():\n  "a"\n  "b"\n  "c"',
    'def f(): b"Go"',
    'def __len__(self): "Doc"',
    '@abstractmethod\ndef f(): "Doc"',
    '@property\n@abc.abstractmethod\ndef f(): "Doc"',
    '@typing.overload\ndef f(): "Doc"',
    'class A(B, Protocol[T]):\n  def f(self): "Doc"',
    'class A(typing.Protocol):\n  if c:\n    def f(self): "Doc"',
  ])("%j is plain Python", (text) => {
    expect(parse(text)).toEqual(parse(text, "python"));
    expect(show(parse(text))).not.toContain("Template");
  });

  test("a .py file has none", () => {
    expect(show(parse('def f(): "Doc"', "python"))).not.toContain("Template");
  });
});
