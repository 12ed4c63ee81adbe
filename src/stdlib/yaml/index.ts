// The PyYAML package.
import { decode, encode } from "../../runtime/codecs";
import {
  asFloat,
  asInt,
  asString,
  bytesValue,
  call,
  callMethod,
  findAttribute,
  functions,
  getAttribute,
  isTruthy,
  type Keywords,
  nativeModule,
  notImplementedError,
  PyBytes,
  type PyModule,
  str,
  strValue,
  toArray,
  typeError,
  type Value,
} from "../../runtime/core";
import { libraryClass } from "../support/classes";
import { generatorOf } from "../support/generator";
import { composeDocuments } from "./compose";
import { Dumper, dumperType, safeDumperType } from "./dumper";
import { emitDocuments, type Layout } from "./emit";
import {
  composerError,
  constructorError,
  errorAt,
  markedError,
  parserError,
  representerError,
  type Source,
  scannerError,
  yamlError,
} from "./errors";
import { Loader, loaderTypes } from "./loader";
import { nodeTypes, TAG_PREFIX } from "./nodes";

const { SafeLoader, FullLoader, UnsafeLoader } = loaderTypes;
const DUMP_SETTINGS = new Set([
  ...["default_style", "default_flow_style", "indent", "width", "allow_unicode", "encoding"],
  ...["explicit_start", "explicit_end", "sort_keys", "line_break"],
]);
const UNSUPPORTED_SETTINGS = new Set(["canonical", "version", "tags"]);

function sourceOf(stream: Value): Source {
  const isQuoted = strValue(stream) !== undefined || bytesValue(stream) !== undefined;
  const content = isQuoted ? stream : callMethod(stream, "read");
  const data = bytesValue(content);
  const text = data ? decode(data, data[0] >= 0xfe ? "utf-16" : "utf-8") : asString(content);
  const stringName = data ? "<byte string>" : "<unicode string>";
  const name = isQuoted ? stringName : str(findAttribute(stream, "name") ?? "<file>");
  return { name, text, isQuoted };
}

function makeLoader(cls: Value, stream: Value): Loader {
  const loader = call(cls, [stream]);
  if (loader instanceof Loader) return loader;
  throw typeError("Loader must be a loader class, such as yaml.SafeLoader");
}

function load(stream: Value, cls: Value): Value {
  const loader = makeLoader(cls, stream);
  const [first, second] = composeDocuments(sourceOf(stream));
  if (second === undefined) return first === undefined ? null : loader.construct(first[0]);
  const context = "expected a single document in the stream";
  const error = errorAt(
    composerError,
    "but found another document",
    second[1],
    context,
    first[0].mark,
  );
  error.hint = "Use yaml.safe_load_all to read each of them.";
  throw error;
}

function loadAll(stream: Value, cls: Value): Value {
  function* documents(): Generator<Value> {
    const loader = makeLoader(cls, stream);
    for (const [root] of composeDocuments(sourceOf(stream))) yield loader.construct(root);
  }
  return generatorOf("load_all", documents());
}

function layoutOf(dumper: Dumper, setting: (name: string) => Value): Layout {
  const givenIndent = asInt(setting("indent") ?? 0);
  const indent = givenIndent > 1 && givenIndent < 10 ? givenIndent : 2;
  const width = asFloat(setting("width") ?? 0);
  // Overriding this method is how scripts ask PyYAML for indented lists.
  call(
    getAttribute(dumper, "increase_indent"),
    [],
    new Map([
      ["flow", false],
      ["indentless", true],
    ]),
  );
  return {
    indent,
    width: width > 2 * indent ? width : 80,
    allowsUnicode: isTruthy(setting("allow_unicode")),
    indentsSequences: !dumper.isIndentless,
    marksStart: isTruthy(setting("explicit_start")),
    marksEnd: isTruthy(setting("explicit_end")),
  };
}

