// The names that a `.lm` file has without an import, and the modules that they can also come from.
import type { ModuleLoader } from "../stdlib";

/** Each name is an attribute of the module beside it, which is loaded when the name is first used. */
const HOMES: [home: ModuleLoader, names: string[]][] = [
  [() => require("../schema/errors"), ["ValidationError"]],
];

export const AMBIENT_NAMES = new Map(
  HOMES.flatMap(([home, names]) => names.map((name) => [name, home] as const)),
);

export const LAMIA_MODULES: Record<string, ModuleLoader> = {};
