import {
  allocate,
  attributeError,
  createClass,
  defineClassMethods,
  defineMethods,
  defineProperties,
  dictOf,
  didYouMean,
  EMPTY_TUPLE,
  nativeFunction,
  type PyFunction,
  PyList,
  PyTuple,
  PyType,
  repr,
  str,
  strValue,
  toArray,
  tupleType,
  typeError,
  typeType,
  type Value,
  valueError,
} from "../../runtime/core";
import { isIdentifier } from "../../runtime/types/str/characters";
import { KEYWORDS } from "../keyword";
import { CALLER_MODULE } from "../support/classes";
import { generatedFunction } from "../support/generated-function";

export interface NamedTupleOptions {
  /** For the last fields. */
  defaults?: readonly Value[];
  module?: Value;
  /** Whether a bad field name is replaced by its position, and not refused. */
  rename?: boolean;
}

function nameProblem(name: string): string | undefined {
  if (!isIdentifier(name)) return "Type names and field names must be valid identifiers";
  return KEYWORDS.includes(name) ? "Type names and field names cannot be a keyword" : undefined;
}

function fieldProblem(fields: readonly string[], position: number): string | undefined {
  const field = fields[position];
  if (field.startsWith("_")) return "Field names cannot start with an underscore";
  return fields.indexOf(field) < position ? "Encountered duplicate field name" : undefined;
}

function refuse(problem: string | undefined, name: string): void {
  if (problem !== undefined) throw valueError(`${problem}: ${repr(name)}`);
}

function checkedFields(name: string, fields: readonly string[], rename: boolean): string[] {
  refuse(nameProblem(name), name);
  if (rename)
    return fields.map((field, i) =>
      (nameProblem(field) ?? fieldProblem(fields, i)) ? `_${i}` : field,
    );
  for (const field of fields) refuse(nameProblem(field), field);
  for (const [position, field] of fields.entries()) refuse(fieldProblem(fields, position), field);
  return [...fields];
}

/** A real function, since scripts read its signature and assign to its `__defaults__`. */
function creatorFor(name: string, fields: string[], defaults: readonly Value[]): PyFunction {
  const create = (cls: Value, ...items: Value[]): Value => {
    if (cls instanceof PyType && cls.nativeLayout === PyTuple) return allocate(cls, PyTuple, items);
    throw typeError(`tuple.__new__(X): X is not a subtype of tuple (${repr(cls)})`);
  };
  const shape = {
    qualname: `${name}.__new__`,
    module: `namedtuple_${name}`,
    parameters: ["_cls", ...fields],
  };
  return Object.assign(generatedFunction(shape, create), { defaults });
}

function defineField(cls: PyType<PyTuple>, field: string, position: number): void {
  defineProperties(cls, {
    [field]: {
      get: (self) => self.items[position],
      set: () => {
        throw attributeError(
          "can't set attribute",
          `A named tuple cannot change. Make a changed copy with ._replace(${field}=...).`,
        );
      },
      delete: () => {
        throw attributeError("can't delete attribute");
      },
    },
  });
}

function defineHelpers(cls: PyType<PyTuple>, fields: string[]): void {
  defineClassMethods(cls, {
    "_make(iterable)": (subclass, iterable) => {
      const items = toArray(iterable);
      if (items.length !== fields.length)
        throw typeError(`Expected ${fields.length} arguments, got ${items.length}`);
      return allocate(subclass, PyTuple, items);
    },
  });
  defineMethods(cls, {
    "__repr__()": ({ type, items }) =>
      `${type.name}(${fields.map((field, i) => `${field}=${repr(items[i])}`).join(", ")})`,
    "__getnewargs__()": (self) => new PyTuple(self.items),
    "_asdict()": (self) => dictOf(fields.map((field, i) => [field, self.items[i]])),
    "_replace(**changes)": (self, changes) => {
      const unknown = [...changes.keys()].filter((name) => !fields.includes(name));
      if (unknown.length > 0) {
        throw valueError(`Got unexpected field names: ${repr(new PyList(unknown))}`, () =>
          didYouMean(unknown[0], fields),
        );
      }
      const items = self.items.slice();
      for (const [name, value] of changes) items[fields.indexOf(name)] = value;
      return allocate(self.type, PyTuple, items);
    },
  });
}

/** `collections.namedtuple`. Make an instance with `allocate(cls, PyTuple, items)`. */
export function namedTupleType(
  name: string,
  fieldNames: readonly string[],
  { defaults = [], module = CALLER_MODULE, rename = false }: NamedTupleOptions = {},
): PyType<PyTuple> {
  const fields = checkedFields(name, fieldNames, rename);
  if (defaults.length > fields.length) throw typeError("Got more default values than field names");
  const firstDefault = fields.length - defaults.length;
  const namespace = Object.entries({
    __doc__: `${name}(${fields.join(", ")}${fields.length === 1 ? "," : ""})`,
    __module__: module,
    __slots__: EMPTY_TUPLE,
    __new__: creatorFor(name, fields, defaults),
    __match_args__: new PyTuple(fields),
    _fields: new PyTuple(fields),
    _field_defaults: dictOf(defaults.map((value, i) => [fields[firstDefault + i], value])),
  });
  const cls = createClass(typeType, name, [tupleType], dictOf(namespace)) as PyType<PyTuple>;
  defineHelpers(cls, fields);
  for (const [position, field] of fields.entries()) defineField(cls, field, position);
  return cls;
}

function listedNames(names: Value): string[] {
  const text = strValue(names);
  return text === undefined ? toArray(names).map(str) : (text.match(/[^\s,]+/g) ?? []);
}

export const namedtuple = nativeFunction(
  "namedtuple(typename, field_names, *, rename?: bool, defaults?, module?)",
  (name, names, rename, defaults = null, module = null) =>
    namedTupleType(str(name), listedNames(names), {
      rename,
      defaults: defaults === null ? [] : toArray(defaults),
      module: module ?? undefined,
    }),
);
