// csv.DictReader and csv.DictWriter.
import {
  allocate,
  callMethod,
  contains,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  dictOf,
  dictPattern,
  dictType,
  itemsIdentical,
  iterate,
  iteratorType,
  nativeType,
  PyDict,
  PyIterator,
  PyList,
  PyObject,
  type PyType,
  repr,
  toArray,
  type Value,
  valueError,
} from "../../runtime/core";
import { makeDialect } from "./dialect";
import { Reader } from "./reader";
import { Writer } from "./writer";

/** Shows fields of a layout as attributes that a script may also set. */
function exposeFields<Name extends string, Self extends PyObject & Record<Name, Value>>(
  type: PyType<Self>,
  names: Name[],
): void {
  type.hasDict = true;
  defineClassMethods(type, { "__class_getitem__(item, /)": (cls) => cls });
  for (const name of names) {
    defineProperties(type, {
      [name]: {
        get: (self: Self) => self[name],
        set: (self: Self, value: Value) => void Object.assign(self, { [name]: value }),
      },
    });
  }
}

class DictReader extends PyIterator {
  reader!: Reader;
  names: Value = null;
  restkey: Value = null;
  restval: Value = null;
  dialect: Value = "excel";
  private pattern: PyDict | undefined = undefined;

  /** The first row, unless the names were given. */
  get fieldnames(): Value {
    this.names ??= this.reader.next() ?? null;
    return this.names;
  }

  set fieldnames(names: Value) {
    this.names = names;
  }

  next(): Value | undefined {
    const { fieldnames } = this;
    let fields = this.reader.next()?.items;
    while (fields?.length === 0) fields = this.reader.next()?.items;
    if (fields === undefined) return undefined;
    const names = fieldnames instanceof PyList ? fieldnames.items : toArray(fieldnames);
    const pattern = fields.length === names.length ? this.patternFor(names) : undefined;
    if (pattern !== undefined) return pattern.withValues(fields.slice());
    const row = new PyDict();
    for (let index = 0; index < names.length; index++)
      row.set(names[index], index < fields.length ? fields[index] : this.restval);
    if (fields.length > names.length) row.set(this.restkey, new PyList(fields.slice(names.length)));
    return row;
  }

  /** Undefined unless the names are texts that all differ. A script may change them at any time. */
  private patternFor(names: Value[]): PyDict | undefined {
    if (this.pattern !== undefined && itemsIdentical(this.pattern.keyAt, names))
      return this.pattern;
    const areTexts = names.every((name) => typeof name === "string");
    this.pattern =
      areTexts && new Set(names).size === names.length ? dictPattern(names) : undefined;
    return this.pattern;
  }
}

export const dictReaderType = iteratorType("csv.DictReader", DictReader);

defineConstructor(dictReaderType, "DictReader(*args, **kwargs)", (cls) =>
  allocate(cls, DictReader),
);
defineMethods(dictReaderType, {
  "__init__(f, fieldnames?, restkey?, restval?, dialect?, **kwds)": (
    self,
    file,
    names = null,
    restkey = null,
    restval = null,
    dialect = "excel",
    overrides,
  ) => {
    const reader = new Reader(iterate(file), makeDialect(dialect, overrides));
    Object.assign(self, { reader, names, restkey, restval, dialect });
  },
});
exposeFields(dictReaderType, ["fieldnames", "restkey", "restval", "dialect"]);
defineProperties(dictReaderType, {
  reader: (self) => self.reader,
  line_num: (self) => self.reader.lineNumber,
});

class DictWriter extends PyObject {
  writer!: Writer;
  fieldnames: Value = null;
  restval: Value = "";
  extrasaction: Value = "raise";

  writeRow(row: Value): Value {
    const names = toArray(this.fieldnames);
    if (this.extrasaction === "raise") this.checkKeys(row, names);
    const values = names.map((name) => {
      if (!(row instanceof PyDict && row.type === dictType))
        return callMethod(row, "get", name, this.restval);
      const value = row.get(name);
      return value === undefined ? this.restval : value;
    });
    return this.writer.writeRow(new PyList(values));
  }

  private checkKeys(row: Value, names: Value[]): void {
    const keys = row instanceof PyDict ? [...row.keys()] : toArray(callMethod(row, "keys"));
    const extras = keys.filter((key, at) => key !== names[at] && !contains(this.fieldnames, key));
    if (extras.length === 0) return;
    throw valueError(
      `dict contains fields not in fieldnames: ${extras.map(repr).join(", ")}`,
      "Add them to fieldnames, or pass extrasaction='ignore' to leave them out.",
    );
  }
}

export const dictWriterType = nativeType("csv.DictWriter", DictWriter);

defineConstructor(dictWriterType, "DictWriter(*args, **kwargs)", (cls) =>
  allocate(cls, DictWriter),
);
defineMethods(dictWriterType, {
  "__init__(f, fieldnames, restval?, extrasaction?: str, dialect?, **kwds)": (
    self,
    file,
    fieldnames,
    restval = "",
    extrasaction = "raise",
    dialect,
    overrides,
  ) => {
    if (!/^(raise|ignore)$/i.test(extrasaction))
      throw valueError(`extrasaction (${extrasaction}) must be 'raise' or 'ignore'`);
    const writer = new Writer(file, makeDialect(dialect, overrides));
    Object.assign(self, { writer, fieldnames, restval, extrasaction });
  },
  "writeheader()": (self) =>
    callMethod(self, "writerow", dictOf(toArray(self.fieldnames).map((name) => [name, name]))),
  "writerow(rowdict)": (self, row) => self.writeRow(row),
  "writerows(rowdicts)": (self, rows) => {
    for (const row of iterate(rows)) self.writeRow(row);
  },
});
exposeFields(dictWriterType, ["fieldnames", "restval", "extrasaction"]);
defineProperties(dictWriterType, { writer: (self) => self.writer });
