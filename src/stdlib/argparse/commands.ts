// Subcommands: what `add_subparsers` gives.
import {
  attributesOf,
  call,
  callMethod,
  contains,
  defineMethods,
  getAttribute,
  getItem,
  hasType,
  type Keywords,
  PyDict,
  PyList,
  type PyObject,
  setAttribute,
  setItem,
  str,
  toArray,
  type Value,
} from "../../runtime/core";
import { setAttributes, textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";
import { actionClass, commandEntry } from "./actions";
import { argumentError, listOf, PARSER, SUPPRESS } from "./arguments";
import { HelpWriter } from "./help";
import { UNRECOGNIZED } from "./parse";

export const commandsClass = libraryClass("argparse._SubParsersAction", { bases: [actionClass] });

function take(options: Keywords, name: string): Value | undefined {
  const value = options.get(name);
  options.delete(name);
  return value;
}

export function addCommands(parser: PyObject, options: Keywords): Value {
  if (listOf(parser, "_actions").some((action) => hasType(action, commandsClass))) {
    callMethod(parser, "error", "cannot have multiple subparser arguments");
  }
  const [title, description] = [take(options, "title"), take(options, "description")];
  const group =
    title === undefined && description === undefined
      ? getAttribute(parser, "_positionals")
      : callMethod(parser, "add_argument_group", title ?? "subcommands", description ?? null);
  const prefix = take(options, "prog") ?? new HelpWriter(parser).commandPrefix();
  const parserClass = take(options, "parser_class") ?? parser.type;
  const dest = take(options, "dest") ?? SUPPRESS;
  options.set("nargs", PARSER).set("choices", new PyDict());
  const action = call(take(options, "action") ?? commandsClass, [new PyList(), dest], options);
  setAttributes(action, {
    _prog_prefix: prefix,
    _parser_class: parserClass,
    _choices_actions: new PyList(),
  });
  return callMethod(group, "_add_action", action);
}

defineMethods(commandsClass, {
  "add_parser(name: str, **kwargs)": (self, name, options) => {
    const choices = getAttribute(self, "choices");
    const aliases = toArray(take(options, "aliases") ?? "").map(str);
    const taken = [name, ...aliases].find((each) => contains(choices, each));
    if (taken !== undefined) {
      throw argumentError(self, `conflicting subparser${taken === name ? "" : " alias"}: ${taken}`);
    }
    const help = take(options, "help");
    if (help !== undefined)
      listOf(self, "_choices_actions").push(commandEntry(name, aliases, help));
    options.set("prog", options.get("prog") ?? `${textOf(self, "_prog_prefix")} ${name}`);
    const parser = call(getAttribute(self, "_parser_class"), [], options);
    for (const each of [name, ...aliases]) setItem(choices, each, parser);
    return parser;
  },
  "__call__(parser, namespace, values, option_string?)": (self, _, namespace, values) => {
    const [name, ...rest] = toArray(values);
    if (getAttribute(self, "dest") !== SUPPRESS)
      setAttribute(namespace, textOf(self, "dest"), name);
    const parser = getItem(getAttribute(self, "choices"), name);
    const [parsed, unknown] = toArray(
      callMethod(parser, "parse_known_args", new PyList(rest), null),
    );
    for (const [key, value] of attributesOf(parsed as PyObject).entries())
      setAttribute(namespace, str(key), value);
    setAttribute(namespace, UNRECOGNIZED, unknown);
  },
});
