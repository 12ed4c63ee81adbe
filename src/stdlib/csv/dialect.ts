// Dialects: how a CSV file separates and quotes its fields.
import {
  codePointLength,
  defineMethods,
  defineProperties,
  errors,
  exception,
  exceptionType,
  findAttribute,
  type Hint,
  intValue,
  isError,
  isTruthy,
  type Keywords,
  nativeType,
  type PyException,
  PyObject,
  type PyType,
  str,
  strValue,
  typeError,
  typeName,
  type Value,
} from "../../runtime/core";
import { libraryClass } from "../support/classes";

export const Quoting = { Minimal: 0, All: 1, NonNumeric: 2, None: 3 } as const;

export const csvErrorType = exceptionType("_csv.Error", errors.Exception);

export function csvError(message: string, hint?: Hint): PyException {
  return exception(csvErrorType, [message], hint);
}

/** The names are Python's. */
const EXCEL = {
  delimiter: ",",
  quotechar: '"' as string | null,
  escapechar: null as string | null,
  doublequote: true,
  skipinitialspace: false,
  lineterminator: "\r\n",
  quoting: Quoting.Minimal as number,
  strict: false,
};
export type Format = Readonly<typeof EXCEL>;

/** A dialect that was checked, and no longer changes. */
export class Dialect extends PyObject {
  constructor(readonly format: Format) {
    super();
  }
}

const checkedDialectType = nativeType("_csv.Dialect", Dialect);
for (const name of Object.keys(EXCEL) as (keyof Format)[])
  defineProperties(checkedDialectType, { [name]: (self) => self.format[name] });

export const registeredDialects = new Map<Value, Dialect>();

export function registeredDialect(name: Value): Dialect {
  const dialect = registeredDialects.get(name);
  if (dialect === undefined) throw csvError("unknown dialect");
  return dialect;
}

function character(name: string, value: Value, expected: string = "string or None"): string {
  const text = strValue(value);
  if (text === undefined) throw typeError(`"${name}" must be ${expected}, not ${typeName(value)}`);
  if (codePointLength(text) !== 1) throw typeError(`"${name}" must be a 1-character string`);
  return text;
}

/** `base` is a name, or any object with some of the settings as attributes. */
export function makeDialect(base: Value | undefined, overrides: Keywords = new Map()): Dialect {
  for (const name of overrides.keys()) {
    if (!Object.hasOwn(EXCEL, name))
      throw typeError(`'${name}' is an invalid keyword argument for this function`);
  }
  const source = typeof base === "string" ? registeredDialect(base) : (base ?? null);
  const given = (name: string): Value | undefined =>
    overrides.has(name) ? overrides.get(name) : findAttribute(source, name);
  const setting = (name: keyof Format): Value => {
    const value = given(name);
    return value === undefined ? EXCEL[name] : value;
  };
  const optionalCharacter = (name: keyof Format): string | null =>
    setting(name) === null ? null : character(name, setting(name));

  const delimiter = character("delimiter", setting("delimiter"), "string");
  const escapechar = optionalCharacter("escapechar");
  const lineterminator = strValue(setting("lineterminator"));
  if (lineterminator === undefined) throw typeError('"lineterminator" must be a string');
  const quotechar = optionalCharacter("quotechar");
  const isUnquoted = quotechar === null && given("quoting") === undefined;
  const quoting = isUnquoted ? Quoting.None : intValue(setting("quoting"));
  if (typeof quoting !== "number") throw typeError('"quoting" must be an integer');
  if (quoting < Quoting.Minimal || quoting > Quoting.None) throw typeError('bad "quoting" value');
  if (quotechar === null && quoting !== Quoting.None)
    throw typeError("quotechar must be set if quoting enabled");
  return new Dialect({
    delimiter,
    quotechar,
    escapechar,
    doublequote: isTruthy(setting("doublequote")),
    skipinitialspace: isTruthy(setting("skipinitialspace")),
    lineterminator,
    quoting,
    strict: isTruthy(setting("strict")),
  });
}

const { strict: _, ...EXCEL_SETTINGS } = EXCEL;
const UNSET = Object.fromEntries(Object.keys(EXCEL_SETTINGS).map((name) => [name, null]));

export const dialectType = libraryClass("csv.Dialect", { members: UNSET });
defineMethods(dialectType, {
  "__init__()": (self) => {
    try {
      makeDialect(self);
    } catch (thrown) {
      throw isError(thrown, errors.TypeError) ? csvError(str(thrown)) : thrown;
    }
  },
});

export function dialectClass(name: string, base: PyType, settings: Partial<Format>): PyType {
  return libraryClass(`csv.${name}`, { bases: [base], members: settings });
}

export const excelType = dialectClass("excel", dialectType, EXCEL_SETTINGS);
export const excelTabType = dialectClass("excel_tab", excelType, { delimiter: "\t" });
export const unixType = dialectClass("unix_dialect", dialectType, {
  ...EXCEL_SETTINGS,
  lineterminator: "\n",
  quoting: Quoting.All,
});

registeredDialects
  .set("excel", makeDialect(excelType))
  .set("excel-tab", makeDialect(excelTabType))
  .set("unix", makeDialect(unixType));
