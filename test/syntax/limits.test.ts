import { expect, test } from "vitest";
import { errorIn, parse } from "./support";

const around = (open: string, close: string) => (depth: number) =>
  `${open.repeat(depth)}1${close.repeat(depth)}`;

const NESTINGS: Record<string, (depth: number) => string> = {
  parentheses: around("(", ")"),
  lists: around("[", "]"),
  dicts: around("{1:", "}"),
  calls: around("f(", ")"),
  subscripts: around("a[", "]"),
  signs: around("-", ""),
  negations: around("not ", ""),
  powers: around("2**", ""),
  lambdas: around("lambda:", ""),
  defaults: around("lambda a=", ":1"),
  conditionals: around("a if b else ", ""),
  "f-strings": around('f"{', '}"'),
  patterns: (depth) => `match a:\n case ${around("[", "]")(depth)}: pass`,
  blocks: (depth) =>
    Array.from({ length: depth }, (_, level) => `${" ".repeat(level)}if a:\n`)
      .concat(`${" ".repeat(depth)}pass`)
      .join(""),
};

test.each(Object.entries(NESTINGS))("%s nest, but not past 200 levels", (_name, nested) => {
  expect(parse(nested(100)).body).toHaveLength(1);
  for (const depth of [201, 2000]) {
    const { message, span } = errorIn(nested(depth));
    expect(message).toBe("too many levels of nesting");
    expect(span.start).toBeGreaterThan(100);
  }
});

function chainLength(first: any, next: (node: any) => any) {
  let length = 0;
  for (let node = next(first); node; node = next(node)) length++;
  return length;
}

test.each([
  ["sums", "a", " + -a", (node: any) => node.left],
  ["attributes", "a", ".b", (node: any) => node.object],
  ["elifs", "if a: pass\n", "elif a: pass\n", (node: any) => node.orElse[0]],
])("a flat chain of %s can be any length", (_name, first, link, next) => {
  const [statement]: any[] = parse(first + link.repeat(10_000)).body;
  expect(chainLength(statement.value ?? statement, next)).toBe(10_000);
});
