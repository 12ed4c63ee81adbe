import {
  allocate,
  attributeNames,
  call,
  defineConstructor,
  defineMethods,
  getOwn,
  moduleType,
  PyList,
  PyModule,
  repr,
  setOwn,
} from "../core";
import { loader } from "../modules/loader";

defineConstructor(moduleType, "module(*args, **kwargs)", (cls) => allocate(cls, PyModule));
defineMethods(moduleType, {
  "__init__(name: str, doc?)": (self, name, doc = null) => {
    setOwn(self, "__name__", name);
    setOwn(self, "__doc__", doc);
  },
  "__repr__()": (self) => {
    const file = getOwn(self, "__file__");
    if (file === undefined && loader.hasBuiltinModule(self.name))
      return `<module ${repr(self.name)} (built-in)>`;
    return `<module ${repr(self.name)}${file === undefined ? "" : ` from ${repr(file)}`}>`;
  },
  "__dir__()": (self) => {
    const custom = getOwn(self, "__dir__");
    return custom === undefined ? new PyList(attributeNames(self)) : call(custom);
  },
});
