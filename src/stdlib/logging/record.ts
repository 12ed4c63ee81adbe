import { basename, parse } from "node:path";
import {
  binary,
  defineMethods,
  getAttribute,
  isTruthy,
  makeFloat,
  OPERATORS,
  PyDict,
  PyTuple,
  str,
  type Value,
} from "../../runtime/core";
import { isSet, setAttributes, textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";
import { currentMicroseconds } from "../time/clock";
import { levelName } from "./levels";

const importedAt = currentMicroseconds();

export const recordClass = libraryClass("logging.LogRecord");

/** A lone dict fills a message's named fields, as in `info("%(a)s", {"a": 1})`. */
function messageArguments(args: Value): Value {
  const [only] = args instanceof PyTuple && args.items.length === 1 ? args.items : [];
  return only instanceof PyDict && isTruthy(only) ? only : args;
}

defineMethods(recordClass, {
  "__init__(name, level, pathname, lineno, msg, args, exc_info, func?, sinfo?, **kwargs)": (
    self,
    name,
    level,
    pathname,
    lineno,
    msg,
    args,
    excInfo,
    func = null,
    stackInfo = null,
  ) => {
    const now = currentMicroseconds();
    setAttributes(self, {
      name,
      msg,
      args: messageArguments(args),
      levelname: levelName(level),
      levelno: level,
      pathname,
      filename: basename(str(pathname)),
      module: parse(str(pathname)).name,
      exc_info: excInfo,
      exc_text: null,
      stack_info: stackInfo,
      lineno,
      funcName: func,
      created: makeFloat(now / 1e6),
      msecs: makeFloat(Math.floor(now / 1000) % 1000),
      relativeCreated: makeFloat((now - importedAt) / 1000),
      thread: process.pid,
      threadName: "MainThread",
      processName: "MainProcess",
      process: process.pid,
    });
  },
  "getMessage()": (self) =>
    isSet(self, "args")
      ? binary(OPERATORS.mod, textOf(self, "msg"), getAttribute(self, "args"))
      : textOf(self, "msg"),
  "__repr__()": (self) => {
    const fields = ["name", "levelno", "pathname", "lineno"].map((name) => textOf(self, name));
    return `<LogRecord: ${fields.join(", ")}, "${textOf(self, "msg")}">`;
  },
});
