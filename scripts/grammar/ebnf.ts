// Prints the grammar in the EBNF notation of the W3C.
import type { Grammar, Term } from "./model";

const LINE_WIDTH = 100;

export function toEbnf({ notes, rules }: Grammar): string {
  const header = ["/*", ...notes.map((note) => ` * ${note}`), " */"].join("\n");
  const definitions = [...rules].map(([name, term]) => {
    const line = `${name} ::= ${print(term)}`;
    if (line.length <= LINE_WIDTH || !("terms" in term)) return line;
    const indent = " ".repeat(name.length + 3);
    const parts = term.terms.map(term.kind === "choice" ? print : inSequence);
    return `${name} ::= ${parts.join(`\n${indent}${term.kind === "choice" ? "|" : " "} `)}`;
  });
  return `${[header, ...definitions].join("\n\n")}\n`;
}

function print(term: Term): string {
  switch (term.kind) {
    case "text":
      return `"${term.name}"`;
    case "token":
    case "rule":
      return term.name;
    case "sequence":
      return term.terms.map(inSequence).join(" ");
    case "choice":
      return term.terms.map(print).join(" | ");
    case "optional":
      if (term.term.kind === "repeated" && !term.term.separator) return `${unit(term.term.term)}*`;
      return `${unit(term.term)}?`;
    case "repeated": {
      if (!term.separator) return `${unit(term.term)}+`;
      const item = inSequence(term.term);
      return `${item} (${print(term.separator)} ${item})*`;
    }
  }
}

function inSequence(term: Term): string {
  return term.kind === "choice" ? unit(term) : print(term);
}

function unit(term: Term): string {
  return "name" in term ? print(term) : `(${print(term)})`;
}
