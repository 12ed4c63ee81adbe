// The editor grammars of grammar/vscode. Their words come from the lexer and the built command.
import { execFileSync } from "node:child_process";
import { CHAT_MENTION } from "../../src/common/chat-mention";
import { Name, Singleton, tokenTypesByText } from "../../src/syntax/lexer/tokens";

interface Rule {
  name?: string;
  match?: string;
  begin?: string;
  end?: string;
  captures?: Record<number, { name: string }>;
  patterns?: Rule[];
  include?: string;
}

const { raw } = String;
const NAME = raw`[\p{L}_]\w*`;
const NOT_ATTRIBUTE = raw`(?<![\w.])`;
/** Triple quotes come first, or they would be read as an empty string. */
const QUOTES = ['"""', "'''", '"', "'"];

const REFERENCE: Rule = {
  name: "constant.other.reference.lamia",
  match: raw`\{@(?:[^\n"<>{}]|\{[^\n{}]*\})+\}|(?!${CHAT_MENTION.source.slice(1)})<@[^\n"<>]+>`,
};
const DOUBLED_BRACE: Rule = { name: "constant.character.escape.lamia", match: raw`\{\{|\}\}` };
const ESCAPE: Rule = {
  name: "constant.character.escape.lamia",
  match: raw`\\(?:x\h{2}|u\h{4}|U\h{8}|N\{[\w -]+\}|[0-7]{1,3}|[\\'"abfnrtv\n])`,
};
/** Even in a raw string, a quote after a backslash does not end it. */
const RAW_ESCAPE: Rule = { match: raw`\\[\\'"\n]` };

function include(name: string): Rule {
  return { include: `#${name}` };
}

function oneOf(words: Iterable<string>): string {
  return raw`(?:${[...words].sort().join("|")})\b`;
}

/** A space after the colon makes it a sample, as in `{color: red}`. */
function placeholder(quote: string): Rule {
  const text = raw`[^\n{}${quote}]`;
  const steps = raw`(?:\.${NAME}|\[${text}*?\]|\(${text}*?\))*`;
  return {
    name: "variable.other.placeholder.lamia",
    match: raw`\{${NAME}${steps}(?:![rsa])?(?::(?! )${text}*)?\}`,
  };
}

/** The `{...}` of an f-string. */
function field(quote: string): Rule {
  const isTriple = quote.length === 3;
  return {
    name: "meta.embedded.line.lamia",
    begin: raw`\{`,
    end: raw`\}|(?=${quote})${isTriple ? "" : "|$"}`,
    captures: { 0: { name: "punctuation.section.embedded.lamia" } },
    patterns: [
      { name: "storage.type.format.lamia", match: raw`(?:![rsa])?:[^{}\[\]()"']*(?=[{}])` },
      include("braces"),
      include("expression"),
    ],
  };
}

function strings(quote: string): Rule[] {
  const isTriple = quote.length === 3;
  const string = (prefix: string, patterns: Rule[]): Rule => ({
    name: `string.quoted.${isTriple ? "triple" : "single"}.lamia`,
    begin: `${prefix}${quote}`,
    // An unclosed string ends with its line, so that it does not colour the rest of the file.
    end: isTriple ? quote : raw`${quote}|(?=\n)`,
    patterns,
  });
  const ownQuote = isTriple ? "" : quote;
  // A reference must not run on past the quote that ends its string.
  const reference = { ...REFERENCE, match: REFERENCE.match?.replaceAll("[^", `[^${quote[0]}`) };
  const formatted = [DOUBLED_BRACE, reference, field(quote)];
  return [
    string(raw`\b(?i:rf|fr)`, [RAW_ESCAPE, ...formatted]),
    string(raw`\b(?i:f)`, [ESCAPE, ...formatted]),
    string(raw`\b(?i:rb|br|r)`, [RAW_ESCAPE]),
    string(raw`\b(?i:b)`, [ESCAPE]),
    string(raw`(?:\b(?i:u))?`, [ESCAPE, DOUBLED_BRACE, reference, placeholder(ownQuote)]),
  ];
}

