// Tells the runtime where modules and ambient names come from.
import { AMBIENT_NAMES, ambientValue, LAMIA_MODULES } from "../actions/ambient";
import { builtinsModule } from "../runtime/builtins/namespace";
import { errors, type PyModule, type Value } from "../runtime/core";
import { importError } from "../runtime/modules/import";
import type { Loader } from "../runtime/modules/loader";
import { type ModuleLoader, STANDARD_MODULES } from "../stdlib";
import { compileProgram } from "./programs";

const MODULES = new Map<string, ModuleLoader>([
  ["builtins", () => ({ default: builtinsModule })],
  ...Object.entries({ ...STANDARD_MODULES, ...LAMIA_MODULES }),
]);

function builtinModule(name: string): PyModule {
  return (MODULES.get(name) as ModuleLoader)().default;
}

function foreignModule(name: string): Value {
  throw importError(
    errors.ModuleNotFoundError,
    `No module named '${name}'`,
    name,
    "Check the spelling. Installed Python packages cannot be imported yet.",
  );
}

export const library: Loader = {
  compile: compileProgram,
  hasBuiltinModule: (name) => MODULES.has(name),
  builtinModule,
  foreignModule,
  ambientNames: [...AMBIENT_NAMES.keys()],
  ambientValue,
};
