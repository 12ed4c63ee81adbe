// Runs the editor grammars through the tokenizer that VS Code uses.
import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate, { type IGrammar } from "vscode-textmate";
import { textMateFiles } from "../../scripts/grammar/textmate";
import { readLexemes } from "../../src/syntax/lexer/lexemes";
import { PlainString } from "../../src/syntax/lexer/tokens";

const EXTENSION = "grammar/vscode";
const read = (file: string) => fs.readFileSync(file, "utf8");
const { languages, grammars } = JSON.parse(read(`${EXTENSION}/package.json`)).contributes;
const byExtension: Record<string, IGrammar> = {};

beforeAll(async () => {
  await oniguruma.loadWASM(fs.readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) =>
      JSON.parse(read(path.join(EXTENSION, grammars.find((it) => it.scopeName === scope).path))),
  });
  for (const { id, extensions } of languages) {
    const { scopeName } = grammars.find(({ language }) => language === id);
    byExtension[extensions[0]] = (await registry.loadGrammar(scopeName)) as IGrammar;
  }
});

function tokensOf(text: string, extension = ".lm") {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = byExtension[extension].tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scopes,
    }));
  });
}

/** The pieces of text whose innermost scope starts with `scope`. */
function marked(text: string, scope: string, extension?: string) {
  return tokensOf(text, extension)
    .filter(({ scopes }) => scopes.at(-1)?.startsWith(scope))
    .map((token) => token.text);
}

test("the files are up to date", () => {
  for (const [file, text] of Object.entries(textMateFiles()))
    expect(read(file), "Run: npx tsx --conditions=import scripts/grammar.ts").toBe(text);
});

test("the language's configuration is where the manifest says", () => {
  const configuration = JSON.parse(read(path.join(EXTENSION, languages[0].configuration)));
  const opensBlock = new RegExp(configuration.onEnterRules[0].beforeText);
  expect(["def f() -> JSON:", '"a" -> JSON:'].map((it) => opensBlock.test(it))).toEqual([
    true,
    false,
  ]);
});

test.for([
  [
    "variable.other.placeholder",
    `"{a} {a.b} {row['k']} {n:.2f} {{x}} {c: red} {1}"`,
    ["{a}", "{a.b}", "{row['k']}", "{n:.2f}"],
  ],
  ["variable.other.placeholder", 'r"{a}" b"{a}" """\n{"a": 1} {b}\n"""', ["{b}"]],
  [
    "constant.other.reference",
    '"{@a b.pdf} <@cv> <@U024BE7LH> {@x_{n}.pdf}" f"{@cv}"',
    ["{@a b.pdf}", "<@cv>", "{@x_{n}.pdf}", "{@cv}"],
  ],
  ["keyword.control", 'if x: y = "if" -> int  # for', ["if", "->"]],
  ["keyword.control", "match x:\n  case 1: # c\n    match = re.match(a)", ["match", "case"]],
  ["support.class", "web.click(page.web, file=1) -> File(JSON[Row])", ["web", "File", "JSON"]],
  ["support.function", 'f"{len(x):#>{w}} len"', ["len"]],
  ["entity.name", "@by(llm)\nasync def résumé(): f()\nclass A: pass", ["@by", "résumé", "f", "A"]],
  ["constant.numeric", "a1 = 0xFF + 1_000.5e-3 + .5j", ["0xFF", "1_000.5e-3", ".5j"]],
  ["comment", 'x = "# no\ny = "#" # yes', ["# yes"]],
] as const)("%s in %j", ([scope, text, expected]) => {
  expect(marked(text, scope)).toEqual(expected);
});

test("a prompt file has placeholders, references and addresses, and no code", () => {
  const text = "# If it's {tone:very kind}, {{x}} {a: b} {@style.txt} https://example.com/a";
  const coloured = tokensOf(text, ".hu").filter(({ scopes }) => scopes.length > 1);
  expect(coloured.map((token) => token.text)).toEqual([
    "{tone:very kind}",
    "{{",
    "}}",
    "{@style.txt}",
    "https://example.com/a",
  ]);
});

const SAMPLES = fs
  .readdirSync("examples", { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".lm"))
  .map((name) => read(path.join("examples", name)));
const AWKWARD = String.raw`a = r"\"" + '\\' + "b\
c" + rb'\'' + f"{x!r:'>{w}} {d['}']} {{" + f'''{
  {"k": 1}["k"]}''' + '<@a' + '>' + "{a[" + "]}" + """"q\"""" + ''
`;

test("strings start and end where the lexer says that they do", () => {
  for (const text of [AWKWARD, ...SAMPLES]) {
    const quoted = readLexemes(text).lexemes.filter(({ tokenType }) => tokenType === PlainString);
    const coloured = tokensOf(text).filter(({ scopes }) => scopes[1]?.startsWith("string"));
    expect(coloured.map((token) => token.text).join("")).toBe(
      quoted.map(({ image }) => image.replaceAll("\n", "")).join(""),
    );
  }
});
