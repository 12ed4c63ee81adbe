// The python-dotenv package.

import { threadId } from "node:worker_threads";
import { encode } from "../../runtime/codecs";
import {
  asString,
  call,
  callMethod,
  dictOf,
  errors,
  exception,
  functions,
  getAttribute,
  nativeModule,
  PyBytes,
  tuple,
  type Value,
  valueError,
} from "../../runtime/core";
import { withFile } from "../../runtime/io/open";
import { currentStream } from "../../runtime/io/standard-streams";
import { textWriter } from "../../runtime/io/text-stream";
import { disk, folders } from "../../runtime/system/disk";
import collections from "../collections";
import { environ } from "../os/environ";
import { isFile, realPath } from "../os/locations";
import { paths } from "../os/path-syntax";
import { parseStatements, type Statement } from "./statements";

const REFERENCE = /\$\{([^}:]*)(?::-([^}]*))?\}/g;

function warn(message: string): void {
  textWriter(currentStream("stderr"))(`${message}\n`);
}

/** Looks in the script's folder, and then in each folder above it. */
function find(name: string = ".env", mustExist?: boolean, startsAtWorking?: boolean): string {
  let folder = startsAtWorking ? folders.working : folders.script;
  while (!isFile(paths.join(folder, name))) {
    const [parent] = paths.split(folder);
    if (parent === folder && mustExist) throw exception(errors.OSError, ["File not found"]);
    if (parent === folder) return "";
    folder = parent;
  }
  return paths.join(folder, name);
}

function read(path: string | undefined, stream: Value, encoding: string = "utf-8"): Statement[] {
  const file = path ?? (stream === null ? find() : "");
  const readAll = (source: Value): string => asString(callMethod(source, "read"));
  const text = isFile(file)
    ? withFile(file, "r", { encoding }, readAll)
    : stream === null
      ? ""
      : readAll(stream);
  const statements = parseStatements(text);
  for (const { isFaulty, line } of statements)
    if (isFaulty) warn(`python-dotenv could not parse statement starting at line ${line}`);
  return statements;
}

function valuesOf(
  statements: Statement[],
  interpolates: boolean = true,
  fileWins: boolean = true,
): Map<string, string | null> {
  const values = new Map<string, string | null>();
  const expand = (_: string, name: string, fallback: string = ""): string => {
    const isOwn = values.has(name) && (fileWins || !isSetElsewhere(name, statements));
    return isOwn ? (values.get(name) ?? "") : (environ.get(name) ?? fallback);
  };
  for (const { name, value } of statements) {
    if (name === undefined) continue;
    values.set(name, interpolates && value ? value.replace(REFERENCE, expand) : value);
  }
  return values;
}

/** Lamia has read `.env` already, but left its `${NAME}` references as they were. */
function isSetElsewhere(variable: string, statements: Statement[]): boolean {
  const current = environ.get(variable);
  return (
    current !== undefined &&
    !statements.some(({ name, value }) => name === variable && value === current)
  );
}

/** Puts `replacement` where `key` is assigned, or else at the end. Tells whether the key was there. */
function rewrite(
  path: string,
  key: string,
  replacement: string,
  encoding: string = "utf-8",
): boolean {
  const statements = read(path, null, encoding);
  const isPresent = statements.some(({ name }) => name === key);
  let text = statements.map(({ name, source }) => (name === key ? replacement : source)).join("");
  if (!isPresent && replacement !== "") text += (/[^\n]$/.test(text) ? "\n" : "") + replacement;
  // The new text is complete before it takes the place of the file, which may hold the only copy of a key.
  const [target, draft] = [realPath(path), `${realPath(path)}.${process.pid}-${threadId}.tmp`];
  const data = encode(text, encoding);
  const descriptor = disk.open(draft, "wx", disk.find(target)?.mode ?? 0o600);
  withFile(descriptor, "wb", {}, (file) => callMethod(file, "write", new PyBytes(data)));
  disk.rename(draft, target);
  return isPresent;
}

export default nativeModule(
  "dotenv",
  functions({
    "find_dotenv(filename?: path, raise_error_if_not_found?: bool, usecwd?: bool)": find,
    "load_dotenv(dotenv_path?: path | None, stream?, verbose?, override?: bool, interpolate?: bool, encoding?: str | None)":
      (path, stream = null, _, overrides = false, interpolates, encoding) => {
        const statements = read(path, stream, encoding);
        const values = valuesOf(statements, interpolates, overrides);
        for (const [name, value] of values) {
          if (value !== null && (overrides || !isSetElsewhere(name, statements)))
            environ.set(name, value);
        }
        return values.size > 0;
      },
    "dotenv_values(dotenv_path?: path | None, stream?, verbose?, interpolate?: bool, encoding?: str | None)":
      (path, stream = null, _, interpolates, encoding) =>
        call(getAttribute(collections, "OrderedDict"), [
          dictOf(valuesOf(read(path, stream, encoding), interpolates)),
        ]),
    "get_key(dotenv_path: path, key_to_get: str, encoding?: str | None)": (path, key, encoding) =>
      valuesOf(read(path, null, encoding)).get(key),
    "set_key(dotenv_path: path, key_to_set: str, value_to_set: str, quote_mode?: str, export?: bool, encoding?: str | None)":
      (path, key, value, quoteMode = "always", isExported, encoding) => {
        if (!["always", "auto", "never"].includes(quoteMode))
          throw valueError(`Unknown quote_mode: ${quoteMode}`);
        const isQuoted =
          quoteMode === "auto" ? !/^[\p{L}\p{N}]+$/u.test(value) : quoteMode === "always";
        const written = isQuoted ? `'${value.replaceAll("'", "\\'")}'` : value;
        rewrite(path, key, `${isExported ? "export " : ""}${key}=${written}\n`, encoding);
        return tuple(true, key, value);
      },
    "unset_key(dotenv_path: path, key_to_unset: str, quote_mode?, encoding?: str | None)": (
      path,
      key,
      _,
      encoding,
    ) => {
      if (isFile(path) && rewrite(path, key, "", encoding)) return tuple(true, key);
      warn(`Key ${key} not removed from ${path} - key doesn't exist.`);
      return tuple(null, key);
    },
  }),
);
