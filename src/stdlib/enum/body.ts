// The namespace in which the body of an enum class runs. It tells members from the rest.
import {
  allocate,
  call,
  defineConstructor,
  defineMethods,
  defineProperties,
  dictType,
  hasType,
  nativeType,
  PyDict,
  PyFunction,
  PyList,
  PyObject,
  PyTuple,
  repr,
  toArray,
  typeError,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { isDunder } from "../support/classes";

class Auto extends PyObject {
  value: Value | undefined = undefined;
}

/** `member(x)` or `nonmember(x)`, which overrule the usual decision. */
class Ruling extends PyObject {
  constructor(readonly value: Value) {
    super();
  }
}

export const autoType = nativeType("enum.auto", Auto);
export const memberType = nativeType("enum.member", Ruling);
export const nonMemberType = nativeType("enum.nonmember", Ruling);

defineConstructor(autoType, "auto()", (cls) => allocate(cls, Auto));
defineMethods(autoType, {
  "__repr__()": ({ value }) => `auto(${value === undefined ? "_auto_null" : repr(value)})`,
});
defineProperties(autoType, { value: (self) => self.value ?? null });

for (const type of [memberType, nonMemberType]) {
  defineConstructor(type, `${type.name}(value)`, (cls, value) => allocate(cls, Ruling, value));
  defineProperties(type, { value: (self) => self.value });
}

const HOOK_NAMES = ["_generate_next_value_", "_ignore_", "_missing_", "_numeric_repr_", "_order_"];

function isDescriptor(value: Value): boolean {
  return (
    value instanceof PyFunction ||
    ["__get__", "__set__", "__delete__"].some((name) => typeOf(value).lookup(name) !== undefined)
  );
}

/** The names in "a b", "a, b" or a sequence. */
export function namesIn(names: Value): Value[] {
  return typeof names === "string" ? names.split(/[\s,]+/).filter(Boolean) : toArray(names);
}

export class EnumBody extends PyDict {
  readonly memberValues = new Map<string, Value>();
  ignored: Value[] = [];
  private hasUsedAuto = false;

  constructor(
    private readonly className: string,
    private nextValue: Value,
  ) {
    super();
  }

  override set(key: Value, value: Value): void {
    super.set(key, typeof key === "string" ? this.record(key, value) : value);
  }

  /** Gives what later lines of the body see under the name. */
  private record(name: string, given: Value): Value {
    if (isDunder(name) || name.startsWith(`_${this.className}__`)) return given;
    if (/^_[^_](.*[^_])?_$/.test(name)) return this.recordHook(name, given);
    if (this.ignored.includes(name)) return given;

    const isMember = given instanceof Ruling ? hasType(given, memberType) : !isDescriptor(given);
    if (this.memberValues.has(name) || (isMember && this.has(name))) {
      throw typeError(`'${name}' already defined as ${repr(this.get(name) as Value)}`);
    }
    const value = given instanceof Ruling ? given.value : given;
    if (!isMember) return value;
    const resolved = this.resolveAuto(name, value);
    this.memberValues.set(name, resolved);
    return resolved;
  }

  private recordHook(name: string, value: Value): Value {
    if (!HOOK_NAMES.includes(name)) {
      throw valueError(`_sunder_ names, such as '${name}', are reserved for future Enum use`);
    }
    if (name === "_ignore_") this.ignored = namesIn(value);
    if (name === "_generate_next_value_") {
      if (this.hasUsedAuto) throw typeError("_generate_next_value_ must be defined before members");
      this.nextValue = value;
    }
    return value;
  }

  private resolveAuto(name: string, value: Value): Value {
    const earlier = [...this.memberValues.values()];
    const resolve = (item: Value): Value => {
      if (!(item instanceof Auto)) return item;
      this.hasUsedAuto = true;
      item.value ??= call(this.nextValue, [
        name,
        1,
        this.memberValues.size,
        new PyList([...earlier]),
      ]);
      earlier.push(item.value);
      return item.value;
    };
    const hasAutoInside =
      value instanceof PyTuple && value.items.some((item) => item instanceof Auto);
    return hasAutoInside ? new PyTuple(value.items.map(resolve)) : resolve(value);
  }
}

nativeType("enum._EnumDict", EnumBody, { base: dictType, final: true });
