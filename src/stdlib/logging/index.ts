import {
  addMembers,
  call,
  callMethod,
  dictOf,
  didYouMean,
  functions,
  getAttribute,
  isTruthy,
  type Keywords,
  mappingEntries,
  nativeFunction,
  nativeModule,
  setAttribute,
  str,
  strValue,
  toArray,
  tuple,
  type Value,
  valueError,
} from "../../runtime/core";
import { isSet } from "../support/attributes";
import warningsModule from "../warnings";
import { filterClass, filtererClass } from "./filters";
import { basicFormat, formatterClass } from "./formatter";
import {
  fileHandlerClass,
  handlerClass,
  lastResort,
  nullHandlerClass,
  shutdown,
  streamHandlerClass,
} from "./handlers";
import { addLevelName, asLevel, LEVEL_METHODS, LEVELS, levelName, levelsByName } from "./levels";
import { adapterClass, factories, getLogger, loggerClass, root, rootLoggerClass } from "./logger";
import { recordClass } from "./record";
import { registry } from "./registry";

const BASIC_OPTIONS = [
  ...["filename", "filemode", "format", "datefmt", "style", "level", "stream", "handlers"],
  ...["force", "encoding", "errors"],
];

function basicHandlers(options: Keywords): Value[] {
  const [handlers, filename] = [options.get("handlers") ?? null, options.get("filename") ?? null];
  if (handlers !== null && (options.has("stream") || options.has("filename"))) {
    throw valueError("'stream' or 'filename' should not be specified together with 'handlers'");
  }
  if (options.has("stream") && options.has("filename")) {
    throw valueError(
      "'stream' and 'filename' should not be specified together",
      "To log to both, pass handlers=[logging.FileHandler(...), logging.StreamHandler()].",
    );
  }
  if (handlers !== null) return toArray(handlers);
  if (!isTruthy(filename)) return [call(streamHandlerClass, [options.get("stream") ?? null])];
  const [mode, encoding] = [options.get("filemode") ?? "a", options.get("encoding") ?? null];
  const errors = options.get("errors") ?? "backslashreplace";
  return [call(fileHandlerClass, [filename, mode, encoding, false, errors])];
}

function basicConfig(options: Keywords): void {
  if (isTruthy(options.get("force") ?? false)) {
    for (const handler of toArray(getAttribute(root, "handlers"))) {
      callMethod(root, "removeHandler", handler);
      callMethod(handler, "close");
    }
  }
  if (isSet(root, "handlers")) return;
  const handlers = basicHandlers(options);
  const style = str(options.get("style") ?? "%");
  const template = options.get("format") ?? basicFormat(style);
  const formatter = call(formatterClass, [template, options.get("datefmt") ?? null, style]);
  for (const handler of handlers) {
    if (getAttribute(handler, "formatter") === null) callMethod(handler, "setFormatter", formatter);
    callMethod(root, "addHandler", handler);
  }
  const level = options.get("level") ?? null;
  if (level !== null) callMethod(root, "setLevel", level);
  const unknown = [...options.keys()].filter((name) => !BASIC_OPTIONS.includes(name));
  if (unknown.length > 0) {
    throw valueError(
      `Unrecognised argument(s): ${unknown.join(", ")}`,
      didYouMean(unknown[0], BASIC_OPTIONS),
    );
  }
}

/** `logging.info(...)` and the like, which set logging up if nothing has. */
function rootFunction(name: string): [string, Value] {
  const declaration = `${name}(*args, **kwargs)` as "info(*args, **kwargs)";
  const log = nativeFunction(declaration, (args, options) => {
    basicConfig(new Map());
    return call(getAttribute(root, name), args, options);
  });
  return [name, log];
}

const showWarning = getAttribute(warningsModule, "showwarning");
const logWarning = nativeFunction("showwarning(*details)", (details) => {
  const text = callMethod(warningsModule, "formatwarning", ...details.slice(0, 4));
  callMethod(getLogger("py.warnings"), "warning", text);
});

export default nativeModule("logging", {
  ...Object.fromEntries(levelsByName),
  ...Object.fromEntries([...Object.keys(LEVEL_METHODS), "log"].map(rootFunction)),
  BASIC_FORMAT: basicFormat("%"),
  FileHandler: fileHandlerClass,
  Filter: filterClass,
  Filterer: filtererClass,
  Formatter: formatterClass,
  Handler: handlerClass,
  LogRecord: recordClass,
  Logger: loggerClass,
  LoggerAdapter: adapterClass,
  NullHandler: nullHandlerClass,
  RootLogger: rootLoggerClass,
  StreamHandler: streamHandlerClass,
  lastResort,
  raiseExceptions: true,
  root,
  ...functions({
    "basicConfig(**kwargs)": basicConfig,
    "getLogger(name?)": getLogger,
    "getLevelName(level)": (level) => levelsByName.get(strValue(level) ?? "") ?? levelName(level),
    "getLevelNamesMapping()": () => dictOf(levelsByName),
    "addLevelName(level: int, levelName: str)": addLevelName,
    "disable(level?)": (level = LEVELS.CRITICAL) => {
      registry.disabledUpTo = asLevel(level);
    },
    "getLoggerClass()": () => factories.logger,
    "setLoggerClass(klass)": (cls) => {
      factories.logger = cls;
    },
    "getLogRecordFactory()": () => factories.record,
    "setLogRecordFactory(factory)": (factory) => {
      factories.record = factory;
    },
    "makeLogRecord(dict)": (fields) => {
      const record = call(factories.record, [null, null, "", 0, "", tuple(), null, null]);
      for (const [name, value] of mappingEntries(fields) ?? [])
        setAttribute(record, str(name), value);
      return record;
    },
    "captureWarnings(capture: bool)": (captures) =>
      void addMembers(warningsModule, { showwarning: captures ? logWarning : showWarning }),
    "shutdown()": shutdown,
  }),
});
