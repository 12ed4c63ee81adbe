// eval(), exec(), compile() and __import__().
import {
  attributesOf,
  bytesValue,
  defineProperties,
  functions,
  isTruthy,
  nativeType,
  PyDict,
  PyObject,
  strValue,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from "../core";
import { importRelative, importTop } from "../modules/import";
import { loader } from "../modules/loader";
import { globalsFor } from "./dict-globals";
import { addBuiltins, builtinsModule } from "./namespace";
import { callerScope } from "./scope";

/** What `compile()` gives. It is translated when it runs, since that depends on its locals. */
class CodeText extends PyObject {
  constructor(
    readonly content: string | Uint8Array,
    readonly path: string,
    readonly isExpression: boolean,
  ) {
    super();
  }
}

defineProperties(nativeType("code", CodeText, { final: true }), {
  co_filename: (self) => self.path,
  co_name: () => "<module>",
});

function codeText(caller: string, source: Value, path: string, isExpression: boolean): CodeText {
  if (source instanceof CodeText) return source;
  const content = strValue(source) ?? bytesValue(source);
  if (content === undefined)
    throw typeError(`${caller}() arg 1 must be a string, bytes or code object`);
  return new CodeText(content, path, isExpression);
}

/** Text that is run is plain Python: it cannot spend money by holding an action. */
function run(
  { content, path, isExpression }: CodeText,
  globals: PyObject,
  locals: Value | undefined,
): Value {
  const hasLocals = locals !== undefined && locals !== attributesOf(globals);
  return loader.compile({ path, content, hasActions: false, isExpression, hasLocals })(
    globals,
    locals,
  );
}

function runInScope(caller: string, source: Value, globals: Value, locals: Value): Value {
  if (globals !== null && !(globals instanceof PyDict)) {
    throw typeError(
      caller === "eval"
        ? "globals must be a dict"
        : `exec() globals must be a dict, not ${typeName(globals)}`,
    );
  }
  if (locals !== null && typeOf(locals).lookup("__getitem__") === undefined)
    throw typeError("locals must be a mapping");
  const code = codeText(caller, source, "<string>", caller === "eval");
  if (globals === null) return run(code, callerScope().globals, locals ?? callerScope().locals);
  if (!globals.has("__builtins__")) globals.set("__builtins__", attributesOf(builtinsModule));
  return run(code, globalsFor(globals), locals ?? undefined);
}

/** The value of a Python expression. */
export function evaluate(text: string, globals: PyDict, locals?: Value): Value {
  return run(new CodeText(text, "<string>", true), globalsFor(globals), locals ?? undefined);
}

addBuiltins(
  functions({
    "eval(source, globals?, locals?, /)": (source, globals = null, locals = null) =>
      runInScope("eval", source, globals, locals),
    "exec(source, globals?, locals?, /)": (source, globals = null, locals = null) => {
      runInScope("exec", source, globals, locals);
    },
    "compile(source, filename: path, mode: str, flags?: int, dont_inherit?, optimize?)": (
      source,
      path,
      mode,
      flags = 0,
    ) => {
      if (!["exec", "eval", "single"].includes(mode))
        throw valueError("compile() mode must be 'exec', 'eval' or 'single'");
      if (flags !== 0) throw valueError("compile(): flags are not supported");
      const code = codeText("compile", source, path, mode === "eval");
      loader.compile({ ...code, hasActions: false, hasLocals: false });
      return code;
    },
    "__import__(name: str, globals?, locals?, fromlist?, level?: int)": (
      name,
      globals,
      _,
      fromList = null,
      level = 0,
    ) => {
      if (level < 0) throw valueError("level must be >= 0");
      if (level === 0 && name === "") throw valueError("Empty module name");
      if (level === 0 && !isTruthy(fromList)) return importTop(name);
      return importRelative(
        globals instanceof PyDict ? globalsFor(globals) : callerScope().globals,
        name,
        level,
      );
    },
  }),
);
