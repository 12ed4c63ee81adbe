// Lets any dict be the globals of `eval` or `exec`, which compiled code reads as `G.$name`.

import { AttributeDict, DIRECT, PyDict, PyModule, PyObject, storageOf, type Value } from "../core";
import { builtinsModule } from "./namespace";

const NO_BUILTINS = new PyObject();

function nameOf(key: string | symbol): string | undefined {
  return typeof key === "string" && key.startsWith(DIRECT) ? key.slice(DIRECT.length) : undefined;
}

export function globalsFor(dict: PyDict): PyObject {
  if (dict instanceof AttributeDict && dict.owner instanceof PyModule) return dict.owner;
  const module = new PyModule();
  module.sharedDict = dict;
  return new Proxy(module, {
    get: (target, key): unknown => {
      const name = nameOf(key);
      return name === undefined ? Reflect.get(target, key) : dict.get(name);
    },
    set: (_, key, value: Value): boolean => {
      dict.set(nameOf(key) as string, value);
      return true;
    },
    deleteProperty: (_, key): boolean => dict.delete(nameOf(key) as string),
  });
}

/** Where code looks for a name that is no global. `eval(text, {"__builtins__": {}})` leaves it none. */
export function builtinsOf(globals: PyObject): PyObject {
  const chosen = storageOf(globals).$__builtins__;
  if (chosen === undefined) return builtinsModule;
  if (chosen instanceof PyModule) return chosen;
  return chosen instanceof PyDict ? globalsFor(chosen) : NO_BUILTINS;
}
