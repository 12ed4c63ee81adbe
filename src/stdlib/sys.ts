import { endianness } from "node:os";
import { builtinsModule } from "../runtime/builtins/namespace";
import {
  addMembers,
  bytesValue,
  call,
  callMethod,
  codePointLength,
  currentException,
  errors,
  floatValue,
  functions,
  HASH_MODULUS,
  intValue,
  length,
  makeFloat,
  nativeFunction,
  PyDict,
  PyList,
  PyTuple,
  state,
  strValue,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from "../runtime/core";
import { sysModule } from "../runtime/modules/sys";
import { currentFrame } from "../runtime/types/frame";
import { intDigitLimit } from "../runtime/types/numbers/digits";
import { structSequence } from "./support/struct-sequence";

const VERSION = { major: 3, minor: 11, micro: 0, releaselevel: "final", serial: 0 };
const versionInfo = structSequence("sys.version_info", VERSION);

function textSize(text: string): number {
  const count = codePointLength(text);
  if (!/[\x80-\uffff]/.test(text)) return 49 + count;
  const width = count < text.length ? 4 : /[\u0100-\uffff]/.test(text) ? 2 : 1;
  return 72 + width * (count + 1);
}

/** About what the value would take in 64-bit CPython, since scripts only compare these figures. */
function sizeOf(value: Value): number {
  const [integer, text, data] = [intValue(value), strValue(value), bytesValue(value)];
  if (value === null) return 16;
  if (integer !== undefined)
    return 24 + 4 * Math.ceil(integer.toString(2).replace("-", "").length / 30);
  if (floatValue(value) !== undefined) return 24;
  if (text !== undefined) return textSize(text);
  if (data !== undefined) return 33 + data.length;
  if (value instanceof PyList) return 56 + 8 * value.items.length;
  if (value instanceof PyTuple) return 40 + 8 * value.items.length;
  if (value instanceof PyDict) return value.size === 0 ? 64 : Math.max(184, 36 * value.size);
  const name = typeName(value);
  if (name === "set" || name === "frozenset") return Math.max(216, 48 * length(value));
  return name === "generator" ? 208 : typeOf(value).isNative ? 48 : 56;
}

const exceptHook = nativeFunction("excepthook(type, value, traceback, /)", (...details) =>
  callMethod(require("./traceback").default, "print_exception", ...details),
);

export default addMembers(sysModule, {
  excepthook: exceptHook,
  __excepthook__: exceptHook,
  version: `${VERSION.major}.${VERSION.minor}.${VERSION.micro} (lamia)`,
  version_info: versionInfo,
  hexversion: 0x030b00f0,
  implementation: structSequence("sys.implementation", { name: "lamia", version: versionInfo }),
  platform: process.platform,
  // Scripts run it to start Python, so it names the user's own.
  executable: process.env.LAMIA_PYTHON || (process.platform === "win32" ? "python" : "python3"),
  byteorder: endianness() === "LE" ? "little" : "big",
  maxsize: 2n ** 63n - 1n,
  maxunicode: 0x10ffff,
  dont_write_bytecode: true,
  warnoptions: new PyList(),
  builtin_module_names: tuple(builtinsModule.name, sysModule.name),
  float_info: structSequence("sys.float_info", {
    max: makeFloat(Number.MAX_VALUE),
    max_exp: 1024,
    max_10_exp: 308,
    min: 2 ** -1022,
    min_exp: -1021,
    min_10_exp: -307,
    dig: 15,
    mant_dig: 53,
    epsilon: Number.EPSILON,
    radix: 2,
    rounds: 1,
  }),
  float_repr_style: "short",
  int_info: structSequence("sys.int_info", {
    bits_per_digit: 30,
    sizeof_digit: 4,
    default_max_str_digits: 4300,
    str_digits_check_threshold: 640,
  }),
  hash_info: structSequence("sys.hash_info", {
    width: 64,
    modulus: HASH_MODULUS,
    inf: 314159,
    nan: 0,
    imag: 1000003,
  }),
  // No option of the command sets any of these.
  flags: structSequence("sys.flags", {
    debug: 0,
    inspect: 0,
    interactive: 0,
    optimize: 0,
    dont_write_bytecode: 1,
    no_user_site: 0,
    no_site: 0,
    ignore_environment: 0,
    verbose: 0,
    bytes_warning: 0,
    quiet: 0,
    hash_randomization: 0,
    isolated: 0,
    dev_mode: false,
    utf8_mode: 1,
    warn_default_encoding: 0,
    safe_path: false,
    int_max_str_digits: -1,
  }),
  ...functions({
    "exit(status?, /)": (status = null) => {
      const args = status instanceof PyTuple ? status.items : status === null ? [] : [status];
      throw call(errors.SystemExit, args);
    },
    "_getframe(depth?: int, /)": currentFrame,
    "exception()": currentException,
    "exc_info()": () => {
      const error = currentException();
      return error === null ? tuple(null, null, null) : tuple(error.type, error, error.traceback);
    },
    "get_int_max_str_digits()": () => intDigitLimit.digits,
    "set_int_max_str_digits(maxdigits: int)": (digits) => {
      if (digits !== 0 && digits < 640) throw valueError("maxdigits must be 0 or larger than 640");
      intDigitLimit.digits = digits;
    },
    // There is no way to set either.
    "gettrace()": () => null,
    "getprofile()": () => null,
    "getrecursionlimit()": () => state.recursionLimit,
    "setrecursionlimit(limit: int, /)": (limit) => {
      if (limit < 1) throw valueError("recursion limit must be greater or equal than 1");
      state.recursionLimit = limit;
    },
    "intern(string, /)": (text) => {
      if (typeof text === "string") return text;
      throw typeError(`intern() argument must be str, not ${typeName(text)}`);
    },
    "getsizeof(object, default?)": sizeOf,
    "getdefaultencoding()": () => "utf-8",
    "getfilesystemencoding()": () => "utf-8",
  }),
});
