// Declaring arguments, on a parser or on one of its groups.
import {
  call,
  callMethod,
  defineMethods,
  getAttribute,
  hasType,
  isCallable,
  type Keywords,
  type PyDict,
  PyList,
  type PyObject,
  type PyType,
  repr,
  setAttribute,
  str,
  typeError,
  type Value,
  valueError,
} from "../../runtime/core";
import { isSet, setAttributes, textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";
import { NAMED_ACTIONS } from "./actions";
import { argumentError, flagsOf, isPositional, listOf, valuesText } from "./arguments";

export const containerClass = libraryClass("argparse._ActionsContainer");
export const groupClass = libraryClass("argparse._ArgumentGroup", { bases: [containerClass] });
export const exclusiveGroupClass = libraryClass("argparse._MutuallyExclusiveGroup", {
  bases: [groupClass],
});

function parserOf(container: Value): Value {
  return hasType(container, groupClass)
    ? parserOf(getAttribute(container, "_container"))
    : container;
}

export function defaultsOf(container: Value): PyDict {
  return getAttribute(parserOf(container), "_defaults") as PyDict;
}

function describePositional(name: Value, options: Keywords): void {
  if (options.has("dest")) throw valueError("dest supplied twice for positional argument");
  if (options.has("required")) {
    throw typeError(
      "'required' is an invalid argument for positionals",
      "Leave it out. To make the argument optional, pass nargs='?'.",
    );
  }
  const nargs = options.get("nargs");
  const isOptional = nargs === "?" || (nargs === "*" && options.has("default"));
  if (!isOptional) options.set("required", true);
  options.set("dest", name).set("option_strings", new PyList());
}

function describeOption(flags: string[], prefixes: string, options: Keywords): void {
  const stray = flags.find((flag) => !prefixes.includes(flag[0]));
  if (stray !== undefined) {
    throw valueError(
      `invalid option string ${repr(stray)}: must start with a character ${repr(prefixes)}`,
      "An option's names all start with a dash, and a positional argument has only one name.",
    );
  }
  options.set("option_strings", new PyList(flags));
  if ((options.get("dest") ?? null) !== null) return;
  const chosen = flags.find((flag) => prefixes.includes(flag[1])) ?? flags[0] ?? "";
  const start = [...chosen].findIndex((character) => !prefixes.includes(character));
  if (start < 0) throw valueError(`dest= is required for options like ${repr(chosen)}`);
  options.set("dest", chosen.slice(start).replaceAll("-", "_"));
}

function addArgument(container: PyObject, names: Value[], options: Keywords): Value {
  const parser = parserOf(container);
  const prefixes = textOf(parser, "prefix_chars");
  if (names.length === 1 && !prefixes.includes(str(names[0])[0]))
    describePositional(names[0], options);
  else describeOption(names.map(str), prefixes, options);

  const preset =
    defaultsOf(parser).get(options.get("dest") as Value) ??
    getAttribute(parser, "argument_default");
  if (!options.has("default") && preset !== null) options.set("default", preset);
  const kind = options.get("action") ?? "store";
  options.delete("action");
  const cls = NAMED_ACTIONS.get(kind) ?? kind;
  if (!isCallable(cls)) {
    throw valueError(
      `unknown action "${str(kind)}"`,
      `Use one of: ${[...NAMED_ACTIONS.keys()].join(", ")}.`,
    );
  }
  const action = call(cls, [], options);
  const type = getAttribute(action, "type");
  if (type !== null && !isCallable(type)) {
    throw valueError(
      `${repr(type)} is not callable`,
      "Name the type without quotes, as in type=int.",
    );
  }
  // This fails now, rather than at --help, on a wrong nargs or metavar.
  valuesText(action, "");
  return callMethod(container, "_add_action", action);
}

function resolveConflicts(parser: Value, action: Value): void {
  const flags = flagsOf(action);
  const rivals = listOf(parser, "_actions").filter((other) =>
    flagsOf(other).some((flag) => flags.includes(flag)),
  );
  if (rivals.length > 0 && getAttribute(parser, "conflict_handler") !== "resolve") {
    const shared = flags.filter((flag) => rivals.flatMap(flagsOf).includes(flag));
    throw argumentError(
      action,
      `conflicting option string${shared.length > 1 ? "s" : ""}: ${shared.join(", ")}`,
    );
  }
  for (const rival of rivals) {
    const kept = flagsOf(rival).filter((flag) => !flags.includes(flag));
    setAttribute(rival, "option_strings", new PyList(kept));
    if (kept.length > 0) continue;
    const lists = listOf(parser, "_action_groups").map((group) => listOf(group, "_group_actions"));
    for (const list of [listOf(parser, "_actions"), ...lists]) {
      if (list.includes(rival)) list.splice(list.indexOf(rival), 1);
    }
  }
}

function addGroup(
  container: Value,
  cls: PyType,
  listName: string,
  fields: Record<string, Value>,
): Value {
  const group = call(cls);
  setAttributes(group, { _container: container, _group_actions: new PyList(), ...fields });
  listOf(parserOf(container), listName).push(group);
  return group;
}

defineMethods(containerClass, {
  "add_argument(*args, **kwargs)": addArgument,
  "_add_action(action)": (parser, action) =>
    callMethod(
      getAttribute(parser, isPositional(action) ? "_positionals" : "_optionals"),
      "_add_action",
      action,
    ),
  "add_argument_group(title?, description?)": (self, title = null, description = null) =>
    addGroup(self, groupClass, "_action_groups", { title, description }),
  "add_mutually_exclusive_group(*, required?)": (self, required = false) =>
    addGroup(self, exclusiveGroupClass, "_mutually_exclusive_groups", { required }),
  "set_defaults(**kwargs)": (self, defaults) => {
    for (const [name, value] of defaults) defaultsOf(self).set(name, value);
    for (const action of listOf(parserOf(self), "_actions")) {
      const value = defaults.get(textOf(action, "dest"));
      if (value !== undefined) setAttribute(action, "default", value);
    }
  },
  "get_default(dest)": (self, dest) => {
    const declared = listOf(parserOf(self), "_actions")
      .filter((action) => getAttribute(action, "dest") === dest)
      .map((action) => getAttribute(action, "default"));
    return declared.find((value) => value !== null) ?? defaultsOf(self).get(dest);
  },
});

defineMethods(groupClass, {
  "_add_action(action)": (self, action) => {
    resolveConflicts(parserOf(self), action);
    listOf(parserOf(self), "_actions").push(action);
    listOf(self, "_group_actions").push(action);
    return action;
  },
});

defineMethods(exclusiveGroupClass, {
  "_add_action(action)": (self, action) => {
    if (isSet(action, "required")) {
      throw valueError(
        "mutually exclusive arguments must be optional",
        "Pass required=True to the group instead.",
      );
    }
    listOf(self, "_group_actions").push(
      callMethod(getAttribute(self, "_container"), "_add_action", action),
    );
    return action;
  },
});

/** Gives a parser the arguments of one of its `parents`. */
export function inheritArguments(parser: Value, parent: Value): void {
  const homes = new Map<Value, Value>();
  for (const group of listOf(parent, "_action_groups")) {
    const title = getAttribute(group, "title");
    const home =
      listOf(parser, "_action_groups").find((own) => getAttribute(own, "title") === title) ??
      callMethod(parser, "add_argument_group", title, getAttribute(group, "description"));
    for (const action of listOf(group, "_group_actions")) homes.set(action, home);
  }
  for (const action of listOf(parent, "_actions"))
    callMethod(homes.get(action) ?? parser, "_add_action", action);
  listOf(parser, "_mutually_exclusive_groups").push(
    ...listOf(parent, "_mutually_exclusive_groups"),
  );
  for (const [name, value] of defaultsOf(parent).entries()) defaultsOf(parser).set(name, value);
}
