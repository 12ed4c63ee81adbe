import {
  asInt,
  asString,
  call,
  callMethod,
  defineMethods,
  functions,
  getAttribute,
  isTruthy,
  type Keywords,
  nativeModule,
  PyList,
  type PyObject,
  setAttribute,
  type Value,
} from "../../runtime/core";
import { isSpace, UNICODE_BLANKS } from "../../runtime/types/str/characters";
import { split, splitLines } from "../../runtime/types/str/split";
import { libraryClass } from "../support/classes";
import { type Options, wrap } from "./wrap";

/** The attributes of a TextWrapper, in the order of its parameters. */
const DEFAULTS: Record<string, Value> = {
  width: 70,
  initial_indent: "",
  subsequent_indent: "",
  expand_tabs: true,
  replace_whitespace: true,
  fix_sentence_endings: false,
  break_long_words: true,
  drop_whitespace: true,
  break_on_hyphens: true,
  tabsize: 8,
  max_lines: null,
  placeholder: " [...]",
};

/** Read at each use, since a script may change them in between. */
function optionsOf(wrapper: PyObject): Options {
  const read = (name: string): Value => getAttribute(wrapper, name);
  return {
    width: asInt(read("width")),
    initialIndent: asString(read("initial_indent"), "initial_indent"),
    subsequentIndent: asString(read("subsequent_indent"), "subsequent_indent"),
    expandsTabs: isTruthy(read("expand_tabs")),
    tabSize: asInt(read("tabsize")),
    replacesWhitespace: isTruthy(read("replace_whitespace")),
    fixesSentenceEndings: isTruthy(read("fix_sentence_endings")),
    breaksLongWords: isTruthy(read("break_long_words")),
    breaksOnHyphens: isTruthy(read("break_on_hyphens")),
    dropsWhitespace: isTruthy(read("drop_whitespace")),
    maxLines: read("max_lines") === null ? undefined : asInt(read("max_lines")),
    placeholder: asString(read("placeholder"), "placeholder"),
  };
}

const wrapperType = libraryClass("textwrap.TextWrapper");

defineMethods(wrapperType, {
  "__init__(width?, initial_indent?, subsequent_indent?, expand_tabs?, replace_whitespace?, fix_sentence_endings?, break_long_words?, drop_whitespace?, break_on_hyphens?, tabsize?, *, max_lines?, placeholder?)":
    (self, ...given) => {
      for (const [index, [name, fallback]] of Object.entries(DEFAULTS).entries())
        setAttribute(self, name, given[index] === undefined ? fallback : given[index]);
    },
  "wrap(text: str)": (self, text) => new PyList(wrap(text, optionsOf(self))),
  "fill(text)": (self, text) => callMethod("\n", "join", callMethod(self, "wrap", text)),
});

function wrapper(width: Value | undefined, options: Keywords): Value {
  return call(wrapperType, width === undefined ? [] : [width], options);
}

function commonStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}

function dedent(text: string): string {
  const lines = text.split("\n").map((line) => (/^[ \t]*$/.test(line) ? "" : line));
  const indents = lines.filter(Boolean).map((line) => line.slice(0, line.search(/[^ \t]/)));
  const margin = indents.reduce(commonStart, indents[0] ?? "");
  return lines.map((line) => line.slice(margin.length)).join("\n");
}

function indent(text: string, prefix: string, predicate: Value = null): string {
  const isChosen = (line: string): boolean =>
    predicate === null ? !isSpace(line) : isTruthy(call(predicate, [line]));
  return splitLines(text, true, UNICODE_BLANKS)
    .map((line) => (isChosen(line) ? prefix + line : line))
    .join("");
}

export default nativeModule("textwrap", {
  TextWrapper: wrapperType,
  ...functions({
    "wrap(text, width?, **kwargs)": (text, width, options) =>
      callMethod(wrapper(width, options), "wrap", text),
    "fill(text, width?, **kwargs)": (text, width, options) =>
      callMethod(wrapper(width, options), "fill", text),
    "shorten(text: str, width, **kwargs)": (text, width, options) => {
      const collapsed = split(text, undefined, -1, UNICODE_BLANKS).join(" ");
      return callMethod(wrapper(width, options.set("max_lines", 1)), "fill", collapsed);
    },
    "dedent(text: str)": dedent,
    "indent(text: str, prefix: str, predicate?)": indent,
  }),
});
