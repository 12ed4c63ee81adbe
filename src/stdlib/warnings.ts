import {
  addMembers,
  call,
  callMethod,
  defineMethods,
  errors,
  exception,
  functions,
  getAttribute,
  getOwn,
  hasType,
  isSubclass,
  isTruthy,
  nativeFunction,
  nativeModule,
  PyList,
  type PyModule,
  type PyObject,
  type PyTuple,
  PyType,
  repr,
  str,
  toArray,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
} from "../runtime/core";
import { currentStream } from "../runtime/io/standard-streams";
import { importModule } from "../runtime/modules/import";
import { currentCaller } from "../runtime/support/caller";
import { isSet, setAttributes, textOf } from "./support/attributes";
import { libraryClass } from "./support/classes";
import { sourceLine } from "./traceback/source";

const ACTIONS = ["error", "ignore", "always", "default", "module", "once"];

interface Place {
  filename: string;
  line: number;
  module: string;
}

/** The warnings that are not to be shown again. Changing the filters forgets them. */
const shown = new Set<string>();

function filters(): PyList {
  return getAttribute(warningsModule, "filters") as PyList;
}

function addFilter(entry: [action: string, ...rest: Value[]], isLast: boolean = false): void {
  if (!ACTIONS.includes(entry[0])) {
    const hint = `Use one of: ${ACTIONS.join(", ")}.`;
    throw exception(errors.AssertionError, [`invalid action: ${repr(entry[0])}`], hint);
  }
  const filter = tuple(...entry);
  if (isLast) filters().items.push(filter);
  else filters().items.unshift(filter);
  shown.clear();
}

function pattern(text: string, flags: number): Value {
  return text === "" ? null : callMethod(importModule("re"), "compile", text, flags);
}

function fits(matcher: Value, text: string): boolean {
  if (typeof matcher === "string") return matcher === text;
  return matcher === null || isTruthy(callMethod(matcher, "match", text));
}

function actionFor(warning: Value, place: Place): Value {
  const filter = (toArray(filters()) as PyTuple[]).find(({ items }) => {
    const [, message, category, module, line] = items;
    const isHere = fits(module, place.module) && (line === 0 || line === place.line);
    return isHere && fits(message, str(warning)) && isSubclass(typeOf(warning), category);
  });
  return filter?.items[0] ?? "default";
}

function warningOf(message: Value, category: Value): Value {
  if (hasType(message, errors.Warning)) return message;
  const cls = category ?? errors.UserWarning;
  if (cls instanceof PyType && cls.isSubtypeOf(errors.Warning)) return call(cls, [message]);
  throw typeError(`category must be a Warning subclass, not '${typeName(cls)}'`);
}

function issue(warning: Value, place: Place): void {
  const action = actionFor(warning, place);
  if (action === "ignore") return;
  if (action === "error") throw warning;
  const scope = action === "once" ? [] : [place.module, action === "module" ? 0 : place.line];
  const key = JSON.stringify([typeName(warning), str(warning), ...scope]);
  if (action !== "always" && shown.has(key)) return;
  shown.add(key);
  callMethod(warningsModule, "showwarning", warning, typeOf(warning), place.filename, place.line);
}

function callerPlace(): Place {
  const caller = currentCaller();
  if (caller === undefined) return { filename: "sys", line: 1, module: "sys" };
  const { path, globals } = caller.code.unit;
  return { filename: path, line: caller.line, module: str(getOwn(globals, "__name__") ?? "") };
}

function warn(message: Value, category: Value = null, stackLevel: number = 1): void {
  const place = callerPlace();
  // Who called the caller is unknown. It is most often the main script, which sees more warnings.
  issue(warningOf(message, category), stackLevel > 1 ? { ...place, module: "__main__" } : place);
}

const messageClass = libraryClass("warnings.WarningMessage");
const catcherClass = libraryClass("warnings.catch_warnings");
const restorers = new WeakMap<PyObject, Record<string, Value>>();

