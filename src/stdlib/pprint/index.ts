import {
  allocate,
  call,
  callMethod,
  defineConstructor,
  defineMethods,
  functions,
  getAttribute,
  nativeFunction,
  nativeModule,
  nativeType,
  PyObject,
  type Value,
  valueError,
} from "../../runtime/core";
import { sysModule } from "../../runtime/modules/sys";
import { OneLinePrinter, type Options } from "./one-line";
import { Printer } from "./printer";
import { shapeOf } from "./shapes";

function optionsOf(
  indent: number = 1,
  width: number = 80,
  depth?: number,
  compact: boolean = false,
  sortDicts: boolean = true,
  underscoreNumbers: boolean = false,
): Options {
  if (indent < 0) throw valueError("indent must be >= 0");
  if (depth !== undefined && depth <= 0) throw valueError("depth must be > 0");
  if (width === 0) throw valueError("width must be != 0");
  return { indent, width, depth, compact, sortDicts, underscoreNumbers };
}

function formatValue(value: Value, options: Options): string {
  return new Printer(options, shapeOf).print(value, { column: 0, trailing: 0, level: 0 });
}

function printValue(value: Value, stream: Value | undefined, options: Options): void {
  const target = stream ?? getAttribute(sysModule, "stdout");
  if (target !== null) callMethod(target, "write", `${formatValue(value, options)}\n`);
}

/** A printer that has been through the value, and so knows what is in it. */
function survey(value: Value, options: Options): OneLinePrinter {
  const printer = new OneLinePrinter(options);
  printer.line(value);
  return printer;
}

class PrettyPrinter extends PyObject {
  options = optionsOf();
  stream: Value | undefined = undefined;
}

const FLAGS = "*, compact?: bool, sort_dicts?: bool, underscore_numbers?: bool";
const SIZES = "indent?: int, width?: int, depth?: int | None";

const prettyPrinterType = nativeType("pprint.PrettyPrinter", PrettyPrinter, { hasDict: true });
defineConstructor(prettyPrinterType, "PrettyPrinter(*args, **kwargs)", (cls) =>
  allocate(cls, PrettyPrinter),
);
defineMethods(prettyPrinterType, {
  [`__init__(${SIZES}, stream?, ${FLAGS})` as const]: (
    self,
    indent,
    width,
    depth,
    stream,
    ...flags
  ) => {
    self.options = optionsOf(indent, width, depth, ...flags);
    self.stream = stream;
  },
  "pformat(object)": (self, value) => formatValue(value, self.options),
  "pprint(object)": (self, value) => printValue(value, self.stream, self.options),
  "isreadable(object)": (self, value) => survey(value, self.options).isReadable,
  "isrecursive(object)": (self, value) => survey(value, self.options).metCycle,
});

const pprint = nativeFunction(
  `pprint(object, stream?, ${SIZES}, ${FLAGS})`,
  (value, stream, ...options) => printValue(value, stream, optionsOf(...options)),
);

export default nativeModule("pprint", {
  PrettyPrinter: prettyPrinterType,
  pprint,
  pformat: nativeFunction(`pformat(object, ${SIZES}, ${FLAGS})`, (value, ...options) =>
    formatValue(value, optionsOf(...options)),
  ),
  ...functions({
    "pp(object, *args, **kwargs)": (value, args, kwargs) =>
      call(pprint, [value, ...args], new Map([["sort_dicts", false], ...kwargs])),
    "saferepr(object)": (value) => new OneLinePrinter(optionsOf()).line(value),
    "isreadable(object)": (value) => survey(value, optionsOf()).isReadable,
    "isrecursive(object)": (value) => survey(value, optionsOf()).metCycle,
  }),
});
