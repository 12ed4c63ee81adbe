// `re.RegexFlag`, whose members print as the module's own constants.
import { defineMethods, type PyObject, repr, type Value } from "../../runtime/core";
import { defineEnum, intFlagType, memberName, memberValue } from "../enum";
import { Flag } from "./engine/flags";

/** Each with its short name. A combination prints its parts in this order. */
const NAMES: [name: keyof typeof Flag, alias?: string][] = [
  ["ASCII", "A"],
  ["IGNORECASE", "I"],
  ["LOCALE", "L"],
  ["UNICODE", "U"],
  ["MULTILINE", "M"],
  ["DOTALL", "S"],
  ["VERBOSE", "X"],
  ["TEMPLATE", "T"],
  ["DEBUG"],
];

const regexFlagType = defineEnum(
  "re.RegexFlag",
  [intFlagType],
  [
    ["NOFLAG", 0],
    ...NAMES.flatMap((names) => names.map((name) => [name as string, Flag[names[0]]] as const)),
  ],
);

function show(member: PyObject): string {
  const name = memberName(member);
  if (typeof name !== "string") return `re.RegexFlag(${repr(memberValue(member))})`;
  return name
    .split("|")
    .map((part) => (/^\d/.test(part) ? `0x${Number(part).toString(16)}` : `re.${part}`))
    .join("|");
}

defineMethods(regexFlagType, { "__repr__()": show, "__str__()": show });

export const flagMembers: Record<string, Value> = {
  RegexFlag: regexFlagType,
  ...Object.fromEntries(regexFlagType.byName.entries()),
};
