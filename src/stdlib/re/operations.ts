// What can be done with a pattern, as its methods and the functions of the module share it.
import {
  bytesValue,
  callable,
  checkInterrupt,
  defineMethods,
  isCallable,
  iteratorType,
  PyIterator,
  PyList,
  PyTuple,
  strValue,
  typeError,
  typeName,
  type Value,
} from "../../runtime/core";
import { endOf, type Found, type Mode } from "./engine/regex";
import { Match } from "./match";
import { type Pattern, Search } from "./pattern";
import { expandTemplate, javaScriptNotation } from "./template";

export function findOne(search: Search, mode: Mode): Match | null {
  const found = search.first(mode);
  return found === undefined ? null : new Match(search, found, mode);
}

/** A `limit` of zero means every match. Gives the number that were visited. */
function eachMatch(search: Search, limit: number, visit: (found: Found) => void): number {
  let count = 0;
  let found = limit < 0 ? undefined : search.first();
  while (found !== undefined) {
    visit(found);
    if (++count === limit) break;
    checkInterrupt();
    found = search.after(found);
  }
  return count;
}

export function findAll(search: Search): PyList {
  const { pattern, sweep, subject } = search;
  if (sweep && pattern.regex.groupCount === 0) return new PyList(subject.text.match(sweep) ?? []);
  const items: Value[] = [];
  eachMatch(search, 0, (found) => {
    if (found.length <= 2) items.push(pattern.wrap(found[found.length - 1] ?? ""));
    else items.push(new PyTuple(found.slice(1).map((text) => pattern.wrap(text ?? ""))));
  });
  return new PyList(items);
}

export function split(pattern: Pattern, string: Value, limit: number = 0): PyList {
  const search = new Search(pattern, string);
  const { text } = search.subject;
  const { sweep } = search;
  if (sweep && limit === 0 && pattern.regex.groupCount === 0) return new PyList(text.split(sweep));
  const items: Value[] = [];
  let done = 0;
  eachMatch(search, limit, (found) => {
    items.push(pattern.wrap(text.slice(done, found.index)));
    for (let i = 1; i < found.length; i++) {
      const group = found[i];
      items.push(group === undefined ? null : pattern.wrap(group));
    }
    done = endOf(found);
  });
  items.push(pattern.wrap(text.slice(done)));
  return new PyList(items);
}

function replacementText(pattern: Pattern, value: Value, position: number): string {
  const text = value === null ? "" : pattern.ownText(value);
  if (text !== undefined) return text;
  const expected = pattern.isBytes ? "a bytes-like object," : "str instance,";
  throw typeError(
    `sequence item ${position}: expected ${expected} ${typeName(value)} found`,
    "A replacement must be text. Convert it with str(...).",
  );
}

/** Gives the new text, and the number of replacements. */
export function substitute(
  pattern: Pattern,
  replacement: Value,
  string: Value,
  limit: number = 0,
): [result: Value, count: number] {
  const written = pattern.ownText(replacement);
  const template = written === undefined ? undefined : pattern.template(written);
  const func =
    template === undefined && isCallable(replacement) ? callable(replacement) : undefined;
  if (func === undefined && (strValue(replacement) ?? bytesValue(replacement)) === undefined)
    throw typeError(`decoding to str: need a bytes-like object, ${typeName(replacement)} found`);

  const search = new Search(pattern, string);
  const { text } = search.subject;
  let result = "";
  let done = 0;
  // CPython joins a list of pieces at the end, and its error names the place in that list.
  let pieces = 0;
  const count = eachMatch(search, limit, (found) => {
    if (found.index > done) pieces++;
    result += text.slice(done, found.index);
    if (template !== undefined) result += expandTemplate(template, found);
    else {
      const value = func ? func.call1(new Match(search, found)) : replacement;
      result += replacementText(pattern, value, pieces++);
    }
    done = endOf(found);
  });
  return [pattern.wrap(result + text.slice(done)), count];
}

/** `sub`, which need not count. */
export function replace(
  pattern: Pattern,
  replacement: Value,
  string: Value,
  limit: number = 0,
): Value {
  if (
    typeof replacement === "string" &&
    typeof string === "string" &&
    limit === 0 &&
    !pattern.isBytes
  ) {
    const notation = javaScriptNotation(pattern.template(replacement));
    const { sweep } = new Search(pattern, string);
    if (sweep && notation !== undefined) return string.replace(sweep, notation);
  }
  return substitute(pattern, replacement, string, limit)[0];
}

/** What `finditer` and `scanner` give: each match starts where the one before it ended. */
export class Scanner extends PyIterator {
  private previous: Found | undefined = undefined;
  private isFinished = false;

  constructor(private readonly search: Search) {
    super();
  }

  next(mode: Mode = "search"): Match | undefined {
    if (this.isFinished) return undefined;
    const { search, previous } = this;
    this.previous = previous === undefined ? search.first(mode) : search.after(previous, mode);
    this.isFinished = this.previous === undefined;
    return this.previous && new Match(search, this.previous, mode);
  }
}

defineMethods(iteratorType("callable_iterator", Scanner), {
  "match()": (self) => self.next("match"),
  "search()": (self) => self.next("search"),
});
