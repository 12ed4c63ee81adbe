import { expect, test } from "vitest";
import { parseExpression } from "../../src/syntax/parse";
import { createSource } from "../../src/syntax/source";
import { toTemplate } from "../../src/syntax/template";
import { show } from "./support";

function partsOf(literal: string): any[] {
  return (parseExpression(createSource("script", `${literal} -> T`, "lamia")) as any).source.parts;
}

test.each([
  ['"Hi {name}!"', '["Hi " Placeholder(name) "!"]'],
  ['"{größe}"', "[Placeholder(größe)]"],
  [
    `'{row["a}"].b[0]}'`,
    '[Placeholder(Subscript(Attribute(Subscript(row Str("a}")) "b") Int(0)))]',
  ],
  ['"{row[\\"a\\"]}"', '[Placeholder(Subscript(row Str("a")))]'],
  ['"{a!r:>10}"', '[Placeholder(a "r" [">10"])]'],
  ['"{a:,.{n}f}"', '[Placeholder(a [",." Placeholder(n) "f"])]'],
  ['"{a: .2f}"', '[Placeholder(a [" .2f"])]'],
  ['"{day:%d %B}"', '[Placeholder(day ["%d %B"])]'],
  ['"{a.upper()}"', '[Placeholder(Call(Attribute(a "upper")))]'],
  ['"{len(a) + 1}"', '[Placeholder(Binary("+" Call(len [a]) Int(1)))]'],
  ['"{a * b:.2f}"', '[Placeholder(Binary("*" a b) [".2f"])]'],
  [`"{', '.join(a)}"`, '[Placeholder(Call(Attribute(Str(", ") "join") [a]))]'],
  [`'{"a": {b}}'`, '["{\\"a\\": " Placeholder(b) "}"]'],
  ['"{{a}} {{@b}} {{c.d:>3}}"', '["{a} {@b} {c.d:>3}"]'],
  ['"{{{a}}}"', '["{" Placeholder(a) "}"]'],
  ['"a" "b{c" "}"', '["ab" Placeholder(c)]'],
  ['"{@~/My Files/a.pdf}"', '[FileReference(["~/My Files/a.pdf"])]'],
  ['"<@a_{n}.pdf>."', '[FileReference(["a_" Placeholder(n) ".pdf"]) "."]'],
  ['"<@WARRANTY>"', '[FileReference(["WARRANTY"])]'],
  ['f"{a + 1} {{b}}"', '[Placeholder(Binary("+" a Int(1))) " {b}"]'],
  ['f"{@a_{n}.pdf}"', '[FileReference(["a_" Placeholder(n) ".pdf"])]'],
  ['f"{{@a}}<@{b}>"', '[FileReference(["a"]) FileReference([Placeholder(b)])]'],
  ['f"{a=}"', '["a=" Placeholder(a "r")]'],
  ['f"{a} " "{b}"', '[Placeholder(a) " " Placeholder(b)]'],
  ['"""\n\n    a\n      {b}\n  \n    c\n    """', '["a\\n  " Placeholder(b) "\\n\\nc"]'],
  ['"""  a\n    b\\nc\n    \\td"""', '["a\\nb\\nc\\n\\td"]'],
  ['f"""\n  {a}\n    {b}\n"""', '[Placeholder(a) "\\n  " Placeholder(b)]'],
  ['""" \n """', "[]"],
])("%j", (literal, parts) => {
  expect(show(partsOf(literal))).toBe(parts);
});

test.each([
  '{"a": {"b": 1}}',
  '{{"a": 1}}',
  '{name: "x"}',
  "{color: red}",
  "{width: 100}",
  "{a: 1, b: 2}",
  "{} {0} { a } {a b} {a, b} {class} {None} {a",
  "x_{i+1}",
  "{{ a }}",
  "<@U024BE7LH> <@U024BE7LH|ada> <@8035> <@!8035> <@&8035>",
  "{@} a <@ b",
  "  spaces stay  ",
  "\ufffc",
])("%s stays text", (text) => {
  expect(partsOf(JSON.stringify(text))).toEqual([text]);
});

test("spans point into the source, past escapes and removed indentation", () => {
  const literal = '"""\n    \\u00e9 😀 {row["a"].b:>4}\n    {@cv.pdf}"""';
  const [, placeholder, , reference] = partsOf(literal);
  const nodes = [placeholder, placeholder.value, placeholder.value.object.index, reference];
  expect(nodes.map(({ start, end }) => literal.slice(start, end))).toEqual([
    '{row["a"].b:>4}',
    'row["a"].b',
    '"a"',
    "{@cv.pdf}",
  ]);
});

test("any literal in a tree can be made a template", () => {
  const source = createSource("script", 'File("out/"\n  "{name}.txt")', "lamia");
  const [path] = (parseExpression(source) as any).args;
  expect(show(toTemplate(path, source))).toBe('Template(["out/" Placeholder(name) ".txt"])');
});