function recorder(log: PyList): Value {
  return nativeFunction(
    "showwarning(message, category, filename, lineno, file?, line?)",
    (message, category, filename, lineno, file = null, line = null) => {
      const entry = call(messageClass);
      setAttributes(entry, { message, category, filename, lineno, file, line, source: null });
      log.items.push(entry);
    },
  );
}

defineMethods(catcherClass, {
  "__init__(*, record?, module?, action?, category?, lineno?, append?)": (
    self,
    record = false,
    _module,
    action = null,
    category = errors.Warning,
    line = 0,
    append = false,
  ) => setAttributes(self, { _record: record, _filter: tuple(action, category, line, append) }),
  "__enter__()": (self) => {
    const showwarning = getAttribute(warningsModule, "showwarning");
    restorers.set(self, { filters: filters(), showwarning });
    addMembers(warningsModule, { filters: new PyList(toArray(filters())) });
    shown.clear();
    const filter = toArray(getAttribute(self, "_filter"));
    if (filter[0] !== null) callMethod(warningsModule, "simplefilter", ...filter);
    if (!isSet(self, "_record")) return null;
    const log = new PyList();
    addMembers(warningsModule, { showwarning: recorder(log) });
    return log;
  },
  "__exit__(*details)": (self) => {
    addMembers(warningsModule, restorers.get(self) ?? {});
    shown.clear();
  },
});

const IGNORE_CASE = 2;
const HIDDEN_BY_DEFAULT = [
  errors.DeprecationWarning,
  errors.PendingDeprecationWarning,
  errors.ImportWarning,
  errors.ResourceWarning,
];

const warningsModule: PyModule = nativeModule("warnings", {
  filters: new PyList([
    tuple("default", null, errors.DeprecationWarning, "__main__", 0),
    ...HIDDEN_BY_DEFAULT.map((category) => tuple("ignore", null, category, null, 0)),
  ]),
  WarningMessage: messageClass,
  catch_warnings: catcherClass,
  ...functions({
    "warn(message, category?, stacklevel?: int, source?)": warn,
    "warn_explicit(message, category, filename: str, lineno: int, module?: str | None, registry?)":
      (message, category, filename, line, module = moduleOfFile(filename)) =>
        issue(warningOf(message, category), { filename, line, module }),
    "filterwarnings(action: str, message?: str, category?, module?: str, lineno?: int, append?: bool)":
      (action, message = "", category = errors.Warning, module = "", line = 0, isLast) =>
        addFilter(
          [action, pattern(message, IGNORE_CASE), category, pattern(module, 0), line],
          isLast,
        ),
    "simplefilter(action: str, category?, lineno?: int, append?: bool)": (
      action,
      category = errors.Warning,
      line = 0,
      isLast,
    ) => addFilter([action, null, category, null, line], isLast),
    "resetwarnings()": () => {
      filters().items = [];
      shown.clear();
    },
    "formatwarning(message, category, filename: str, lineno: int, line?: str | None)": (
      message,
      category,
      filename,
      number,
      line = sourceLine(filename, number),
    ) => {
      const heading = `${filename}:${number}: ${textOf(category, "__name__")}: ${str(message)}\n`;
      return line === "" ? heading : `${heading}  ${line.trim()}\n`;
    },
    "showwarning(message, category, filename, lineno, file?, line?)": (
      message,
      category,
      filename,
      number,
      file,
      line = null,
    ) => {
      const details = [message, category, filename, number, line];
      const text = callMethod(warningsModule, "formatwarning", ...details);
      callMethod(file ?? currentStream("stderr"), "write", text);
    },
  }),
});

/** So that a filter on a package's name fits the warnings from its files. */
function moduleOfFile(filename: string): string {
  const installed = /-packages[\\/](.*)\.py$/.exec(filename);
  return installed === null ? filename.replace(/\.py$/, "") : installed[1].replace(/[\\/]/g, ".");
}

export default warningsModule;
