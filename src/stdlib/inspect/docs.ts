// Docstrings, as `inspect.getdoc` gives them.
import {
  callMethod,
  findAttribute,
  getAttribute,
  objectType,
  PyFunction,
  PyMethod,
  PyType,
  str,
  strValue,
  typeOf,
  type Value,
} from "../../runtime/core";

/** Removes the indentation that a docstring has from its place in the code. */
export function cleanDoc(text: string): string {
  const [first, ...rest] = str(callMethod(text, "expandtabs")).split("\n");
  const margin = Math.min(...rest.map((line) => line.search(/\S/)).filter((indent) => indent >= 0));
  const lines = rest.map((line) => (margin === Infinity ? line : line.slice(margin)));
  return [first.trimStart(), ...lines].join("\n").replace(/^\n+|\n+$/g, "");
}

function ownDoc(value: Value): string | undefined {
  return strValue(findAttribute(value, "__doc__") ?? null);
}

/** The class that a method was found on, or that a function's qualified name points to. */
function ownerOf(value: Value): Value | undefined {
  if (value instanceof PyMethod)
    return value.self instanceof PyType ? value.self : typeOf(value.self);
  if (!(value instanceof PyFunction)) return undefined;
  return value.qualname
    .split(".")
    .slice(0, -1)
    .reduce<Value | undefined>(
      (outer, name) => findAttribute(outer ?? null, name),
      value.code.unit.globals,
    );
}

/** What it overrides or derives from, nearest first. */
function ancestorsOf(value: Value): Value[] {
  if (value instanceof PyType) return value.mro.filter((base) => base !== objectType);
  const owner = ownerOf(value);
  if (!(owner instanceof PyType)) return [];
  const name = str(getAttribute(value, "__name__"));
  return owner.mro.flatMap((base) => findAttribute(base, name) ?? []);
}

/** The cleaned docstring, inherited if need be. */
export function docOf(value: Value): string | undefined {
  const text =
    ownDoc(value) ??
    ancestorsOf(value)
      .map(ownDoc)
      .find((doc) => doc !== undefined);
  return text === undefined ? undefined : cleanDoc(text);
}
