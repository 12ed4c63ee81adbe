// Tells the runtime where modules and ambient names come from.
import { AMBIENT_NAMES, ambientValue, LAMIA_MODULES } from "../../actions/ambient";
import { builtinsModule } from "../../runtime/builtins/namespace";
import { errors, isError, type PyModule, type Value } from "../../runtime/core";
import { promptFileHint } from "../../runtime/modules/files";
import { importError } from "../../runtime/modules/import";
import type { Loader, Project } from "../../runtime/modules/loader";
import { type ModuleLoader, STANDARD_MODULES } from "../../stdlib";
import { compileProgram } from "./programs";

const MODULES = new Map<string, ModuleLoader>([
  ["builtins", () => ({ default: builtinsModule })],
  ...Object.entries({ ...STANDARD_MODULES, ...LAMIA_MODULES }),
]);

/** Loaded on first use, since most scripts never need the user's Python. */
function bridge(): typeof import("../../stdlib/foreign") {
  return require("../../stdlib/foreign");
}

function builtinModule(name: string): PyModule {
  const module = (MODULES.get(name) as ModuleLoader)().default;
  if (Object.hasOwn(STANDARD_MODULES, name)) {
    module.supplement ??= (attribute) =>
      attribute.startsWith("_") ? undefined : bridge().borrowAttribute(module, attribute);
  }
  return module;
}

function foreignModule(name: string): Value {
  // A package called lamia in the user's Python would be another program.
  if (name.startsWith("lamia."))
    throw importError(errors.ModuleNotFoundError, `No module named '${name}'`, name);
  try {
    return bridge().importForeign(name);
  } catch (thrown) {
    if (isError(thrown, errors.ModuleNotFoundError))
      thrown.hint = promptFileHint(name) ?? thrown.hint;
    throw thrown;
  }
}

let project: Project | undefined;

function openProject(): Project {
  project ??= new (require("../project/lookup").ProjectLookup)() as Project;
  return project;
}

export const library: Loader = {
  compile: compileProgram,
  hasBuiltinModule: (name) => MODULES.has(name),
  builtinModule,
  foreignModule,
  ambientNames: [...AMBIENT_NAMES.keys()],
  ambientValue,
  project: openProject,
};
