// Action, and the actions that `add_argument` knows by name.
import {
  add,
  call,
  callMethod,
  defineMethods,
  didYouMean,
  findAttribute,
  getAttribute,
  type Keywords,
  notImplementedError,
  PyList,
  type PyObject,
  type PyType,
  setAttribute,
  str,
  toArray,
  typeError,
  type Value,
  valueError,
} from "../../runtime/core";
import { currentStream } from "../../runtime/io/standard-streams";
import { keywordsOf, setAttributes, textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";
import { flagsOf, SUPPRESS } from "./arguments";
import { HelpWriter } from "./help";
import { reprWithFields } from "./namespace";

const FIELDS = [
  "option_strings",
  "dest",
  "nargs",
  "const",
  "default",
  "type",
  "choices",
  "required",
  "help",
  "metavar",
];
const COMMON_OPTIONS = ["option_strings", "dest", "default", "required", "help"];

export const actionClass = libraryClass("argparse.Action");

function initAction(
  action: PyObject,
  args: Value[],
  options: Keywords,
  accepted: string[] = FIELDS,
): void {
  const unknown = [...options.keys()].find((name) => !accepted.includes(name));
  if (unknown !== undefined) {
    throw typeError(
      `${action.type.name}.__init__() got an unexpected keyword argument '${unknown}'`,
      didYouMean(unknown, accepted) ?? `This kind of action takes no ${unknown}=. Leave it out.`,
    );
  }
  for (const [index, name] of FIELDS.entries()) {
    setAttribute(
      action,
      name,
      args[index] ?? options.get(name) ?? (name === "required" ? false : null),
    );
  }
}

defineMethods(actionClass, {
  "__init__(*args, **kwargs)": (self, args, options) => initAction(self, args, options),
  "__call__(parser, namespace, values, option_string?)": () => {
    throw notImplementedError(".__call__() not defined");
  },
  "__repr__()": (self) =>
    reprWithFields(
      self,
      FIELDS.map((name) => [name, getAttribute(self, name)]),
    ),
  "format_usage()": (self) => flagsOf(self)[0],
});

interface Occurrence {
  action: PyObject;
  parser: Value;
  values: Value;
  flag: Value;
  /** What the namespace has for it so far. */
  current: Value;
}

interface Behaviour {
  /** The options that it takes besides the common ones. Without any listed, it takes values. */
  options?: string[];
  defaults?: Record<string, Value>;
  /** Gives what to store, if anything. */
  run(occurrence: Occurrence): Value | undefined;
}

function checkTakesValues(action: PyObject): void {
  const nargs = getAttribute(action, "nargs");
  if (nargs === 0) {
    throw valueError(
      "nargs for store actions must be != 0; if you have nothing to store, actions such as store true or store const may be more appropriate",
    );
  }
  if (getAttribute(action, "const") !== null && nargs !== "?")
    throw valueError("nargs must be '?' to supply const");
}

function defineAction(name: string, { options, defaults = {}, run }: Behaviour): PyType<PyObject> {
  const cls = libraryClass(`argparse.${name}`, { bases: [actionClass] });
  defineMethods(cls, {
    "__init__(*args, **kwargs)": (self, args, given) => {
      initAction(self, args, given, options && [...COMMON_OPTIONS, ...options]);
      for (const [field, value] of Object.entries(defaults))
        setAttribute(self, field, given.has(field) ? (given.get(field) as Value) : value);
      if (options === undefined) checkTakesValues(self);
      else setAttribute(self, "nargs", 0);
    },
    "__call__(parser, namespace, values, option_string?)": (
      action,
      parser,
      namespace,
      values,
      flag = null,
    ) => {
      const dest = textOf(action, "dest");
      const result = run({
        action,
        parser,
        values,
        flag,
        current: findAttribute(namespace, dest) ?? null,
      });
      if (result !== undefined) setAttribute(namespace, dest, result);
    },
  });
  return cls;
}

/** A new list, so that a default is never changed. */
function extended(current: Value, more: Value[]): PyList {
  return new PyList([...toArray(current ?? ""), ...more]);
}

function constantOf({ action }: Occurrence): Value {
  return getAttribute(action, "const");
}

export const NAMED_ACTIONS = new Map<Value, PyType>(
  Object.entries({
    store: defineAction("_StoreAction", { run: ({ values }) => values }),
    store_const: defineAction("_StoreConstAction", {
      options: ["const", "metavar"],
      run: constantOf,
    }),
    store_true: defineAction("_StoreTrueAction", {
      options: [],
      defaults: { const: true, default: false },
      run: constantOf,
    }),
    store_false: defineAction("_StoreFalseAction", {
      options: [],
      defaults: { const: false, default: true },
      run: constantOf,
    }),
    append: defineAction("_AppendAction", {
      run: ({ current, values }) => extended(current, [values]),
    }),
    append_const: defineAction("_AppendConstAction", {
      options: ["const", "metavar"],
      run: (occurrence) => extended(occurrence.current, [constantOf(occurrence)]),
    }),
    extend: defineAction("_ExtendAction", {
      run: ({ current, values }) => extended(current, toArray(values)),
    }),
    count: defineAction("_CountAction", {
      options: [],
      run: ({ current }) => add(current ?? 0, 1),
    }),
    help: defineAction("_HelpAction", {
      options: [],
      defaults: { default: SUPPRESS },
      run: ({ parser }) => {
        callMethod(parser, "print_help");
        return callMethod(parser, "exit");
      },
    }),
    version: defineAction("_VersionAction", {
      options: ["version"],
      defaults: {
        default: SUPPRESS,
        version: null,
        help: "show program's version number and exit",
      },
      run: ({ action, parser }) => {
        const text = new HelpWriter(parser).paragraph(getAttribute(action, "version"));
        callMethod(parser, "_print_message", `${text}\n`, currentStream("stdout"));
        return callMethod(parser, "exit");
      },
    }),
  }),
);

export const booleanOptionalClass = libraryClass("argparse.BooleanOptionalAction", {
  bases: [actionClass],
});

defineMethods(booleanOptionalClass, {
  "__init__(*args, **kwargs)": (self, args, options) => {
    initAction(self, args, options);
    const flags = flagsOf(self).flatMap((flag) =>
      flag.startsWith("--") ? [flag, `--no-${flag.slice(2)}`] : flag,
    );
    setAttributes(self, { option_strings: new PyList(flags), nargs: 0 });
  },
  "__call__(parser, namespace, values, option_string?)": (
    self,
    _parser,
    namespace,
    _values,
    flag = "",
  ) => setAttribute(namespace, textOf(self, "dest"), !str(flag).startsWith("--no-")),
  "format_usage()": (self) => flagsOf(self).join(" | "),
});

/** The line for one command in the help of its parent. */
export function commandEntry(name: string, aliases: string[], help: Value): Value {
  const metavar = aliases.length === 0 ? name : `${name} (${aliases.join(", ")})`;
  return call(actionClass, [new PyList(), name], keywordsOf({ help, metavar }));
}
