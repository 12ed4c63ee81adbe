import {
  asInt,
  attributesOf,
  call,
  callMethod,
  currentException,
  defineMethods,
  defineProperties,
  defineValues,
  dictOf,
  getAttribute,
  intValue,
  isTruthy,
  type Keywords,
  keyError,
  mappingEntries,
  PyException,
  PyList,
  type PyObject,
  PyTuple,
  type PyType,
  repr,
  setAttribute,
  setItem,
  str,
  strValue,
  toArray,
  tuple,
  typeError,
  type Value,
} from "../../runtime/core";
import { currentCaller } from "../../runtime/support/caller";
import { isSet, setAttributes, textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";
import { exclude, filtererClass, include } from "./filters";
import { lastResort } from "./handlers";
import { asLevel, LEVEL_METHODS, LEVELS, levelName } from "./levels";
import { recordClass } from "./record";
import { registry } from "./registry";

export const loggerClass = libraryClass("logging.Logger", { bases: [filtererClass] });
export const rootLoggerClass = libraryClass("logging.RootLogger", { bases: [loggerClass] });
export const adapterClass = libraryClass("logging.LoggerAdapter");

/** What scripts may replace. */
export const factories: { logger: Value; record: Value } = {
  logger: loggerClass,
  record: recordClass,
};

function nearestAncestor(name: string): Value {
  const dot = name.lastIndexOf(".");
  if (dot < 0) return root;
  return registry.loggers.get(name.slice(0, dot)) ?? nearestAncestor(name.slice(0, dot));
}

export function getLogger(given: Value = null): Value {
  if (!isTruthy(given) || given === "root") return root;
  const name = strValue(given);
  if (name === undefined) throw typeError("A logger name must be a string");
  const known = registry.loggers.get(name);
  if (known !== undefined) return known;
  const logger = call(factories.logger, [name]);
  registry.loggers.set(name, logger);
  for (const [other, each] of registry.loggers.entries()) {
    const isAffected = `${str(other)}.`.startsWith(`${name}.`);
    if (isAffected) setAttribute(each, "parent", nearestAncestor(str(other)));
  }
  return logger;
}

function effectiveLevel(logger: Value): number {
  return logger === null
    ? LEVELS.NOTSET
    : asInt(getAttribute(logger, "level")) || effectiveLevel(getAttribute(logger, "parent"));
}

/** Its own, and those of the ancestors that its records reach. */
function handlersOf(logger: Value): Value[] {
  if (logger === null) return [];
  const inherited = isSet(logger, "propagate") ? handlersOf(getAttribute(logger, "parent")) : [];
  return [...toArray(getAttribute(logger, "handlers")), ...inherited];
}

function exceptionDetails(given: Value): Value {
  if (given instanceof PyTuple || !isTruthy(given)) return given;
  const error = given instanceof PyException ? given : currentException();
  return tuple(error?.type ?? null, error, error?.traceback ?? null);
}

function describe(self: PyObject): string {
  const level = levelName(callMethod(self, "getEffectiveLevel"));
  return `<${self.type.name} ${textOf(self, "name")} (${level})>`;
}

/** Gives a class `debug`, `info` and the rest, which all go through `log`. */
function defineLevelMethods(
  cls: PyType<PyObject>,
  log: (self: PyObject, level: number, message: Value, args: Value[], options: Keywords) => Value,
): void {
  for (const [name, level] of Object.entries(LEVEL_METHODS)) {
    const declaration = `${name}(msg, *args, **kwargs)` as "info(msg, *args, **kwargs)";
    defineMethods<PyObject, typeof declaration>(cls, {
      [declaration]: (self: PyObject, message: Value, args: Value[], options: Keywords) => {
        if (name === "exception" && !options.has("exc_info")) options.set("exc_info", true);
        return log(self, level, message, args, options);
      },
    });
  }
}

function log(
  logger: PyObject,
  level: Value,
  message: Value,
  args: Value[],
  options: Keywords,
): Value {
  if (intValue(level) === undefined) throw typeError("level must be an integer");
  if (!isTruthy(callMethod(logger, "isEnabledFor", level))) return null;
  return call(getAttribute(logger, "_log"), [level, message, new PyTuple(args)], options);
}

defineLevelMethods(loggerClass, log);
defineMethods(loggerClass, {
  "__init__(name, level?)": (self, name, level = LEVELS.NOTSET) =>
    setAttributes(self, {
      filters: new PyList(),
      name,
      level: asLevel(level),
      parent: null,
      propagate: true,
      handlers: new PyList(),
      disabled: false,
    }),
  "__repr__()": describe,
  "setLevel(level)": (self, level) => setAttribute(self, "level", asLevel(level)),
  "getEffectiveLevel()": effectiveLevel,
  "isEnabledFor(level: int)": (self, level) =>
    level > registry.disabledUpTo && level >= effectiveLevel(self) && !isSet(self, "disabled"),
  "getChild(suffix: str)": (self, suffix) =>
    getLogger(self === root ? suffix : `${textOf(self, "name")}.${suffix}`),
  "addHandler(hdlr)": (self, handler) => include(self, "handlers", handler),
  "removeHandler(hdlr)": (self, handler) => exclude(self, "handlers", handler),
  "hasHandlers()": (self) => handlersOf(self).length > 0,
  "log(level, msg, *args, **kwargs)": log,
  "findCaller(stack_info?, stacklevel?)": () => {
    const caller = currentCaller();
    return caller === undefined
      ? tuple("(unknown file)", 0, "(unknown function)", null)
      : tuple(caller.code.unit.path, caller.line, caller.code.info.name, null);
  },
  "_log(level, msg, args, exc_info?, extra?, stack_info?, stacklevel?)": (
    self,
    level,
    message,
    args,
    excInfo = null,
    extra = null,
  ) => {
    const [path, line, func, stack] = toArray(callMethod(self, "findCaller"));
    const place = [getAttribute(self, "name"), level, path, line];
    const details = [message, args, exceptionDetails(excInfo), func, extra, stack];
    callMethod(self, "handle", callMethod(self, "makeRecord", ...place, ...details));
  },
  "makeRecord(name, level, fn, lno, msg, args, exc_info, func?, extra?, sinfo?)": (
    _,
    name,
    level,
    path,
    line,
    message,
    args,
    excInfo,
    func = null,
    extra = null,
    stack = null,
  ) => {
    const record = call(factories.record, [
      name,
      level,
      path,
      line,
      message,
      args,
      excInfo,
      func,
      stack,
    ]);
    const fields = attributesOf(record as PyObject);
    for (const [key, value] of mappingEntries(extra) ?? []) {
      if (key === "message" || key === "asctime" || fields.has(key)) {
        throw keyError(
          `Attempt to overwrite ${repr(key)} in LogRecord`,
          "Give it another name in extra=.",
        );
      }
      fields.set(key, value);
    }
    return record;
  },
  "handle(record)": (self, record) => {
    const passes = !isSet(self, "disabled") && isTruthy(callMethod(self, "filter", record));
    if (passes) callMethod(self, "callHandlers", record);
  },
  "callHandlers(record)": (self, record) => {
    const handlers = handlersOf(self);
    for (const handler of handlers.length > 0 ? handlers : [lastResort]) {
      const isWanted =
        asInt(getAttribute(record, "levelno")) >= asInt(getAttribute(handler, "level"));
      if (isWanted) callMethod(handler, "handle", record);
    }
  },
});

export const root = call(rootLoggerClass, ["root", LEVELS.WARNING]);
registry.root = root;

const manager = call(libraryClass("logging.Manager"));
setAttributes(manager, { root, loggerDict: registry.loggers });
defineValues(loggerClass, { root, manager });

function adaptedLog(
  adapter: PyObject,
  level: Value,
  given: Value,
  args: Value[],
  options: Keywords,
): Value {
  if (!isTruthy(callMethod(adapter, "isEnabledFor", level))) return null;
  const [message, processed] = toArray(callMethod(adapter, "process", given, dictOf(options)));
  const keywords = new Map(mappingEntries(processed)?.map(([name, value]) => [str(name), value]));
  return call(
    getAttribute(getAttribute(adapter, "logger"), "log"),
    [level, message, ...args],
    keywords,
  );
}

function onLogger(adapter: PyObject, method: string, ...args: Value[]): Value {
  return callMethod(getAttribute(adapter, "logger"), method, ...args);
}

defineLevelMethods(adapterClass, (self, level, message, args, options) =>
  call(getAttribute(self, "log"), [level, message, ...args], options),
);
defineMethods(adapterClass, {
  "__init__(logger, extra?)": (self, logger, extra = null) =>
    setAttributes(self, { logger, extra }),
  "__repr__()": describe,
  "process(msg, kwargs)": (self, message, options) => {
    setItem(options, "extra", getAttribute(self, "extra"));
    return tuple(message, options);
  },
  "log(level, msg, *args, **kwargs)": adaptedLog,
  "isEnabledFor(level)": (self, level) => onLogger(self, "isEnabledFor", level),
  "setLevel(level)": (self, level) => onLogger(self, "setLevel", level),
  "getEffectiveLevel()": (self) => onLogger(self, "getEffectiveLevel"),
  "hasHandlers()": (self) => onLogger(self, "hasHandlers"),
});
defineProperties(adapterClass, {
  name: (self) => getAttribute(getAttribute(self, "logger"), "name"),
});
