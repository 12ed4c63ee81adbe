// os.environ: a mapping whose changes reach `process.env` and the host.
import {
  defineMethods,
  defineValues,
  dictOf,
  dictType,
  nativeType,
  PyDict,
  repr,
  strValue,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";
import { request } from "../../runtime/system/effects";
import { paths } from "./path-syntax";

const DICT_METHODS = [
  ...["__getitem__", "__setitem__", "__delitem__", "__contains__", "__iter__", "__len__"],
  ...["__eq__", "__ne__", "__hash__", "__or__", "__ror__", "__ior__"],
  ...["get", "keys", "values", "items", "pop", "popitem", "setdefault", "update", "clear"],
];

function textOf(value: Value): string {
  const text = strValue(value);
  if (text !== undefined) return text;
  throw typeError(
    `str expected, not ${typeName(value)}`,
    "Environment variables are text. Convert the value with str(...), and check that it is not None.",
  );
}

function nameOf(key: Value): string {
  return paths.isWindows ? textOf(key).toUpperCase() : textOf(key);
}

/** Changes what children and the host see. Null removes the variable. */
export function exportVariable(name: string, value: string | null): void {
  if (`${name}${value}`.includes("\0")) throw valueError("embedded null byte");
  if (name.includes("=")) throw valueError("illegal environment variable name");
  if (value === null) delete process.env[name];
  else process.env[name] = value;
  request("process.setVariable", { name, value });
}

class Environ extends PyDict {
  constructor() {
    super();
    for (const [name, value = ""] of Object.entries(process.env)) super.set(nameOf(name), value);
  }

  override get(key: Value): string | undefined {
    return super.get(nameOf(key)) as string | undefined;
  }

  override set(key: Value, given: Value): void {
    const [name, value] = [nameOf(key), textOf(given)];
    exportVariable(name, value);
    super.set(name, value);
  }

  override delete(key: Value): boolean {
    const name = nameOf(key);
    if (!super.delete(name)) return false;
    exportVariable(name, null);
    return true;
  }

  override clear(): void {
    for (const name of [...this.keys()]) this.delete(name);
  }
}

const environType = nativeType("os._Environ", Environ);

// It is no dict to a script, but dict's methods work on anything of that layout.
for (const name of DICT_METHODS)
  defineValues(environType, { [name]: dictType.lookup(name) ?? null });
defineMethods(environType, {
  "copy()": (self) => dictOf(self.entries()),
  "__repr__()": (self) => `environ(${repr(dictOf(self.entries()))})`,
});

export const environ = new Environ();
