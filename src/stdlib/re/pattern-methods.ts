// The methods of `re.Pattern`.
import {
  defineMethods,
  defineProperties,
  dictOf,
  equals,
  hashItems,
  MappingProxy,
  NotImplemented,
  repr,
  tuple,
} from "../../runtime/core";
import { substring } from "../../runtime/types/str/positions";
import { Flag } from "./engine/flags";
import { findAll, findOne, replace, Scanner, split, substitute } from "./operations";
import { Pattern, patternType, Search } from "./pattern";

const LONGEST_SHOWN = 200;

function show({ source, regex }: Pattern): string {
  const flags = Object.entries(Flag)
    .filter(([, flag]) => regex.tree.flags & flag && flag !== Flag.UNICODE)
    .map(([name]) => `re.${name}`);
  const shown = substring(repr(source), 0, LONGEST_SHOWN);
  return `re.compile(${shown}${flags.length > 0 ? ", " : ""}${flags.join("|")})`;
}

defineMethods(patternType, {
  "search(string, pos?: int, endpos?: int)": (self, string, pos, endpos) =>
    findOne(new Search(self, string, pos, endpos), "search"),
  "match(string, pos?: int, endpos?: int)": (self, string, pos, endpos) =>
    findOne(new Search(self, string, pos, endpos), "match"),
  "fullmatch(string, pos?: int, endpos?: int)": (self, string, pos, endpos) =>
    findOne(new Search(self, string, pos, endpos), "fullmatch"),
  "findall(string, pos?: int, endpos?: int)": (self, string, pos, endpos) =>
    findAll(new Search(self, string, pos, endpos)),
  "finditer(string, pos?: int, endpos?: int)": (self, string, pos, endpos) =>
    new Scanner(new Search(self, string, pos, endpos)),
  "scanner(string, pos?: int, endpos?: int)": (self, string, pos, endpos) =>
    new Scanner(new Search(self, string, pos, endpos)),
  "split(string, maxsplit?: int)": split,
  "sub(repl, string, count?: int)": (self, repl, string, count) =>
    replace(self, repl, string, count),
  "subn(repl, string, count?: int)": (self, repl, string, count) =>
    tuple(...substitute(self, repl, string, count)),
  "__repr__()": show,
  "__eq__(other, /)": (self, other) =>
    other instanceof Pattern
      ? self.regex.tree.flags === other.regex.tree.flags && equals(self.source, other.source)
      : NotImplemented,
  "__hash__()": (self) => hashItems([self.source, self.regex.tree.flags]),
  "__copy__()": (self) => self,
  "__deepcopy__(memo, /)": (self) => self,
});
defineProperties(patternType, {
  pattern: (self) => self.source,
  flags: (self) => self.regex.tree.flags,
  groups: (self) => self.regex.groupCount,
  groupindex: ({ regex: { tree } }) =>
    tree.groupNames.size === 0 ? dictOf([]) : new MappingProxy(dictOf(tree.groupNames)),
});
