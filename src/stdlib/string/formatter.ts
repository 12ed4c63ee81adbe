// `string.Formatter`: `str.format` in steps that a subclass can replace one by one.
import {
  asString,
  call,
  callMethod,
  defineMethods,
  dictOf,
  format,
  getItem,
  intValue,
  iterate,
  NativeIterator,
  PyList,
  type PyObject,
  PyTuple,
  toArray,
  tuple,
  type Value,
  valueError,
} from "../../runtime/core";
import { setType } from "../../runtime/types/set";
import { convertField, followPath } from "../../runtime/types/str/format";
import { splitFieldName, templatePieces } from "../../runtime/types/str/template-parser";
import { libraryClass } from "../support/classes";

export const formatterType = libraryClass("string.Formatter");

/** One call of `vformat`. */
class Filling {
  readonly usedKeys: Value[] = [];
  private nextIndex = 0;
  private isNumberedByHand = false;

  constructor(
    private readonly formatter: PyObject,
    private readonly args: Value,
    private readonly kwargs: Value,
  ) {}

  fill(template: Value, depth: number = 0): string {
    if (depth > 2) throw valueError("Max string recursion exceeded");
    const { formatter, args, kwargs } = this;
    let result = "";
    for (const piece of iterate(callMethod(formatter, "parse", template))) {
      const [literal, name, spec, conversion] = toArray(piece);
      result += asString(literal ?? "");
      if (name === null) continue;
      const field = callMethod(formatter, "get_field", this.numbered(asString(name)), args, kwargs);
      const [value, key] = toArray(field);
      this.usedKeys.push(key);
      const converted = callMethod(formatter, "convert_field", value, conversion);
      result += asString(
        callMethod(formatter, "format_field", converted, this.fill(spec, depth + 1)),
      );
    }
    return result;
  }

  private numbered(name: string): string {
    this.isNumberedByHand ||= /^\d+$/.test(name);
    const numbered = name === "" ? String(this.nextIndex++) : name;
    if (this.isNumberedByHand && this.nextIndex > 0)
      throw valueError(
        "cannot switch from manual field specification to automatic field numbering",
      );
    return numbered;
  }
}

function* parse(template: string): Generator<Value> {
  for (const { literal, field } of templatePieces(template))
    yield tuple(literal, field?.name ?? null, field?.spec ?? null, field?.conversion ?? null);
}

defineMethods(formatterType, {
  "format(format_string, /, *args, **kwargs)": (self, template, args, kwargs) =>
    callMethod(self, "vformat", template, new PyTuple(args), dictOf(kwargs)),
  "vformat(format_string, args, kwargs)": (self, template, args, kwargs) => {
    const filling = new Filling(self, args, kwargs);
    const text = filling.fill(template);
    const used = call(setType, [new PyList(filling.usedKeys)]);
    callMethod(self, "check_unused_args", used, args, kwargs);
    return text;
  },
  "parse(format_string: str)": (_, template) => new NativeIterator(parse(template)),
  "get_field(field_name: str, args, kwargs)": (self, name, args, kwargs) => {
    const [key, path] = splitFieldName(name);
    return tuple(followPath(callMethod(self, "get_value", key, args, kwargs), path), key);
  },
  "get_value(key, args, kwargs)": (_, key, args, kwargs) =>
    getItem(intValue(key) === undefined ? kwargs : args, key),
  "convert_field(value, conversion: str | None)": (_, value, conversion) =>
    conversion === undefined ? value : convertField(value, conversion),
  "format_field(value, format_spec: str)": (_, value, spec) => format(value, spec),
  // A hook for subclasses. Unused arguments are allowed by default.
  "check_unused_args(used_args, args, kwargs)": () => null,
});
