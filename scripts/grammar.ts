// Writes grammar/ from the parser's own rules, after a build. Chevrotain is only an ES module, so:
//
//   npx tsx --conditions=import scripts/grammar.ts
import { writeFileSync } from "node:fs";
import { toEbnf } from "./grammar/ebnf";
import { readGrammar } from "./grammar/model";
import { toRailroadPage } from "./grammar/railroad";
import { textMateFiles } from "./grammar/textmate";

const grammar = readGrammar();
writeFileSync("grammar/lamia.ebnf", toEbnf(grammar));
writeFileSync("grammar/lamia.html", toRailroadPage(grammar));
for (const [path, text] of Object.entries(textMateFiles())) writeFileSync(path, text);
