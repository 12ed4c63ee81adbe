import type { PyModule } from "../runtime/core";

/** A module file exports its module as the default. */
export type ModuleLoader = () => { default: PyModule };

/** The built-in modules, in alphabetical order. `require` runs a file on its first import only. */
export const STANDARD_MODULES: Record<string, ModuleLoader> = {
  __future__: () => require("./future"),
  atexit: () => require("./atexit"),
  bisect: () => require("./bisect"),
  collections: () => require("./collections"),
  copy: () => require("./copy"),
  datetime: () => require("./datetime"),
  heapq: () => require("./heapq"),
  time: () => require("./time"),
  zoneinfo: () => require("./zoneinfo"),
  errno: () => require("./errno"),
  fnmatch: () => require("./fnmatch"),
  glob: () => require("./glob"),
  io: () => require("./io"),
  json: () => require("./json"),
  "json.decoder": () => require("./json/decoder"),
  "json.encoder": () => require("./json/encoder"),
  "os.path": () => require("./os/path"),
  pathlib: () => require("./pathlib"),
  sys: () => require("./sys"),
  functools: () => require("./functools"),
  itertools: () => require("./itertools"),
  operator: () => require("./operator"),
  pprint: () => require("./pprint"),
};
