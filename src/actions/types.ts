// The names that scripts write after an arrow.
import { FORMATS, TEXT } from "../formats";
import { normalizeEncoding } from "../runtime/codecs";
import {
  allocate,
  asPath,
  defineConstructor,
  defineMethods,
  functions,
  nativeModule,
  nativeType,
  PyTuple,
  PyType,
  repr,
  StrInstance,
  str,
  strType,
  strValue,
  typeError,
  typeOf,
  type Value,
} from "../runtime/core";
import { ResultType, resultTypeType } from "./result-type";

export function toResultType(written: Value | undefined): ResultType {
  if (written instanceof ResultType) return written;
  if (written === undefined || written === null) return new ResultType();
  if (written === strType) return new ResultType(TEXT);
  if (typeof written !== "object") {
    throw typeError(
      `${repr(written)} is not a type`,
      typeof written === "string"
        ? `To save the result, write -> File(${JSON.stringify(written)}).`
        : "After '->' comes a type, such as TEXT, JSON or int.",
    );
  }
  return new ResultType(undefined, written);
}

function describeType({ format, annotation, strict, file }: ResultType): string {
  const model =
    annotation instanceof PyType
      ? annotation.name
      : annotation === undefined
        ? ""
        : repr(annotation);
  const type =
    format === undefined ? model : format.name + (model && `[${model}${strict ? ", True" : ""}]`);
  return file === undefined
    ? type
    : `File(${type && `${type}, `}${repr(file.path)}${file.append ? ", append=True" : ""})`;
}

defineMethods(resultTypeType, {
  "__repr__()": describeType,
  "__call__(*args, **kwargs)": (self) => {
    const name = self.format?.name ?? "JSON";
    throw typeError(
      `${describeType(self)} is a type, and cannot be called`,
      `A model goes in square brackets, as in ${name}[Model]. To save, write -> File(${name}, "path").`,
    );
  },
  "__getitem__(key, /)": (self, key) => {
    const [annotation, strict = false, ...extra] = key instanceof PyTuple ? key.items : [key];
    if (
      self.annotation !== undefined ||
      self.file !== undefined ||
      typeof strict !== "boolean" ||
      extra.length > 0
    ) {
      throw typeError(
        `${describeType(self)} cannot take ${repr(key)}`,
        "Write JSON[Model], or JSON[Model, True] to be strict.",
      );
    }
    return new ResultType(self.format, annotation, strict);
  },
});

function isPath(value: Value): boolean {
  return (
    strValue(value) !== undefined ||
    (!(value instanceof PyType) && typeOf(value).lookup("__fspath__") !== undefined)
  );
}

function fileType(
  first: Value | undefined,
  second: Value | undefined,
  append: boolean = false,
  encoding?: string,
): ResultType {
  const [type, path] = second === undefined ? [undefined, first] : [first, second];
  if (path === undefined || !isPath(path) || (type !== undefined && isPath(type))) {
    throw typeError(
      "File() needs a path, after the type if there is one",
      'Write File("out.txt") or File(JSON, "out.json").',
    );
  }
  // An unknown encoding must fail now, before a model is paid for the content.
  if (encoding !== undefined) normalizeEncoding(encoding);
  const { format, annotation, strict } = toResultType(type);
  return new ResultType(format, annotation, strict, { path: asPath(path), append, encoding });
}

/** Text that is a prompt even where it looks like a path or an address. */
export const promptType = nativeType("lamia.Prompt", StrInstance, { base: strType });
defineConstructor(promptType, "Prompt(text, /)", (cls, text) =>
  allocate(cls, StrInstance, str(text)),
);

const formats = Object.fromEntries(FORMATS.map((entry) => [entry.name, new ResultType(entry)]));

export default nativeModule("lamia.types", {
  ...formats,
  TXT: formats.TEXT,
  Prompt: promptType,
  ...functions({ "File(type?, path?, append?: bool, encoding?: str | None)": fileType }),
});
