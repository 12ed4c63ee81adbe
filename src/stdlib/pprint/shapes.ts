// How each kind of container is broken over lines.
import {
  attributesOf,
  callMethod,
  getAttribute,
  getItem,
  isTruthy,
  length,
  PyFunction,
  PyList,
  type PyObject,
  type PyType,
  qualifiedName,
  repr,
  str,
  toArray,
  typeOf,
  type Value,
} from "../../runtime/core";
import { loadedModules } from "../../runtime/modules/sys";
import { looseOrder, reprOwner } from "./one-line";
import { between, newLine, type Place, type Printer, type Shape } from "./printer";
import { printBytes, printString } from "./text-shapes";

/** `name(...)`, with what `print` gives between the brackets. */
function called(name: string, place: Place, print: (inner: Place) => string): string {
  return `${name}(${print(between(place, `${name}(`, ")"))})`;
}

function list(
  printer: Printer,
  items: readonly Value[],
  place: Place,
  [opening, closing]: string[],
): string {
  return opening + printer.items(items, between(place, "", closing)) + closing;
}

function dict(printer: Printer, entries: [Value, Value][], place: Place): string {
  return `{${printer.entries(entries, between(place, "", "}"))}}`;
}

/** `name(a=1, b=2)`. As in CPython, no room is kept for the closing bracket. */
function record(printer: Printer, name: string, fields: [Value, Value][], place: Place): string {
  const rows = fields.map(([field, value]) => [`${str(field)}=`, value] as const);
  return `${name}(${printer.rows(rows, between(place, `${name}(`, ""))})`;
}

/** An empty container has nothing to break. */
function unlessEmpty(shape: Shape): Shape {
  return (printer, value, place) =>
    length(value) === 0 ? repr(value) : shape(printer, value, place);
}

const printSet = unlessEmpty((printer, value, place) => {
  const members = (inner: Place): string =>
    list(printer, toArray(value).sort(looseOrder), inner, ["{", "}"]);
  return typeOf(value).isNative && typeOf(value).name === "set"
    ? members(place)
    : called(typeOf(value).name, place, members);
});

const printData: Shape = (printer, value, place) =>
  printer.print(getAttribute(value, "data"), { ...place, level: place.level - 1 });

/** By the name of the class that defines `__repr__`, so that no other module has to be loaded. */
const SHAPES = new Map<string, Shape>(
  Object.entries<Shape>({
    str: printString,
    bytes: printBytes,
    bytearray: (printer, value, place) =>
      called("bytearray", place, (inner) =>
        printBytes(printer, value, { ...inner, level: inner.level + 1 }),
      ),
    list: (printer, value, place) => list(printer, toArray(value), place, ["[", "]"]),
    tuple: (printer, value, place) =>
      list(printer, toArray(value), place, ["(", length(value) === 1 ? ",)" : ")"]),
    dict: (printer, value, place) => dict(printer, printer.entriesOf(value), place),
    set: printSet,
    frozenset: printSet,
    mappingproxy: (printer, value, place) =>
      called("mappingproxy", place, (inner) => printer.print(callMethod(value, "copy"), inner)),
    "types.SimpleNamespace": (printer, value, place) => {
      const name = typeOf(value) === reprOwner(value) ? "namespace" : typeOf(value).name;
      return record(printer, name, [...attributesOf(value as PyObject).entries()], place);
    },
    "collections.OrderedDict": unlessEmpty((printer, value, place) =>
      called(typeOf(value).name, place, (inner) =>
        printer.print(new PyList(toArray(callMethod(value, "items"))), inner),
      ),
    ),
    "collections.defaultdict": unlessEmpty((printer, value, place) =>
      called(typeOf(value).name, place, (inner) => {
        const factory = printer.line(getAttribute(value, "default_factory"), place.level);
        return `${factory},${newLine(inner.column)}${dict(printer, printer.entriesOf(value), inner)}`;
      }),
    ),
    "collections.Counter": unlessEmpty((printer, value, place) => {
      const counts = toArray(callMethod(value, "most_common")).map(toArray) as [Value, Value][];
      return called(typeOf(value).name, place, (inner) => dict(printer, counts, inner));
    }),
    "collections.ChainMap": (printer, value, place) => {
      const maps = toArray(getAttribute(value, "maps"));
      return called(typeOf(value).name, place, (inner) =>
        printer.rows(
          maps.map((map) => ["", map]),
          inner,
        ),
      );
    },
    "collections.deque": unlessEmpty((printer, value, place) =>
      called(typeOf(value).name, place, (inner) => {
        const limit = getAttribute(value, "maxlen");
        if (limit === null) return list(printer, toArray(value), inner, ["[", "]"]);
        const items = list(printer, toArray(value), { ...inner, trailing: 1 }, ["[", "]"]);
        return `${items},${newLine(inner.column)}maxlen=${repr(limit)}`;
      }),
    ),
    "collections.UserDict": printData,
    "collections.UserList": printData,
    "collections.UserString": printData,
  }),
);

const printDataclass: Shape = (printer, value, place) => {
  const fields = toArray(callMethod(getItem(loadedModules, "dataclasses"), "fields", value))
    .filter((field) => isTruthy(getAttribute(field, "repr")))
    .map((field) => str(getAttribute(field, "name")))
    .map((name): [Value, Value] => [name, getAttribute(value, name)]);
  return record(printer, typeOf(value).name, fields, place);
};

function hasGeneratedRepr(cls: PyType): boolean {
  const method = cls.dict.get("__repr__");
  const isWritten = method instanceof PyFunction && method.code.unit.text !== "";
  return cls.dict.has("__dataclass_fields__") && !isWritten;
}

export function shapeOf(value: Value): Shape | undefined {
  const owner = reprOwner(value);
  return hasGeneratedRepr(owner) ? printDataclass : SHAPES.get(qualifiedName(owner));
}
