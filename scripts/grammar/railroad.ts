// Draws the grammar as one page of inline SVG, which loads nothing else.
import * as railroad from "railroad-diagrams";
import type { Grammar, Term } from "./model";

const STYLE = `
body { font-family: sans-serif; margin: 2em; }
pre { white-space: pre-wrap; }
h2 { font: bold 1em monospace; margin: 2em 0 0; }
path { fill: none; stroke: #333; stroke-width: 2; }
rect { fill: #eef4ff; stroke: #333; stroke-width: 2; }
text { font: 14px monospace; text-anchor: middle; }
`;

export function toRailroadPage({ notes, rules }: Grammar): string {
  const sections = [...rules].map(([name, term]) => {
    const svg = String(railroad.Diagram(draw(term))).replaceAll("\n", "");
    return `<h2 id="${name}">${name}</h2>\n${svg}`;
  });
  return [
    "<!doctype html>",
    '<html lang="en">',
    '<meta charset="utf-8">',
    "<title>Lamia grammar</title>",
    `<style>${STYLE}</style>`,
    "<h1>Lamia grammar</h1>",
    `<pre>${notes.join("\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</pre>`,
    ...sections,
    "</html>\n",
  ].join("\n");
}

function draw(term: Term): railroad.Shape {
  switch (term.kind) {
    case "text":
    case "token":
      return railroad.Terminal(term.name);
    case "rule":
      return railroad.NonTerminal(term.name);
    case "sequence":
      return railroad.Sequence(...term.terms.map(draw));
    case "choice":
      return railroad.Choice(0, ...term.terms.map(draw));
    case "optional":
      return railroad.Optional(draw(term.term));
    case "repeated":
      return railroad.OneOrMore(draw(term.term), term.separator && draw(term.separator));
  }
}
