// `re.Match`.
import {
  defineMethods,
  defineProperties,
  dictOf,
  indexError,
  indexValue,
  nativeType,
  PyObject,
  PyTuple,
  repr,
  strValue,
  tuple,
  type Value,
} from "../../runtime/core";
import { substring } from "../../runtime/types/str/positions";
import { endOf, type Found, type Mode } from "./engine/regex";
import type { Search } from "./pattern";
import { expandTemplate } from "./template";

const LONGEST_SHOWN = 50;

export class Match extends PyObject {
  private marks: number[] | undefined = undefined;

  constructor(
    readonly search: Search,
    readonly found: Found,
    private readonly mode: Mode = "search",
  ) {
    super();
  }

  get groupNames(): Map<string, number> {
    return this.search.pattern.regex.tree.groupNames;
  }

  get lastGroup(): number | undefined {
    return this.search.pattern.regex.lastGroup(this.found);
  }

  /** The number of the group that a script names by number or by name. */
  groupNumber(key: Value): number {
    const name = strValue(key);
    const group = name === undefined ? indexValue(key) : this.groupNames.get(name);
    if (typeof group === "number" && group >= 0 && group < this.found.length) return group;
    throw indexError(
      "no such group",
      "Groups are the parts of the pattern in ( ), counted from 1.",
    );
  }

  text(group: number, fallback: Value = null): Value {
    const text = this.found[group];
    return text === undefined ? fallback : this.search.pattern.wrap(text);
  }

  start(group: number): number {
    return this.search.indexOf(group === 0 ? this.found.index : this.mark(2 * group));
  }

  end(group: number): number {
    return this.search.indexOf(group === 0 ? endOf(this.found) : this.mark(2 * group + 1));
  }

  span(group: number): PyTuple {
    return tuple(this.start(group), this.end(group));
  }

  private mark(index: number): number {
    const { pattern, subject } = this.search;
    this.marks ??= pattern.regex.marks(subject, this.found, this.mode);
    return this.marks[index];
  }
}

export const matchType = nativeType("re.Match", Match, { final: true, qualified: true });

function group(self: Match, key: Value = 0): Value {
  return self.text(self.groupNumber(key));
}

defineMethods(matchType, {
  "group(*groups)": (self, keys) =>
    keys.length <= 1 ? group(self, keys[0]) : new PyTuple(keys.map((key) => group(self, key))),
  "__getitem__(group, /)": group,
  "groups(default?)": (self, fallback) => {
    const texts: Value[] = [];
    for (let i = 1; i < self.found.length; i++) texts.push(self.text(i, fallback));
    return new PyTuple(texts);
  },
  "groupdict(default?)": (self, fallback) =>
    dictOf(Array.from(self.groupNames, ([name, number]) => [name, self.text(number, fallback)])),
  "start(group?, /)": (self, key = 0) => self.start(self.groupNumber(key)),
  "end(group?, /)": (self, key = 0) => self.end(self.groupNumber(key)),
  "span(group?, /)": (self, key = 0) => self.span(self.groupNumber(key)),
  "expand(template)": ({ search: { pattern }, found }, template) =>
    pattern.wrap(expandTemplate(pattern.template(pattern.textOf(template)), found)),
  "__repr__()": (self) =>
    `<re.Match object; span=${repr(self.span(0))}, match=${substring(repr(self.text(0)), 0, LONGEST_SHOWN)}>`,
  "__copy__()": (self) => self,
  "__deepcopy__(memo, /)": (self) => self,
});
defineProperties(matchType, {
  re: (self) => self.search.pattern,
  string: (self) => self.search.string,
  pos: (self) => self.search.pos,
  endpos: (self) => self.search.endpos,
  lastindex: (self) => self.lastGroup ?? null,
  lastgroup: ({ groupNames, lastGroup }) => {
    for (const [name, number] of groupNames) if (number === lastGroup) return name;
    return null;
  },
  regs: (self) => new PyTuple(Array.from(self.found, (_, number) => self.span(number))),
});
