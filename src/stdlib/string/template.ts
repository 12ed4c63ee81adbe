// `string.Template`. A subclass may change the delimiter, or the patterns that names follow.
import {
  asInt,
  asString,
  codePointLength,
  defineMethods,
  defineValues,
  errors,
  findAttribute,
  getAttribute,
  getItem,
  isError,
  type Keywords,
  keyError,
  type PyException,
  PyList,
  type PyObject,
  setAttribute,
  str,
  type Value,
  valueError,
} from "../../runtime/core";
import { UNICODE_BLANKS } from "../../runtime/types/str/characters";
import { splitLines } from "../../runtime/types/str/split";
import { compile, escapeText } from "../re/compile";
import { Flag } from "../re/engine/flags";
import { Scanner } from "../re/operations";
import { type Pattern, Search } from "../re/pattern";
import { libraryClass } from "../support/classes";

/** A delimiter and what follows it. Its positions count UTF-16 units. */
interface Placeholder {
  written: string;
  start: number;
  /** Undefined for a doubled delimiter, and for one that nothing valid follows. */
  name: string | undefined;
  isEscape: boolean;
}

export const templateType = libraryClass("string.Template");

function setting(self: PyObject, name: string): string {
  return asString(getAttribute(self, name), name);
}

function patternOf(self: PyObject): Pattern {
  const flags = asInt(getAttribute(self, "flags")) | Flag.VERBOSE;
  const custom = findAttribute(self, "pattern");
  if (custom !== undefined) return compile(custom, flags);
  const delimiter = escapeText(setting(self, "delimiter"));
  const name = setting(self, "idpattern");
  const braced = asString(getAttribute(self, "braceidpattern") ?? name);
  const forms = `(?P<escaped>${delimiter})|(?P<named>${name})|{(?P<braced>${braced})}|(?P<invalid>)`;
  return compile(`${delimiter}(?:${forms})`, flags);
}

function* placeholders(self: PyObject): Generator<Placeholder> {
  const scanner = new Scanner(new Search(patternOf(self), getAttribute(self, "template")));
  for (let match = scanner.next(); match !== undefined; match = scanner.next()) {
    const { found, groupNames } = match;
    const [named, braced, escaped] = ["named", "braced", "escaped"].map(
      (group) => found[groupNames.get(group) ?? -1],
    );
    const isEscape = escaped !== undefined;
    yield { written: found[0], start: found.index, name: named ?? braced, isEscape };
  }
}

function invalidPlaceholder(before: string): PyException {
  const lines = splitLines(before, true, UNICODE_BLANKS);
  return valueError(
    `Invalid placeholder in string: line ${lines.length}, col ${codePointLength(lines.at(-1) ?? "")}`,
    "To show the delimiter itself, write it twice, as in $$.",
  );
}

function lookUp(name: string, mapping: Value | undefined, keywords: Keywords): Value {
  const value = keywords.get(name);
  if (value !== undefined) return value;
  if (mapping === undefined) throw keyError(name);
  return getItem(mapping, name);
}

/** `fill` gives the text for each placeholder other than a doubled delimiter. */
function substitute(self: PyObject, fill: (placeholder: Placeholder) => string): string {
  const text = setting(self, "template");
  let result = "";
  let done = 0;
  for (const placeholder of placeholders(self)) {
    result += text.slice(done, placeholder.start);
    result += placeholder.isEscape ? setting(self, "delimiter") : fill(placeholder);
    done = placeholder.start + placeholder.written.length;
  }
  return result + text.slice(done);
}

defineValues(templateType, {
  delimiter: "$",
  idpattern: "(?a:[_a-z][_a-z0-9]*)",
  braceidpattern: null,
  flags: Flag.IGNORECASE,
});
defineMethods(templateType, {
  "__init__(template)": (self, template) => setAttribute(self, "template", template),
  "substitute(mapping?, /, **kws)": (self, mapping, keywords) =>
    substitute(self, ({ name, start, written }) => {
      if (name !== undefined) return str(lookUp(name, mapping, keywords));
      throw invalidPlaceholder(setting(self, "template").slice(0, start) + written);
    }),
  "safe_substitute(mapping?, /, **kws)": (self, mapping, keywords) =>
    substitute(self, ({ name, written }) => {
      try {
        return name === undefined ? written : str(lookUp(name, mapping, keywords));
      } catch (thrown) {
        if (isError(thrown, errors.KeyError)) return written;
        throw thrown;
      }
    }),
  "is_valid()": (self) =>
    [...placeholders(self)].every(({ name, isEscape }) => isEscape || name !== undefined),
  "get_identifiers()": (self) =>
    new PyList([...new Set([...placeholders(self)].flatMap(({ name }) => name ?? []))]),
});
