import { nativeModule, PyDict, PyList } from "../core";

/** `sys.modules`. */
export const loadedModules = new PyDict();

/** The part of `sys` that the runtime itself reads. stdlib/sys adds the rest on import. */
export const sysModule = nativeModule("sys", {
  modules: loadedModules,
  path: new PyList(),
  argv: new PyList(),
});