function dumpAll(
  documents: Value[],
  stream: Value = null,
  cls: Value = dumperType,
  settings: Keywords,
): Value {
  for (const [name, value] of settings) {
    if (DUMP_SETTINGS.has(name)) continue;
    if (!UNSUPPORTED_SETTINGS.has(name))
      throw typeError(`dump_all() got an unexpected keyword argument '${name}'`);
    if (isTruthy(value)) throw notImplementedError(`yaml.dump does not support ${name} in lamia`);
  }
  const setting = (name: string): Value => settings.get(name) ?? null;
  const dumper = call(cls, [stream], settings);
  if (!(dumper instanceof Dumper))
    throw typeError("Dumper must be a dumper class, such as yaml.SafeDumper");
  const flow = settings.get("default_flow_style");
  dumper.defaultFlow = flow === null ? undefined : isTruthy(flow ?? false);
  dumper.defaultStyle = strValue(setting("default_style"));
  dumper.sortsKeys = !settings.has("sort_keys") || isTruthy(setting("sort_keys"));

  const roots = documents.map((document) => dumper.representDocument(document));
  const lineBreak = strValue(setting("line_break")) ?? "\n";
  const text = emitDocuments(roots, layoutOf(dumper, setting)).replaceAll("\n", lineBreak);
  const takesText = findAttribute(stream, "encoding") !== undefined;
  const encoding = takesText ? undefined : strValue(setting("encoding"));
  const output = encoding === undefined ? text : new PyBytes(encode(text, encoding));
  if (stream === null) return output;
  callMethod(stream, "write", output);
  return null;
}

function addToLoaders(method: string, key: Value, func: Value, only: Value | undefined): void {
  for (const cls of only ? [only] : [loaderTypes.Loader, FullLoader, UnsafeLoader])
    callMethod(cls, method, key, func);
}

const errorTypes = { YAMLError: yamlError, MarkedYAMLError: markedError };
const dumperTypes = { Dumper: dumperType, SafeDumper: safeDumperType };
const classes = { ...loaderTypes, ...dumperTypes };
const resolverType = libraryClass("yaml.resolver.BaseResolver", {
  members: {
    DEFAULT_SCALAR_TAG: `${TAG_PREFIX}str`,
    DEFAULT_SEQUENCE_TAG: `${TAG_PREFIX}seq`,
    DEFAULT_MAPPING_TAG: `${TAG_PREFIX}map`,
  },
});

const SUBMODULE_MEMBERS = {
  error: errorTypes,
  nodes: nodeTypes,
  loader: loaderTypes,
  dumper: dumperTypes,
  resolver: { BaseResolver: resolverType },
  scanner: { ScannerError: scannerError },
  parser: { ParserError: parserError },
  composer: { ComposerError: composerError },
  constructor: { ConstructorError: constructorError },
  representer: { RepresenterError: representerError },
};

/** Each in the shape of a module file, for the list of built-in modules. */
export const submodules: Record<string, { default: PyModule }> = Object.fromEntries(
  Object.entries(SUBMODULE_MEMBERS).map(([name, members]) => [
    name,
    { default: nativeModule(`yaml.${name}`, members) },
  ]),
);

export default nativeModule("yaml", {
  ...errorTypes,
  ...nodeTypes,
  ...classes,
  // PyYAML's classes that are written in C differ only in speed.
  ...Object.fromEntries(Object.entries(classes).map(([name, cls]) => [`C${name}`, cls])),
  ...Object.fromEntries(Object.entries(submodules).map(([name, file]) => [name, file.default])),
  ...functions({
    "load(stream, Loader)": load,
    "load_all(stream, Loader)": loadAll,
    "safe_load(stream)": (stream) => load(stream, SafeLoader),
    "safe_load_all(stream)": (stream) => loadAll(stream, SafeLoader),
    "full_load(stream)": (stream) => load(stream, FullLoader),
    "full_load_all(stream)": (stream) => loadAll(stream, FullLoader),
    "dump(data, stream?, Dumper?, **kwds)": (data, stream, cls, settings) =>
      dumpAll([data], stream, cls, settings),
    "dump_all(documents, stream?, Dumper?, **kwds)": (documents, stream, cls, settings) =>
      dumpAll(toArray(documents), stream, cls, settings),
    "safe_dump(data, stream?, **kwds)": (data, stream, settings) =>
      dumpAll([data], stream, safeDumperType, settings),
    "safe_dump_all(documents, stream?, **kwds)": (documents, stream, settings) =>
      dumpAll(toArray(documents), stream, safeDumperType, settings),
    "add_constructor(tag, constructor, Loader?)": (tag, func, cls) =>
      addToLoaders("add_constructor", tag, func, cls),
    "add_multi_constructor(tag_prefix, multi_constructor, Loader?)": (prefix, func, cls) =>
      addToLoaders("add_multi_constructor", prefix, func, cls),
    "add_representer(data_type, representer, Dumper?)": (type, func, cls = dumperType) =>
      callMethod(cls, "add_representer", type, func),
    "add_multi_representer(data_type, multi_representer, Dumper?)": (
      type,
      func,
      cls = dumperType,
    ) => callMethod(cls, "add_multi_representer", type, func),
    // Left to the user's Python, this would change a loader that is never used.
    "add_implicit_resolver(*args, **kwargs)": () => {
      throw notImplementedError("yaml.add_implicit_resolver is not supported in lamia");
    },
  }),
});
