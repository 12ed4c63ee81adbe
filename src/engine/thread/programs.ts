// Joins the compiler to the runtime: text in, a function that runs it out.
import { Script } from "node:vm";
import type * as Compiler from "../../compile/compile";
import type { SupportName } from "../../compile/support";
import {
  call,
  errors,
  locate,
  type PyException,
  PyModule,
  tuple,
  type Unit,
  type Value,
} from "../../runtime/core";
import type { Program, ProgramText } from "../../runtime/modules/loader";
import { syntaxErrorPlaces } from "../../runtime/report";
import { atExit } from "../../runtime/system/exit";
import { decodeSource } from "../../syntax/decode";
import { createSource, dialectOf, type Source, SourceError } from "../../syntax/source";
import type { Translation } from "../loading/translation";
import type * as TranslationCache from "../loading/translation-cache";
import * as support from "./support";

type Support = Record<SupportName, unknown>;
type Link = (support: Support, unit: Unit) => (locals: Value | undefined) => Value;

/** A task may change these before it loads anything. */
export const compilerSettings: { keepsComparedValues: boolean; translation?: Translation } = {
  keepsComparedValues: false,
};

/** A script that calls `eval` in a loop often passes the same text. */
const recent = new Map<string, Program>();
const MOST_RECENT = 256;

export function compileProgram(text: ProgramText): Program {
  if (typeof text.content !== "string") return translate(text);
  const key = JSON.stringify(text);
  const program = recent.get(key) ?? translate(text);
  if (recent.size >= MOST_RECENT) recent.clear();
  recent.set(key, program);
  return program;
}

function translate({ path, content, hasActions, ...options }: ProgramText): Program {
  let text = "";
  try {
    const source = createSource(
      path,
      typeof content === "string" ? content : decodeSource(content),
      dialectOf(path, hasActions),
    );
    text = source.text;
    const translation = translationOf(source, options);
    const { sites, names } = translation.compiled;
    const link = linkOf(translation);
    return (globals, locals) => {
      if (globals instanceof PyModule && globals.hasAmbientNames) globals.boundNames ??= names;
      if (globals instanceof PyModule && !options.hasLocals) globals.reserve(names);
      return link(support, { path, text, sites, globals })(locals);
    };
  } catch (thrown) {
    if (!(thrown instanceof SourceError)) throw thrown;
    // Bytes that could not be decoded are shown as well as they can be.
    throw syntaxError(
      thrown,
      path,
      text || createSource(path, Buffer.from(content).toString(), "python").text,
    );
  }
}

/** The compiler is loaded only for what has not been translated ahead. */
function translationOf(source: Source, options: Compiler.CompileOptions): Translation {
  const { keepsComparedValues, translation } = compilerSettings;
  compilerSettings.translation = undefined;
  if (options.isMain && translation?.source.text === source.text) return translation;
  const compiler: typeof Compiler = require("../../compile/compile");
  return { source, compiled: compiler.compile(source, { ...options, keepsComparedValues }) };
}

function linkOf(translation: Translation): Link {
  const { compiled, bytecode, isWorthKeeping } = translation;
  const script = new Script(compiled.javascript, { cachedData: bytecode });
  if (isWorthKeeping) {
    // By then V8 has compiled the functions that a run needs.
    atExit(() => {
      const cache: typeof TranslationCache = require("../loading/translation-cache");
      cache.keepTranslation(translation, script.createCachedData());
    });
  }
  return script.runInThisContext();
}

function syntaxError(
  { message, span, hint, pythonName }: SourceError,
  path: string,
  text: string,
): PyException {
  const place = locate(text, span.start, span.end);
  const details = tuple(
    path,
    place.line,
    place.column + 1,
    `${place.lineText}\n`,
    place.line,
    place.endColumn + 1,
  );
  const error = call(errors[pythonName], [message, details]) as PyException;
  error.hint = hint;
  syntaxErrorPlaces.set(error, { path, functionName: null, ...place });
  return error;
}
