import { functions, iterate, nativeModule, PyList, typeError } from "../../runtime/core";
import {
  csvErrorType,
  dialectType,
  excelTabType,
  excelType,
  makeDialect,
  Quoting,
  registeredDialect,
  registeredDialects,
  unixType,
} from "./dialect";
import { dictReaderType, dictWriterType } from "./dict-rows";
import { limits, Reader } from "./reader";
import { snifferType } from "./sniffer";
import { Writer } from "./writer";

export default nativeModule("csv", {
  QUOTE_MINIMAL: Quoting.Minimal,
  QUOTE_ALL: Quoting.All,
  QUOTE_NONNUMERIC: Quoting.NonNumeric,
  QUOTE_NONE: Quoting.None,
  Error: csvErrorType,
  Dialect: dialectType,
  excel: excelType,
  excel_tab: excelTabType,
  unix_dialect: unixType,
  DictReader: dictReaderType,
  DictWriter: dictWriterType,
  Sniffer: snifferType,
  ...functions({
    "reader(iterable, /, dialect?, **fmtparams)": (lines, dialect, overrides) =>
      new Reader(iterate(lines), makeDialect(dialect, overrides)),
    "writer(fileobj, /, dialect?, **fmtparams)": (file, dialect, overrides) =>
      new Writer(file, makeDialect(dialect, overrides)),
    "register_dialect(name, /, dialect?, **fmtparams)": (name, dialect, overrides) => {
      if (typeof name !== "string") throw typeError("dialect name must be a string");
      registeredDialects.set(name, makeDialect(dialect, overrides));
    },
    "unregister_dialect(name)": (name) => {
      registeredDialect(name);
      registeredDialects.delete(name);
    },
    "get_dialect(name)": registeredDialect,
    "list_dialects()": () => new PyList([...registeredDialects.keys()]),
    "field_size_limit(new_limit?: integer)": (limit) => {
      const previous = limits.fieldSize;
      limits.fieldSize = limit ?? previous;
      return previous;
    },
  }),
});
