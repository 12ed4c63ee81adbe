import {
  call,
  defineMethods,
  errors,
  exception,
  getAttribute,
  isError,
  nativeModule,
  repr,
  str,
} from "../../runtime/core";
import { openFunction } from "../../runtime/io/open";
import { currentStream } from "../../runtime/io/standard-streams";
import { setAttributes, textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";
import { actionClass, booleanOptionalClass, NAMED_ACTIONS } from "./actions";
import {
  argumentErrorClass,
  argumentTypeErrorClass,
  PARSER,
  REMAINDER,
  SUPPRESS,
} from "./arguments";
import { commandsClass } from "./commands";
import { FORMATTER_CLASSES } from "./formatters";
import { exclusiveGroupClass, groupClass } from "./groups";
import { namespaceClass } from "./namespace";
import { parserClass } from "./parser";

const fileTypeClass = libraryClass("argparse.FileType");

defineMethods(fileTypeClass, {
  "__init__(mode?, bufsize?, encoding?, errors?)": (
    self,
    mode = "r",
    size = -1,
    encoding = null,
    errors = null,
  ) => setAttributes(self, { _mode: mode, _bufsize: size, _encoding: encoding, _errors: errors }),
  "__repr__()": (self) => `FileType(${repr(getAttribute(self, "_mode"))})`,
  "__call__(string: str)": (self, path) => {
    const mode = textOf(self, "_mode");
    if (path === "-") {
      const stream = currentStream(mode.includes("r") ? "stdin" : "stdout");
      return mode.includes("b") ? getAttribute(stream, "buffer") : stream;
    }
    const options = ["_bufsize", "_encoding", "_errors"].map((name) => getAttribute(self, name));
    try {
      return call(openFunction, [path, mode, ...options]);
    } catch (thrown) {
      if (!isError(thrown, errors.OSError)) throw thrown;
      throw exception(argumentTypeErrorClass, [`can't open '${path}': ${str(thrown)}`]);
    }
  },
});

const CLASSES = [
  ...[parserClass, namespaceClass, fileTypeClass, groupClass, exclusiveGroupClass],
  ...[argumentErrorClass, argumentTypeErrorClass],
  ...[actionClass, booleanOptionalClass, commandsClass, ...NAMED_ACTIONS.values()],
  ...FORMATTER_CLASSES,
];

export default nativeModule("argparse", {
  ...Object.fromEntries(CLASSES.map((cls) => [cls.name, cls])),
  OPTIONAL: "?",
  ZERO_OR_MORE: "*",
  ONE_OR_MORE: "+",
  PARSER,
  REMAINDER,
  SUPPRESS,
});
