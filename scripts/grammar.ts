// Writes grammar/ from the parser's own rules. Chevrotain is published only as an ES module, so:
//
//   npx tsx --conditions=import scripts/grammar.ts
import { writeFileSync } from "node:fs";
import { toEbnf } from "./grammar/ebnf";
import { readGrammar } from "./grammar/model";
import { toRailroadPage } from "./grammar/railroad";

const grammar = readGrammar();
writeFileSync("grammar/lamia.ebnf", toEbnf(grammar));
writeFileSync("grammar/lamia.html", toRailroadPage(grammar));
