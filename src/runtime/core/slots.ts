// Where the instances of a new class keep their attributes: in `__slots__`, or in a `__dict__`.

import { NativeProperty, SlotMember } from "./descriptors";
import { typeError, valueError } from "./exceptions";
import { toArray } from "./iteration";
import { intType, strValue, typeName } from "./primitives";
import { bytesType, tupleType } from "./sequences";
import { objectType, type PyType, typeType } from "./type";

const IDENTIFIER = /^[_\p{XID_Start}]\p{XID_Continue}*$/u;

function declaredSlots(cls: PyType): string[] | undefined {
  const declared = cls.dict.get("__slots__");
  if (declared === undefined) return undefined;
  return (strValue(declared) === undefined ? toArray(declared) : [declared]).map((slot) => {
    const name = strValue(slot);
    if (name === undefined)
      throw typeError(`__slots__ items must be strings, not '${typeName(slot)}'`);
    if (!/^[A-Za-z_]\w*$/.test(name) && !IDENTIFIER.test(name))
      throw typeError("__slots__ must be identifiers");
    const isPrivate = name.startsWith("__") && !name.endsWith("__");
    return isPrivate ? `_${cls.name.replace(/^_+/, "")}${name}` : name;
  });
}

/** The classes that bring slots must form one line of descent. */
function checkSlotsCombine(cls: PyType): void {
  if (cls.bases.length < 2) return;
  const slotted = cls.mro.filter((type) =>
    [...type.dict.values()].some((member) => member instanceof SlotMember && member.owner === type),
  );
  if (!slotted.every((type) => slotted[0].isSubtypeOf(type)))
    throw typeError("multiple bases have instance lay-out conflict");
}

export function addSlots(cls: PyType): void {
  const declared = declaredSlots(cls);
  const slots = declared ?? ["__dict__", "__weakref__"];
  const fixed = [intType, tupleType, bytesType].find((type) => cls.isSubtypeOf(type));
  if (fixed !== undefined && declared?.length)
    throw typeError(`nonempty __slots__ not supported for subtype of '${fixed.name}'`);
  checkSlotsCombine(cls);
  const inheritsDict = cls.bases.some((base) => base.hasDict);
  cls.hasDict = inheritsDict || slots.includes("__dict__");
  for (const name of slots.toSorted()) {
    if (name === "__dict__" || name === "__weakref__") continue;
    if (cls.dict.has(name))
      throw valueError(`'${name}' in __slots__ conflicts with class variable`);
    cls.dict.set(name, new SlotMember(cls, name));
  }
  if (cls.isSubtypeOf(typeType)) return;
  if (cls.hasDict && !inheritsDict && !cls.dict.has("__dict__")) {
    const { accessors } = objectType.dict.get("__dict__") as NativeProperty;
    cls.dict.set("__dict__", new NativeProperty(cls, "__dict__", accessors));
  }
  if (
    slots.includes("__weakref__") &&
    fixed === undefined &&
    !cls.mro.some((each) => each.dict.has("__weakref__"))
  ) {
    cls.dict.set("__weakref__", new NativeProperty(cls, "__weakref__", { get: () => null }));
  }
}

/** The descriptors that `addSlots` made for another class, whose namespace is being used again. */
export function isStorageDescriptor(name: string, member: unknown): boolean {
  return member instanceof NativeProperty && (name === "__dict__" || name === "__weakref__");
}
