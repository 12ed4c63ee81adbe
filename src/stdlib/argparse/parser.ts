import { basename } from "node:path";
import {
  call,
  callMethod,
  defineMethods,
  errors,
  getAttribute,
  isError,
  isTruthy,
  PyDict,
  PyList,
  type PyObject,
  str,
  toArray,
  tuple,
  type Value,
} from "../../runtime/core";
import { currentStream } from "../../runtime/io/standard-streams";
import { sysModule } from "../../runtime/modules/sys";
import { disk } from "../../runtime/system/disk";
import { isSet, keywordsOf, setAttributes, textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";
import { argumentError, argumentErrorClass, SUPPRESS } from "./arguments";
import { addCommands } from "./commands";
import { FORMATTER_CLASSES } from "./formatters";
import { containerClass, inheritArguments } from "./groups";
import { HelpWriter } from "./help";
import { namespaceClass, reprWithFields } from "./namespace";
import { Parsing } from "./parse";

/** The parameters of `ArgumentParser`, in order, with their defaults. */
const SETTINGS: Record<string, Value> = {
  prog: null,
  usage: null,
  description: null,
  epilog: null,
  parents: tuple(),
  formatter_class: FORMATTER_CLASSES[0],
  prefix_chars: "-",
  fromfile_prefix_chars: null,
  argument_default: null,
  conflict_handler: "error",
  add_help: true,
  allow_abbrev: true,
  exit_on_error: true,
};
const SHOWN_SETTINGS = [
  "prog",
  "usage",
  "description",
  "formatter_class",
  "conflict_handler",
  "add_help",
];
const USAGE_STATUS = 2;

export const parserClass = libraryClass("argparse.ArgumentParser", { bases: [containerClass] });

function commandLine(): string[] {
  return toArray(getAttribute(sysModule, "argv")).map(str);
}

function initParser(parser: PyObject, given: (Value | undefined)[]): void {
  const entries = Object.entries(SETTINGS).map(([name, usual], index) => [
    name,
    given[index] ?? usual,
  ]);
  const { parents, ...settings } = Object.fromEntries(entries);
  setAttributes(parser, {
    ...settings,
    prog: settings.prog ?? basename(commandLine()[0] ?? ""),
    _actions: new PyList(),
    _action_groups: new PyList(),
    _mutually_exclusive_groups: new PyList(),
    _defaults: new PyDict(),
  });
  setAttributes(parser, {
    _positionals: callMethod(parser, "add_argument_group", "positional arguments"),
    _optionals: callMethod(parser, "add_argument_group", "options"),
  });
  if (isSet(parser, "add_help")) {
    const prefixes = textOf(parser, "prefix_chars");
    const dash = prefixes.includes("-") ? "-" : prefixes[0];
    const options = keywordsOf({
      action: "help",
      default: SUPPRESS,
      help: "show this help message and exit",
    });
    call(getAttribute(parser, "add_argument"), [`${dash}h`, `${dash}${dash}help`], options);
  }
  for (const parent of toArray(parents)) inheritArguments(parser, parent);
}

/** Replaces each `@file` with the lines of that file. */
function withFileArguments(parser: PyObject, texts: string[]): string[] {
  const prefixes = str(getAttribute(parser, "fromfile_prefix_chars") ?? "");
  return texts.flatMap((text) => {
    if (text === "" || !prefixes.includes(text[0])) return text;
    try {
      const lines = toArray(callMethod(disk.readFile(text.slice(1)).toString(), "splitlines"));
      const words = lines.flatMap((line) =>
        toArray(callMethod(parser, "convert_arg_line_to_args", line)),
      );
      return withFileArguments(parser, words.map(str));
    } catch (thrown) {
      throw isError(thrown, errors.OSError) ? argumentError(null, str(thrown)) : thrown;
    }
  });
}

function parseKnown(parser: PyObject, args: Value, given: Value, isIntermixed: boolean): Value {
  const texts = args === null ? commandLine().slice(1) : toArray(args).map(str);
  const namespace = given ?? call(namespaceClass);
  try {
    const unknown = new Parsing(parser, namespace).run(
      withFileArguments(parser, texts),
      isIntermixed,
    );
    return tuple(namespace, new PyList(unknown));
  } catch (thrown) {
    if (!isError(thrown, argumentErrorClass) || !isSet(parser, "exit_on_error")) throw thrown;
    return callMethod(parser, "error", str(thrown));
  }
}

function parseAll(parser: PyObject, method: string, args: Value, given: Value): Value {
  const [namespace, unknown] = toArray(callMethod(parser, method, args, given));
  if (isTruthy(unknown))
    callMethod(parser, "error", `unrecognized arguments: ${toArray(unknown).join(" ")}`);
  return namespace;
}

function print(parser: PyObject, method: string, file: Value | undefined): void {
  callMethod(parser, "_print_message", callMethod(parser, method), file ?? currentStream("stdout"));
}

defineMethods(parserClass, {
  "__init__(prog?, usage?, description?, epilog?, parents?, formatter_class?, prefix_chars?, fromfile_prefix_chars?, argument_default?, conflict_handler?, add_help?, allow_abbrev?, exit_on_error?)":
    (self, ...given) => initParser(self, given),
  "__repr__()": (self) =>
    reprWithFields(
      self,
      SHOWN_SETTINGS.map((name) => [name, getAttribute(self, name)]),
    ),
  "add_subparsers(**kwargs)": addCommands,
  "parse_known_args(args?, namespace?)": (self, args = null, namespace = null) =>
    parseKnown(self, args, namespace, false),
  "parse_known_intermixed_args(args?, namespace?)": (self, args = null, namespace = null) =>
    parseKnown(self, args, namespace, true),
  "parse_args(args?, namespace?)": (self, args = null, namespace = null) =>
    parseAll(self, "parse_known_args", args, namespace),
  "parse_intermixed_args(args?, namespace?)": (self, args = null, namespace = null) =>
    parseAll(self, "parse_known_intermixed_args", args, namespace),
  "convert_arg_line_to_args(arg_line)": (_, line) => new PyList([line]),
  "format_usage()": (self) => new HelpWriter(self).usage().replace(/(.)\n*$/, "$1\n"),
  "format_help()": (self) => new HelpWriter(self).help(),
  "print_usage(file?)": (self, file) => print(self, "format_usage", file),
  "print_help(file?)": (self, file) => print(self, "format_help", file),
  "_print_message(message, file?)": (_, message, file) => {
    if (isTruthy(message)) callMethod(file ?? currentStream("stderr"), "write", message);
  },
  "exit(status?, message?)": (self, status = 0, message = null) => {
    callMethod(self, "_print_message", message, currentStream("stderr"));
    throw call(errors.SystemExit, [status]);
  },
  "error(message)": (self, message) => {
    callMethod(self, "print_usage", currentStream("stderr"));
    callMethod(self, "exit", USAGE_STATUS, `${textOf(self, "prog")}: error: ${str(message)}\n`);
  },
});
