// Immutable values that cross as a call of their constructor. host/python/child/values.py is the other half.

import {
  callSpecial,
  findAttribute,
  getAttribute,
  getOwn,
  type PyObject,
  PyTuple,
  PyType,
  str,
  toArray,
  type Value,
} from "../../runtime/core";
import { loader } from "../../runtime/modules/loader";
import { STANDARD_MODULES } from "..";

type Arguments = (value: PyObject) => Value[];

function fields(...names: string[]): Arguments {
  return (value) => names.map((name) => getAttribute(value, name));
}

const text: Arguments = (value) => [str(value)];
const DAY = ["year", "month", "day"];
const CLOCK = ["hour", "minute", "second", "microsecond", "tzinfo"];

const ARGUMENTS: Record<string, Arguments | undefined> = {
  "builtins.classmethod": fields("__func__"),
  "builtins.complex": fields("real", "imag"),
  "builtins.frozenset": (members) => [new PyTuple(toArray(members))],
  "builtins.property": fields("fget", "fset", "fdel"),
  "builtins.range": fields("start", "stop", "step"),
  "builtins.slice": fields("start", "stop", "step"),
  "builtins.staticmethod": fields("__func__"),
  "datetime.date": fields(...DAY),
  "datetime.datetime": fields(...DAY, ...CLOCK),
  "datetime.time": fields(...CLOCK),
  "datetime.timedelta": fields("days", "seconds", "microseconds"),
  "datetime.timezone": (zone) => toArray(callSpecial(zone, "__getinitargs__") as Value),
  "decimal.Decimal": text,
  "pathlib.PosixPath": text,
  "pathlib.PurePosixPath": text,
  "pathlib.PureWindowsPath": text,
  "pathlib.WindowsPath": text,
  "re.Pattern": fields("pattern", "flags"),
  "uuid.UUID": text,
  "zoneinfo.ZoneInfo": fields("key"),
};

export interface Construction {
  module: string;
  name: string;
  args: Value[];
  fold: number;
}

export function moduleOf(type: PyType): string {
  const module = type.dict.get("__module__");
  return typeof module === "string" ? module : "builtins";
}

export function constructionOf(value: PyObject): Construction | undefined {
  const module = moduleOf(value.type);
  const args = ARGUMENTS[`${module}.${value.type.name}`]?.(value);
  if (args === undefined) return undefined;
  const name = module === "re" ? "compile" : value.type.name;
  return { module, name, args, fold: findAttribute(value, "fold") === 1 ? 1 : 0 };
}

/** `_io` and `_csv` hold classes that `io` and `csv` publish. */
function publicName(module: string): string {
  return module.replace(/^_(?!_)/, "");
}

export function isStandardModule(module: string): boolean {
  return module === "builtins" || Object.hasOwn(STANDARD_MODULES, publicName(module));
}

/** What a built-in module itself has under a name, whatever the user's files are called. */
export function standardMember(module: string, name: string): Value | undefined {
  if (!isStandardModule(module)) return undefined;
  return getOwn(loader.builtinModule(publicName(module)), name);
}

/** The built-in class that has the same name as one of Python's. */
export function namesakeOf(module: string, name: string): PyType | undefined {
  const member = standardMember(module, name);
  return member instanceof PyType ? member : undefined;
}
