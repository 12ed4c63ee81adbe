// Each foreign class has a mirror: a real class here, with the same name and ancestors, so that
// `except`, `isinstance`, operators and `super()` work as they do for any other.
import {
  allocate,
  callMethod,
  objectType,
  PyObject,
  PyType,
  typeError,
  typeType,
} from "../../runtime/core";
import { mirrorMember } from "./members";
import { foreignObjectType, foreignTypeType } from "./roots";
import { namesakeOf } from "./values";
import type { ForeignClassDescription, MemberKind } from "./wire";

/** Members that Python applies by itself, or that the roots stand in for. */
const UNMIRRORED = new Set([
  ...["__getattribute__", "__getattr__", "__class__", "__dict__", "__weakref__", "__slots__"],
  ...["__module__", "__doc__", "__init_subclass__", "__copy__", "__deepcopy__", "__del__"],
]);
/** A `class` statement goes to Python in one piece. */
const UNMIRRORED_IN_METACLASS = new Set(["__new__", "__init__", "__prepare__"]);

interface Mirror {
  number: number;
  /** Whether its instances can hide a method with an attribute of their own. */
  hasInstanceDict: boolean;
}

export interface Relatives {
  /** Null for a metaclass. */
  metaclass: PyType | null;
  ancestors: PyType[];
  bases: PyType[];
}

const mirrors = new Map<PyType, Mirror>();
const byNumber = new Map<number, PyType>();
const namesakes = new Map<PyType, PyType>();

export function mirrorByNumber(number: number): PyType {
  return byNumber.get(number) as PyType;
}

export function numberOfMirror(cls: PyType): number | undefined {
  return mirrors.get(cls)?.number;
}

export function hasFixedMethods(cls: PyType): boolean {
  return mirrors.get(cls)?.hasInstanceDict === false;
}

/** A bare `object()` has no class of its own to mirror. */
export function proxyClassFor(cls: PyType): PyType {
  return cls === objectType ? foreignObjectType : cls;
}

export function addMirrorMember(mirror: PyType, name: string, kind: MemberKind): void {
  const isLeftOut = mirror.isSubtypeOf(typeType) && UNMIRRORED_IN_METACLASS.has(name);
  if (isLeftOut || UNMIRRORED.has(name)) return;
  mirror.dict.set(name, mirrorMember(mirror, name, kind));
  mirror.invalidate();
}

/** A built-in decorator writes straight into a class, where Python would never see it. */
function refuseDefinition(this: PyType, name: string): never {
  throw typeError(
    `'${name}' cannot be added to '${this.name}', which derives from a class of an installed package`,
    "Remove the decorator, such as @dataclass, and write the methods in the class.",
  );
}

/**
 * The root comes before the builtin classes, whose methods it forwards. Built-in classes of the same
 * name as an ancestor come last, so that `except json.JSONDecodeError` catches Python's too.
 */
function resolutionOrder(mirror: PyType, ancestors: PyType[], root: PyType): PyType[] {
  const order = [mirror, ...ancestors.filter((ancestor) => ancestor !== objectType)];
  const alike = order.flatMap((cls) => namesakes.get(cls)?.mro ?? []);
  const firstBuiltin = order.findIndex((cls) => cls.isNative);
  order.splice(firstBuiltin < 0 ? order.length : firstBuiltin, 0, root);
  return [...new Set([...order, ...alike].filter((cls) => cls !== objectType)), objectType];
}

export function createMirror(
  number: number,
  description: ForeignClassDescription,
  { metaclass, ancestors, bases }: Relatives,
): PyType {
  const { name, qualname, module, publicModule, members, hasDict } = description;
  const layout = ancestors.find((cls) => cls.isNative && cls.nativeLayout !== PyObject);
  const ownMetaclass = metaclass === null || mirrors.has(metaclass) ? metaclass : foreignTypeType;
  const mirror = allocate(
    ownMetaclass ?? typeType,
    PyType,
    name,
    bases,
    layout?.nativeLayout ?? PyObject,
  );
  const namesake = namesakeOf(publicModule, name);
  if (namesake !== undefined) namesakes.set(mirror, namesake);
  const root = metaclass === null ? foreignTypeType : foreignObjectType;
  mirror.mro = resolutionOrder(mirror, ancestors, root);
  mirror.qualname = qualname;
  mirror.hasDict = true;
  mirror.define = refuseDefinition;
  mirror.dict.set("__module__", module);
  for (const [member, kind] of members) addMirrorMember(mirror, member, kind);
  mirrors.set(mirror, { number, hasInstanceDict: hasDict });
  byNumber.set(number, mirror);
  for (const [home, abstract] of description.abstractBases) {
    callMethod(namesakeOf(home, abstract) as PyType, "register", mirror);
  }
  return mirror;
}
