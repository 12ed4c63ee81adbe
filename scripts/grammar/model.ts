// The parser's rules, in a form that is simple to print and to draw.
import { vocabulary } from "../../src/syntax/lexer/tokens";
import { PRECEDENCE } from "../../src/syntax/rules/operators";
import { Parser } from "../../src/syntax/rules/parser";

export type Term =
  | { kind: "text" | "token" | "rule"; name: string }
  | { kind: "sequence" | "choice"; terms: Term[] }
  | { kind: "optional"; term: Term }
  | { kind: "repeated"; term: Term; separator?: Term };

export interface Grammar {
  notes: string[];
  rules: Map<string, Term>;
}

/** The fields that we read of chevrotain's serialised rules, which its types leave out. */
interface Production {
  type: string;
  name: string;
  definition: Production[];
  separator: Production;
}

const NOTES = [
  "The grammar of .lm scripts, generated from the parser by scripts/grammar.ts.",
  "A .py file has the same grammar without arrowType. Names in capitals are tokens.",
  "The rules take a little more than the language does: targets, the order of arguments and",
  "parameters, and patterns are checked afterwards.",
  "A colon may end a simpleLine only after an arrow.",
  "Operators, from the loosest to the tightest:",
  ...PRECEDENCE.map(({ form, operators }) => {
    const note = form === "prefix" ? " (prefix)" : form === "right" ? " (groups to the right)" : "";
    return `    ${operators.join(", ")}${note}`;
  }),
];

export function readGrammar(): Grammar {
  const parser = new Parser({ validate: true });
  const definitions = new Map<string, Term>();
  for (const rule of parser.getSerializedGastProductions() as Production[]) {
    definitions.set(rule.name, sequenceOf(rule.definition));
  }
  for (const category of vocabulary.filter(isCategory)) {
    const members = vocabulary.filter((type) => type.CATEGORIES?.includes(category));
    definitions.set(category.name, {
      kind: "choice",
      terms: members.map((it) => tokenTerm(it.name)),
    });
  }

  // Each rule is listed after the first one that uses it.
  const rules = new Map<string, Term>();
  const visit = (term: Term): void => {
    if ("terms" in term) term.terms.forEach(visit);
    else if ("term" in term) visit(term.term);
    else if (term.kind === "rule" && !rules.has(term.name)) {
      const definition = definitions.get(term.name) as Term;
      rules.set(term.name, definition);
      visit(definition);
    }
  };
  for (const name of ["module", "evalInput"]) visit({ kind: "rule", name });
  return { notes: NOTES, rules };
}

/** A soft keyword's category, NAME, is a token in its own right. */
function isCategory(type: (typeof vocabulary)[number]): boolean {
  return Boolean(type.isParent) && type.name !== "NAME";
}

function tokenTerm(name: string): Term {
  const type = vocabulary.find((it) => it.name === name);
  if (type?.LABEL) return { kind: "text", name: type.LABEL };
  return { kind: type && isCategory(type) ? "rule" : "token", name };
}

function sequenceOf(productions: Production[]): Term {
  const terms = productions.map(termOf);
  return terms.length === 1 ? terms[0] : { kind: "sequence", terms };
}

function termOf({ type, name, definition, separator }: Production): Term {
  switch (type) {
    case "Terminal":
      return tokenTerm(name);
    case "NonTerminal":
      return { kind: "rule", name };
    case "Alternation":
      return choiceOf(definition);
    case "Option":
      return { kind: "optional", term: sequenceOf(definition) };
    case "Repetition":
      return { kind: "optional", term: { kind: "repeated", term: sequenceOf(definition) } };
    case "RepetitionMandatory":
      return { kind: "repeated", term: sequenceOf(definition) };
    case "RepetitionMandatoryWithSeparator":
      return { kind: "repeated", term: sequenceOf(definition), separator: termOf(separator) };
    default:
      throw new Error(`No notation for a ${type}`);
  }
}

function choiceOf(alternatives: Production[]): Term {
  const terms = alternatives
    .filter(({ definition }) => definition.length > 0)
    .map(({ definition }) => sequenceOf(definition));
  const term: Term = terms.length === 1 ? terms[0] : { kind: "choice", terms };
  return terms.length < alternatives.length ? { kind: "optional", term } : term;
}
