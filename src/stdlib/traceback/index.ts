import {
  call,
  callMethod,
  currentException,
  defineClassMethods,
  defineMethods,
  defineProperties,
  functions,
  getAttribute,
  iteratorObject,
  nativeModule,
  notImplementedError,
  PyException,
  PyList,
  type PyObject,
  str,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { currentStream } from "../../runtime/io/standard-streams";
import { setAttributes } from "../support/attributes";
import { libraryClass } from "../support/classes";
import { type FormatOptions, formatException, formatExceptionOnly } from "./format";
import {
  entriesOf,
  extractStack,
  formatStack,
  frameSummaryClass,
  stackSummaryClass,
} from "./stack";

function print(pieces: string[], file: Value | undefined): void {
  callMethod(file ?? currentStream("stderr"), "write", pieces.join(""));
}

function formatCurrent(options: FormatOptions): string[] {
  const error = currentException();
  return formatException(error, error?.traceback ?? null, options);
}

/** Takes an exception alone, or the three parts of `sys.exc_info()`. */
function formatGiven(
  [first, error, traceback]: [Value, Value | undefined, Value | undefined],
  options: FormatOptions,
): string[] {
  if (error !== undefined && traceback !== undefined)
    return formatException(error, traceback, options);
  if (error !== traceback) throw valueError("Both or neither of value and tb must be given");
  if (first === null || first instanceof PyException) {
    return formatException(first, first?.traceback ?? null, options);
  }
  throw typeError(`Exception expected for value, ${typeName(first)} found`);
}

function refuseLiveStack(): never {
  throw notImplementedError(
    "the calls that are under way cannot be listed",
    "Only an exception records its calls. Catch one, and use traceback.format_exc().",
  );
}

const snapshotClass = libraryClass("traceback.TracebackException");
const snapshots = new WeakMap<PyObject, { error: Value; traceback: Value; limit?: number }>();

function formatSnapshot(snapshot: PyObject, chain?: boolean): string[] {
  const { error = null, traceback = null, limit } = snapshots.get(snapshot) ?? {};
  return formatException(error, traceback, { limit, chain });
}

defineMethods(snapshotClass, {
  "__init__(exc_type, exc_value, exc_traceback, *, limit?: int | None, lookup_lines?, capture_locals?: bool, compact?)":
    (self, type, error, traceback, limit, _lookup, capturesLocals) => {
      if (capturesLocals) {
        throw notImplementedError(
          "a traceback does not keep variables",
          "Leave out capture_locals.",
        );
      }
      snapshots.set(self, { error, traceback, limit });
      setAttributes(self, { exc_type: type, stack: extractStack(traceback, limit) });
    },
  "__str__()": (self) => str(snapshots.get(self)?.error ?? null),
  "format(*, chain?: bool)": (self, chain) =>
    iteratorObject(new PyList(formatSnapshot(self, chain))),
  "format_exception_only()": (self) =>
    iteratorObject(new PyList(formatExceptionOnly(snapshots.get(self)?.error ?? null))),
  "print(*, file?, chain?: bool)": (self, file, chain) => print(formatSnapshot(self, chain), file),
});

function linkedSnapshot(snapshot: PyObject, link: string): Value {
  const linked = getAttribute(snapshots.get(snapshot)?.error ?? null, link);
  return linked === null ? null : callMethod(snapshotClass, "from_exception", linked);
}

defineProperties(snapshotClass, {
  __cause__: (self) => linkedSnapshot(self, "__cause__"),
  __context__: (self) => linkedSnapshot(self, "__context__"),
});
defineClassMethods(snapshotClass, {
  "from_exception(exc, **options)": (cls, error, options) =>
    call(cls, [typeOf(error), error, getAttribute(error, "__traceback__")], options),
});

export default nativeModule("traceback", {
  FrameSummary: frameSummaryClass,
  StackSummary: stackSummaryClass,
  TracebackException: snapshotClass,
  ...functions({
    "format_exc(limit?: int | None, chain?: bool)": (limit, chain) =>
      formatCurrent({ limit, chain }).join(""),
    "print_exc(limit?: int | None, file?, chain?: bool)": (limit, file, chain) =>
      print(formatCurrent({ limit, chain }), file),
    "format_exception(exc, /, value?, tb?, limit?: int | None, chain?: bool)": (
      first,
      error,
      traceback,
      limit,
      chain,
    ) => new PyList(formatGiven([first, error, traceback], { limit, chain })),
    "print_exception(exc, /, value?, tb?, limit?: int | None, file?, chain?: bool)": (
      first,
      error,
      traceback,
      limit,
      file,
      chain,
    ) => print(formatGiven([first, error, traceback], { limit, chain }), file),
    "format_exception_only(exc, /, value?)": (first, error = first) =>
      new PyList(formatExceptionOnly(error)),
    "extract_tb(tb, limit?: int | None)": extractStack,
    "format_tb(tb, limit?: int | None)": (traceback, limit) =>
      new PyList(formatStack(extractStack(traceback, limit))),
    "print_tb(tb, limit?: int | None, file?)": (traceback, limit, file) =>
      print(formatStack(extractStack(traceback, limit)), file),
    "format_list(extracted_list)": (frames) => new PyList(formatStack(frames)),
    "print_list(extracted_list, file?)": (frames, file) => print(formatStack(frames), file),
    "walk_tb(tb)": (traceback) => {
      const pairs = entriesOf(traceback).map((entry) =>
        tuple(getAttribute(entry, "tb_frame"), getAttribute(entry, "tb_lineno")),
      );
      return iteratorObject(new PyList(pairs));
    },
    // A traceback holds no variables to clear.
    "clear_frames(tb)": () => null,
    "extract_stack(f?, limit?)": refuseLiveStack,
    "format_stack(f?, limit?)": refuseLiveStack,
    "print_stack(f?, limit?, file?)": refuseLiveStack,
  }),
});
