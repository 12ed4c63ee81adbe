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
  csv: () => require("./csv"),
  datetime: () => require("./datetime"),
  decimal: () => require("./decimal"),
  errno: () => require("./errno"),
  fnmatch: () => require("./fnmatch"),
  functools: () => require("./functools"),
  glob: () => require("./glob"),
  heapq: () => require("./heapq"),
  io: () => require("./io"),
  itertools: () => require("./itertools"),
  json: () => require("./json"),
  "json.decoder": () => require("./json/decoder"),
  "json.encoder": () => require("./json/encoder"),
  math: () => require("./math"),
  operator: () => require("./operator"),
  "os.path": () => require("./os/path"),
  pathlib: () => require("./pathlib"),
  pprint: () => require("./pprint"),
  random: () => require("./random"),
  statistics: () => require("./statistics"),
  sys: () => require("./sys"),
  os: () => require("./os"),
  "os.path": () => require("./os/path"),
  pathlib: () => require("./pathlib"),
  shutil: () => require("./shutil"),
  subprocess: () => require("./subprocess"),
  sys: () => require("./sys"),
  tempfile: () => require("./tempfile"),
  time: () => require("./time"),
  uuid: () => require("./uuid"),
  zoneinfo: () => require("./zoneinfo"),
};
