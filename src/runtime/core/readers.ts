// The attributes that an instance gets from its class. Compiled code looks at the instance's own
// first, and then asks the reader that the class keeps for the name.
import { getAttribute } from "./attributes";
import { PyProperty, propertyType } from "./descriptors";
import { PyMethod } from "./method";
import { Callable, PyObject, type Value } from "./object";
import { typeOf } from "./primitives";
import { directKey, traitsOf } from "./storage";
import { PyType } from "./type";

class Reader extends Callable {
  constructor(override readonly call1: (instance: Value) => Value) {
    super();
  }

  call([instance]: readonly Value[]): Value {
    return this.call1(instance);
  }
}

/** Whether nothing but its own `$name` and the class's entry can decide an attribute. */
function isOrdinary(instance: Value, type: PyType): boolean {
  const { getAttribute: custom, getAttr: fallback } = traitsOf(type);
  const isSpecial =
    instance instanceof PyType ||
    (instance instanceof PyObject && instance.interceptAttribute !== undefined);
  return !custom && !fallback && !isSpecial && !type.hiddenMethods?.has("*");
}

/** An instance of a script's class is left out, as that class could yet get a `__get__`. */
function isData(member: Value): boolean {
  const type = typeOf(member);
  return type.isNative && type.lookup("__get__") === undefined;
}

function readerOf(instance: Value, type: PyType, name: string): Callable {
  const member = isOrdinary(instance, type) ? type.lookup(name) : undefined;
  if (member instanceof Callable && member.bindsReceiver)
    return new Reader((self) => new PyMethod(member, self));
  if (member instanceof PyProperty && member.type === propertyType) {
    if (member.getter instanceof Callable) return member.getter;
  }
  // A class may swap one number or text for another without dropping its readers.
  if (member !== undefined && isData(member)) return new Reader(() => type.lookup(name) as Value);
  return new Reader((self) => getAttribute(self, name));
}

export function findReader(instance: Value, name: string): Callable {
  const type = typeOf(instance);
  const reader = readerOf(instance, type, name);
  type.readers[directKey(name)] = reader;
  return reader;
}
