// Values that are one of a few words.
import { getAttribute, str, toArray, type Value } from "../../runtime/core";
import type { Shape } from "../../schema";
import type { Reader } from "./reader";

const YES = /^(?:true|yes|y|t|on|1|ja|oui|s[ií]|sim|wahr|vrai|verdadero|vero|waar|[✓✔])$/i;
const NO = /^(?:false|no|n|f|off|0|nein|nee|nej|non|não|falsch|faux|falso|onwaar|[✗✘])$/i;

export const readBool: Reader = (text) => YES.test(text) || (NO.test(text) ? false : text);

function folded(text: string): string {
  return text.toLowerCase().replace(/[\s_]+/g, " ");
}

/** A choice by its value, then by that in any case, then by the name of its enum member. */
export function choiceReader(shape: Shape & { kind: "literal" | "enum" }): Reader {
  const byValue = shape.values.map((value): [string, Value] => [str(value), value]);
  const members = shape.kind === "enum" ? toArray(shape.cls) : [];
  const byName = members.map((member): [string, Value] => [
    str(getAttribute(member, "name")),
    getAttribute(member, "value"),
  ]);
  const exact = new Map(byValue);
  return (text) => {
    if (exact.has(text)) return exact.get(text) as Value;
    for (const spellings of [byValue, byName]) {
      const matches = spellings.filter(([spelling]) => folded(spelling) === folded(text));
      if (matches.length === 1) return matches[0][1];
    }
    return text;
  };
}
