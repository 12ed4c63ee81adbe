import {
  call,
  callMethod,
  currentException,
  defineMethods,
  defineProperties,
  defineValues,
  errors,
  findAttribute,
  getAttribute,
  isError,
  isTruthy,
  notImplementedError,
  PyList,
  type PyObject,
  repr,
  setAttribute,
  state,
  str,
  type Value,
} from "../../runtime/core";
import { openFunction } from "../../runtime/io/open";
import { currentStream } from "../../runtime/io/standard-streams";
import { loadedModules } from "../../runtime/modules/sys";
import { absolutePath } from "../../runtime/system/disk";
import { atExit } from "../../runtime/system/exit";
import { isSet, keywordsOf, setAttributes, textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";
import { formatException } from "../traceback/format";
import { filtererClass } from "./filters";
import { formatterClass } from "./formatter";
import { asLevel, LEVELS, levelName } from "./levels";

export const handlerClass = libraryClass("logging.Handler", { bases: [filtererClass] });
export const nullHandlerClass = libraryClass("logging.NullHandler", { bases: [handlerClass] });
export const streamHandlerClass = libraryClass("logging.StreamHandler", { bases: [handlerClass] });
export const fileHandlerClass = libraryClass("logging.FileHandler", {
  bases: [streamHandlerClass],
});
const lastResortClass = libraryClass("logging._StderrHandler", { bases: [streamHandlerClass] });

const defaultFormatter = call(formatterClass);
const openHandlers = new Set<PyObject>();

function initHandler(handler: PyObject, level: Value = LEVELS.NOTSET): void {
  setAttributes(handler, {
    filters: new PyList(),
    name: null,
    level: asLevel(level),
    formatter: null,
  });
  openHandlers.add(handler);
}

function describe(handler: PyObject, target: Value = ""): string {
  const level = levelName(getAttribute(handler, "level"));
  return `<${handler.type.name} ${target === "" ? "" : `${str(target)} `}(${level})>`;
}

/** A log call that goes wrong is reported, and the script goes on. */
export function emitSafely(handler: PyObject, record: Value, emit: () => void): void {
  try {
    emit();
  } catch (thrown) {
    if (!isError(thrown, errors.Exception)) throw thrown;
    const outer = state.handling;
    state.handling = thrown;
    try {
      callMethod(handler, "handleError", record);
    } finally {
      state.handling = outer;
    }
  }
}

function reportFailure(record: Value): void {
  if (findAttribute(loadedModules.get("logging") ?? null, "raiseExceptions") === false) return;
  const error = currentException();
  const lines = [
    "--- Logging error ---\n",
    ...formatException(error, error?.traceback ?? null),
    `Logged from file ${textOf(record, "filename")}, line ${textOf(record, "lineno")}\n`,
    `Message: ${repr(getAttribute(record, "msg"))}\nArguments: ${textOf(record, "args")}\n`,
  ];
  callMethod(currentStream("stderr"), "write", lines.join(""));
}

defineMethods(handlerClass, {
  "__init__(level?)": initHandler,
  "__repr__()": (self) => describe(self),
  "get_name()": (self) => getAttribute(self, "name"),
  "set_name(name)": (self, name) => setAttribute(self, "name", name),
  "setLevel(level)": (self, level) => setAttribute(self, "level", asLevel(level)),
  "setFormatter(fmt)": (self, formatter) => setAttribute(self, "formatter", formatter),
  "format(record)": (self, record) =>
    callMethod(getAttribute(self, "formatter") ?? defaultFormatter, "format", record),
  "handle(record)": (self, record) => {
    const passes = callMethod(self, "filter", record);
    if (isTruthy(passes)) callMethod(self, "emit", record);
    return passes;
  },
  "emit(record)": () => {
    throw notImplementedError("emit must be implemented by Handler subclasses");
  },
  "handleError(record)": (_, record) => reportFailure(record),
  "flush()": () => null,
  "close()": (self) => void openHandlers.delete(self),
  // The script has one thread, so there is nothing to lock.
  "createLock()": () => null,
  "acquire()": () => null,
  "release()": () => null,
});

defineMethods(nullHandlerClass, { "handle(record)": () => null, "emit(record)": () => null });

function writeRecord(handler: PyObject, record: Value): void {
  emitSafely(handler, record, () => {
    const text = str(callMethod(handler, "format", record)) + textOf(handler, "terminator");
    callMethod(getAttribute(handler, "stream"), "write", text);
    callMethod(handler, "flush");
  });
}

defineValues(streamHandlerClass, { terminator: "\n" });
defineMethods(streamHandlerClass, {
  "__init__(stream?)": (self, stream) => {
    initHandler(self);
    setAttribute(self, "stream", stream ?? currentStream("stderr"));
  },
  "__repr__()": (self) => describe(self, findAttribute(getAttribute(self, "stream"), "name")),
  "emit(record)": writeRecord,
  "flush()": (self) => {
    const flush = findAttribute(getAttribute(self, "stream"), "flush");
    if (flush !== undefined) call(flush);
  },
  "setStream(stream)": (self, stream) => {
    const previous = getAttribute(self, "stream");
    if (stream === previous) return null;
    callMethod(self, "flush");
    setAttribute(self, "stream", stream);
    return previous;
  },
});

defineMethods(lastResortClass, { "__init__(level)": initHandler });
defineProperties(lastResortClass, { stream: () => currentStream("stderr") });
export const lastResort = call(lastResortClass, [LEVELS.WARNING]);

export interface FileOptions {
  mode?: Value;
  encoding?: Value;
  delay?: Value;
  errors?: Value;
}

export function initFileHandler(handler: PyObject, path: string, options: FileOptions): void {
  const { mode = "a", encoding = null, delay = false, errors = null } = options;
  initHandler(handler);
  setAttributes(handler, {
    baseFilename: absolutePath(path),
    mode,
    encoding,
    errors,
    delay,
    stream: null,
  });
  if (!isTruthy(delay)) openStream(handler);
}

export function openStream(handler: PyObject): Value {
  if (getAttribute(handler, "stream") === null)
    setAttribute(handler, "stream", callMethod(handler, "_open"));
  return getAttribute(handler, "stream");
}

export function closeStream(handler: PyObject): void {
  if (isSet(handler, "stream")) callMethod(getAttribute(handler, "stream"), "close");
  setAttribute(handler, "stream", null);
}

export function writeToFile(handler: PyObject, record: Value): void {
  // Opening a closed log again with "w" would wipe it.
  if (!openHandlers.has(handler) && textOf(handler, "mode") === "w") return;
  openStream(handler);
  writeRecord(handler, record);
}

defineMethods(fileHandlerClass, {
  "__init__(filename: path, mode?, encoding?, delay?, errors?)": (
    self,
    path,
    mode,
    encoding,
    delay,
    errors,
  ) => initFileHandler(self, path, { mode, encoding, delay, errors }),
  "__repr__()": (self) => describe(self, getAttribute(self, "baseFilename")),
  "_open()": (self) => {
    const [path, mode, encoding, errors] = ["baseFilename", "mode", "encoding", "errors"].map(
      (name) => getAttribute(self, name),
    );
    return call(openFunction, [path, mode], keywordsOf({ encoding, errors }));
  },
  "emit(record)": writeToFile,
  "close()": (self) => {
    closeStream(self);
    openHandlers.delete(self);
  },
});

export function shutdown(): void {
  for (const handler of [...openHandlers].reverse()) {
    try {
      callMethod(handler, "flush");
      callMethod(handler, "close");
    } catch (thrown) {
      // The script may have closed the handler's stream itself.
      if (!isError(thrown, errors.OSError) && !isError(thrown, errors.ValueError)) throw thrown;
    }
  }
}

atExit(shutdown);