function predefinedNames(): { ambient: string[]; builtins: string[] } {
  const args = ["dist/lamia.js", "scripts/grammar/names.lm"];
  return JSON.parse(execFileSync(process.execPath, args, { env: {}, encoding: "utf8" }));
}

function wordRules(): Rule[] {
  const words = [...tokenTypesByText].filter(([text]) => /^\w+$/.test(text));
  const inCategory = (category: typeof Name): string[] =>
    words.filter(([, type]) => type.CATEGORIES?.includes(category)).map(([text]) => text);
  const [constants, softKeywords] = [inCategory(Singleton), inCategory(Name)];
  const keywords = words
    .map(([text]) => text)
    .filter((text) => !constants.includes(text) && !softKeywords.includes(text));
  const { ambient, builtins } = predefinedNames();
  const named = (names: Iterable<string>): string => raw`${NOT_ATTRIBUTE}${oneOf(names)}(?!=[^=])`;
  return [
    { name: "constant.language.lamia", match: raw`\b${oneOf(constants)}` },
    { name: "keyword.control.lamia", match: raw`\b${oneOf(keywords)}` },
    {
      match: raw`^\s*(${oneOf(softKeywords)})(?!\s*[=.:,])(?=.*:\s*(?:#.*)?$)`,
      captures: { 1: { name: "keyword.control.lamia" } },
    },
    { name: "support.class.lamia", match: named(ambient) },
    {
      name: "support.function.builtin.lamia",
      match: named(builtins.filter((name) => !name.startsWith("_"))),
    },
    { name: "entity.name.function.lamia", match: raw`\b${NAME}(?=\()` },
  ];
}

function definition(keyword: string, scope: string): Rule {
  return {
    match: raw`\b(${keyword})\s+(${NAME})`,
    captures: { 1: { name: "storage.type.lamia" }, 2: { name: `entity.name.${scope}.lamia` } },
  };
}

function scriptGrammar(): object {
  const digits = raw`\d[\d_]*`;
  const decimal = raw`(?:${digits}(?:\.[\d_]*)?|\.${digits})(?:e[+-]?${digits})?j?`;
  const expression: Rule[] = [
    ...QUOTES.flatMap(strings),
    ...wordRules(),
    { name: "constant.numeric.lamia", match: raw`(?i)(?<!\w)(?:0[xob][\h_]+|${decimal})` },
    { name: "keyword.control.arrow.lamia", match: "->" },
    { name: "keyword.operator.lamia", match: "[-+*/%&|^~@<>=]|[!:]=" },
  ];
  return {
    name: "Lamia",
    scopeName: "source.lamia",
    patterns: [
      { name: "comment.line.number-sign.lamia", match: "#.*" },
      {
        match: raw`^\s*(@[\w.]+)`,
        captures: { 1: { name: "entity.name.function.decorator.lamia" } },
      },
      definition("def", "function"),
      definition("class", "type.class"),
      include("expression"),
    ],
    repository: {
      expression: { patterns: expression },
      braces: {
        begin: raw`\{`,
        end: raw`\}|$`,
        patterns: [include("braces"), include("expression")],
      },
    },
  };
}

function promptGrammar(): object {
  const address: Rule = { name: "markup.underline.link.lamia", match: raw`\bhttps?://[^\s<>{}]+` };
  return {
    name: "Lamia prompt",
    scopeName: "text.lamia-prompt",
    patterns: [DOUBLED_BRACE, REFERENCE, placeholder(""), address],
  };
}

/** The text of each file, by its path. */
export function textMateFiles(): Record<string, string> {
  const json = (grammar: object): string => `${JSON.stringify(grammar, null, 2)}\n`;
  return {
    "grammar/vscode/script.tmLanguage.json": json(scriptGrammar()),
    "grammar/vscode/prompt.tmLanguage.json": json(promptGrammar()),
  };
}
