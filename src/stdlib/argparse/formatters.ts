// The classes for `formatter_class`. They decide widths and wrapping, and help.ts does the layout.
import {
  asInt,
  callMethod,
  defineMethods,
  getAttribute,
  str,
  toArray,
  type Value,
} from "../../runtime/core";
import { importModule } from "../../runtime/modules/import";
import { setAttributes, textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";
import textwrapModule from "../textwrap";
import { isPositional, SUPPRESS } from "./arguments";

const plain = libraryClass("argparse.HelpFormatter");
const rawDescription = libraryClass("argparse.RawDescriptionHelpFormatter", { bases: [plain] });
const rawText = libraryClass("argparse.RawTextHelpFormatter", { bases: [rawDescription] });
const withDefaults = libraryClass("argparse.ArgumentDefaultsHelpFormatter", { bases: [plain] });
const withTypes = libraryClass("argparse.MetavarTypeHelpFormatter", { bases: [plain] });

export const FORMATTER_CLASSES = [plain, rawDescription, rawText, withDefaults, withTypes];

function wrap(text: string, width: number): Value {
  return callMethod(textwrapModule, "wrap", text.replace(/[ \t-\r]+/g, " ").trim(), width);
}

function terminalColumns(): number {
  const size = callMethod(importModule("shutil"), "get_terminal_size");
  return asInt(getAttribute(size, "columns"));
}

defineMethods(plain, {
  "__init__(prog, indent_increment?: int, max_help_position?: int, width?: int | None)": (
    self,
    prog,
    step = 2,
    helpPosition = 24,
    width = terminalColumns() - 2,
  ) =>
    setAttributes(self, {
      _prog: prog,
      _indent_increment: step,
      _max_help_position: Math.min(helpPosition, Math.max(width - 20, 2 * step)),
      _width: width,
    }),
  "_split_lines(text: str, width: int)": (_, text, width) => wrap(text, width),
  "_fill_text(text: str, width: int, indent: str)": (_, text, width, indent) =>
    toArray(wrap(text, width - indent.length))
      .map((line) => indent + str(line))
      .join("\n"),
  "_get_help_string(action)": (_, action) => getAttribute(action, "help"),
  "_get_default_metavar_for_optional(action)": (_, action) => textOf(action, "dest").toUpperCase(),
  "_get_default_metavar_for_positional(action)": (_, action) => getAttribute(action, "dest"),
});

defineMethods(rawDescription, {
  "_fill_text(text: str, width, indent: str)": (_, text, _width, indent) =>
    text.replace(/.*\n|.+/g, (line) => indent + line),
});

defineMethods(rawText, {
  "_split_lines(text, width)": (_, text) => callMethod(text, "splitlines"),
});

defineMethods(withDefaults, {
  "_get_help_string(action)": (_, action) => {
    const [help, nargs] = [textOf(action, "help"), getAttribute(action, "nargs")];
    const canBeLeftOut = !isPositional(action) || nargs === "?" || nargs === "*";
    const showsDefault =
      canBeLeftOut && getAttribute(action, "default") !== SUPPRESS && !help.includes("%(default)");
    return showsDefault ? `${help} (default: %(default)s)` : help;
  },
});

function typeNameOf(_formatter: Value, action: Value): Value {
  return getAttribute(getAttribute(action, "type"), "__name__");
}

defineMethods(withTypes, {
  "_get_default_metavar_for_optional(action)": typeNameOf,
  "_get_default_metavar_for_positional(action)": typeNameOf,
});
