import type { PyModule } from "../runtime/core";

/** A module file exports its module as the default. */
export type ModuleLoader = () => { default: PyModule };

/** The built-in modules, in alphabetical order. `require` runs a file on its first import only. */
export const STANDARD_MODULES: Record<string, ModuleLoader> = {
  __future__: () => require("./future"),
  bisect: () => require("./bisect"),
  collections: () => require("./collections"),
  copy: () => require("./copy"),
  datetime: () => require("./datetime"),
  heapq: () => require("./heapq"),
  time: () => require("./time"),
  zoneinfo: () => require("./zoneinfo"),
};
