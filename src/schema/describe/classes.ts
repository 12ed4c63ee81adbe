// The shape of a class, with or without a subscript.
import {
  Ellipsis,
  exception,
  intType,
  objectType,
  type PyException,
  PyList,
  PyType,
  qualifiedName,
  repr,
  strType,
  type Value,
} from "../../runtime/core";
import { isEnumClass, memberValue } from "../../stdlib/enum";
import { describeAnnotation } from "../../stdlib/typing/annotation";
import { unknownTypeError, unsupported } from "../declare/mistakes";
import type { ScalarKind, Shape } from "../shape";
import { JSON_LAYER, jsonType } from "../types/json";
import { TEXT_TYPES } from "../types/text-type";
import { ANY, type Setting, shapeIn } from "./annotations";
import { recordFor } from "./record-kinds";

const SCALARS = new Map<string, ScalarKind>([
  ["object", "any"],
  ["NoneType", "none"],
  ["bool", "bool"],
  ["int", "int"],
  ["float", "float"],
  ["bytes", "bytes"],
  ["decimal.Decimal", "decimal"],
  ["datetime.date", "date"],
  ["datetime.time", "time"],
  ["datetime.datetime", "datetime"],
  ["datetime.timedelta", "timedelta"],
  ["uuid.UUID", "uuid"],
  ["pathlib.Path", "path"],
  ["pathlib.PosixPath", "path"],
  ["pathlib.PurePath", "path"],
  ["pathlib.PurePosixPath", "path"],
]);

const COLLECTIONS = new Map<string, "list" | "set" | "dict">([
  ["list", "list"],
  ["collections.deque", "list"],
  ["collections.abc.Sequence", "list"],
  ["collections.abc.MutableSequence", "list"],
  ["set", "set"],
  ["frozenset", "set"],
  ["collections.abc.Set", "set"],
  ["collections.abc.MutableSet", "set"],
  ["dict", "dict"],
  ["collections.OrderedDict", "dict"],
  ["collections.defaultdict", "dict"],
  ["collections.abc.Mapping", "dict"],
  ["collections.abc.MutableMapping", "dict"],
]);

export function unknownType(annotation: Value): PyException {
  return exception(
    unknownTypeError,
    [`Unable to generate a schema for ${repr(annotation)}.`],
    unknownTypeHint(annotation),
  );
}

function unknownTypeHint(annotation: Value): string {
  if (annotation instanceof PyList) {
    const [item] = annotation.items;
    return `A list is written list[${item instanceof PyType ? item.name : "str"}].`;
  }
  if (!(annotation instanceof PyType))
    return "A field needs a type, such as str, int, list[str] or another model.";
  const unchecked =
    "To accept its instances unchecked, add model_config = ConfigDict(arbitrary_types_allowed=True).";
  return annotation.isNative
    ? `Use a type that data can hold, such as str or float. ${unchecked}`
    : `Make it a model, as in class ${annotation.name}(BaseModel):, or a dataclass. ${unchecked}`;
}

function tupleShape(setting: Setting, args: readonly Value[] | undefined): Shape {
  if (args === undefined) return { kind: "tuple", items: [], rest: ANY };
  if (args[1] === Ellipsis) return { kind: "tuple", items: [], rest: shapeIn(setting, args[0]) };
  return { kind: "tuple", items: args.map((item) => shapeIn(setting, item)) };
}

/** `type[T]`. */
function subclassShape(setting: Setting, base: Value = objectType): Shape {
  const described = describeAnnotation(base);
  if (described.kind === "union") {
    return {
      kind: "union",
      members: described.members.map((each) => subclassShape(setting, each)),
    };
  }
  if (described.kind === "variable")
    return subclassShape(setting, described.variable.bound ?? objectType);
  if (described.kind === "any") return subclassShape(setting);
  if (described.kind !== "class") throw unknownType(base);
  return { kind: "opaque", test: "subclass", cls: described.cls };
}

export function classShape(setting: Setting, cls: PyType, args?: readonly Value[]): Shape {
  if (cls.lookup("__get_pydantic_core_schema__") !== undefined) {
    throw unsupported(
      `${cls.name}.__get_pydantic_core_schema__`,
      "Use Annotated with a PlainValidator instead.",
    );
  }
  const record = recordFor(cls, args, setting.config);
  if (record !== undefined) return record.shape;
  if (isEnumClass(cls)) return { kind: "enum", cls, values: cls.members.map(memberValue) };
  if (cls === jsonType) return { kind: "any", layers: [JSON_LAYER] };
  if (cls === strType) return { kind: "str" };
  if (TEXT_TYPES.has(cls) || cls.isSubtypeOf(strType)) return { kind: "str", cls };

  const path = qualifiedName(cls);
  const scalar = SCALARS.get(path);
  if (scalar !== undefined) return { kind: scalar, cls };

  const argument = (index: number): Shape =>
    args?.[index] === undefined ? ANY : shapeIn(setting, args[index]);
  const kind = COLLECTIONS.get(path);
  if (kind === "dict") return { kind, cls, key: argument(0), value: argument(1) };
  if (kind !== undefined) return { kind, cls, item: argument(0) };

  switch (path) {
    case "collections.Counter":
      return { kind: "dict", cls, key: argument(0), value: shapeIn(setting, intType) };
    case "tuple":
      return tupleShape(setting, args);
    case "type":
      return subclassShape(setting, args?.[0]);
    case "collections.abc.Callable":
      return { kind: "opaque", test: "callable", cls };
    case "collections.abc.Iterable":
    case "collections.abc.Generator":
      throw unsupported(`the field type ${cls.name}`, "Use a list.");
  }
  if (setting.config.arbitrary_types_allowed) return { kind: "opaque", test: "instance", cls };
  throw unknownType(cls);
}
