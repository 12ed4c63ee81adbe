// The `import` statement. A name is the user's own file, else built in, else their Python's.
import {
  didYouMean,
  directKey,
  directory,
  errors,
  exception,
  findAttribute,
  getAttribute,
  type Hint,
  isError,
  type PyException,
  PyModule,
  type PyObject,
  type PyType,
  setAttribute,
  setOwn,
  storageOf,
  str,
  toArray,
  type Value,
} from "../core";
import {
  fileModule,
  findModuleFile,
  findPackageFolders,
  packageModule,
  promptFileHint,
  runModuleFile,
} from "./files";
import { loader } from "./loader";
import { isPartlyRun, partlyRun } from "./partial";
import { loadedModules, sysModule } from "./sys";

/** For scripts that were written for the Python Lamia. */
const LAMIA_HINT =
  "Remove this line: lamia's own names need no import in a .lm file, and come from 'lamia' in a .py file. The inner parts of the Python Lamia are not here.";

/** The user's modules that have started to run and not finished. */
const initializing = new Set<Value>();

export function importError(
  type: PyType,
  message: string,
  name: string | null,
  hint?: Hint,
): PyException {
  const error = exception(type, [message], hint);
  setOwn(error, "name", name);
  return error;
}

function moduleNotFound(name: string, detail: string = "", hint?: Hint): PyException {
  return importError(errors.ModuleNotFoundError, `No module named '${name}'${detail}`, name, hint);
}

export function importModule(name: string): Value {
  const loaded = loadedModules.get(name);
  if (loaded === null)
    throw importError(
      errors.ModuleNotFoundError,
      `import of ${name} halted; None in sys.modules`,
      name,
    );
  if (loaded !== undefined && !isPartlyRun(loaded)) return loaded;

  const dot = name.lastIndexOf(".");
  if (dot < 0) return loadTopLevel(name);
  const parent = importModule(name.slice(0, dot));
  // Running the parent may have imported this module too.
  const known = loadedModules.get(name) ?? null;
  const module =
    known === null || isPartlyRun(known) ? loadSubmodule(name, parent, name.slice(dot + 1)) : known;
  const child = name.slice(dot + 1);
  if (parent instanceof PyModule && !parent.keptNames?.includes(child))
    setAttribute(parent, child, module);
  return module;
}

function remember(name: string, module: Value): Value {
  loadedModules.set(name, module);
  return module;
}

function loadTopLevel(name: string): Value {
  const searchPath = getAttribute(sysModule, "path");
  const path = findModuleFile(name, searchPath);
  const isBuiltin = loader.hasBuiltinModule(name);
  // A script called csv.lm that imports csv means the library, not itself.
  const isMainScript = path === findAttribute(loadedModules.get("__main__") ?? null, "__file__");
  if (path !== undefined && !(isBuiltin && isMainScript)) return loadFile(name, path);
  if (isBuiltin) return remember(name, loader.builtinModule(name));
  const folders = findPackageFolders(name, searchPath);
  return remember(
    name,
    folders.length > 0 ? packageModule(name, folders) : loader.foreignModule(name),
  );
}

function isUserModule(module: Value): module is PyModule {
  return (
    module instanceof PyModule &&
    (storageOf(module).$__file__ ?? storageOf(module).$__path__) !== undefined
  );
}

function loadSubmodule(name: string, parent: Value, child: string): Value {
  if (!isUserModule(parent)) {
    if (loader.hasBuiltinModule(name)) return remember(name, loader.builtinModule(name));
    if (name.startsWith("lamia.")) throw moduleNotFound(name, "", LAMIA_HINT);
    return remember(name, loader.foreignModule(name));
  }
  const searchPath = storageOf(parent).$__path__;
  if (searchPath === undefined) throw moduleNotFound(name, `; '${parent.name}' is not a package`);
  const path = findModuleFile(child, searchPath);
  if (path !== undefined) return loadFile(name, path);
  const folders = findPackageFolders(child, searchPath);
  if (folders.length > 0) return remember(name, packageModule(name, folders));
  throw moduleNotFound(
    name,
    "",
    `The folder of '${parent.name}' has no ${child}.lm or ${child}.py.`,
  );
}

function loadFile(name: string, path: string): Value {
  const started = partlyRun.get(path);
  partlyRun.delete(path);
  const module = started ?? fileModule(name, path);
  remember(name, module);
  initializing.add(module);
  try {
    runModuleFile(module, path, started && "rest");
  } catch (thrown) {
    loadedModules.delete(name);
    throw thrown;
  } finally {
    initializing.delete(module);
  }
  return loadedModules.get(name) ?? module;
}

/** `import a.b.c` binds `a`. */
export function importTop(name: string): Value {
  importModule(name);
  return importModule(name.split(".")[0]);
}

/** The module of `from ..name import`, where `level` counts the dots. */
export function importRelative(globals: PyObject, name: string, level: number): Value {
  if (level === 0) return importModule(name);
  const parent = storageOf(globals).$__package__;
  if (typeof parent !== "string" || parent === "") {
    throw importError(
      errors.ImportError,
      "attempted relative import with no known parent package",
      null,
      "Leave out the leading dot.",
    );
  }
  const parts = parent.split(".");
  if (level > parts.length)
    throw importError(
      errors.ImportError,
      "attempted relative import beyond top-level package",
      null,
    );
  return importModule(
    [...parts.slice(0, parts.length - level + 1), name].filter(Boolean).join("."),
  );
}

export function importName(module: Value, name: string): Value {
  const moduleName = str(getAttribute(module, "__name__"));
  const submodule = `${moduleName}.${name}`;
  const found =
    loader.hasBuiltinModule(submodule) && !isUserModule(module)
      ? importModule(submodule)
      : findAttribute(module, name);
  if (found !== undefined) return found;
  try {
    return importModule(submodule);
  } catch (thrown) {
    if (!isError(thrown, errors.ModuleNotFoundError) || getAttribute(thrown, "name") !== submodule)
      throw thrown;
  }
  const file = isUserModule(module) ? (storageOf(module).$__file__ ?? null) : null;
  const source = initializing.has(module)
    ? `partially initialized module '${moduleName}' (most likely due to a circular import)`
    : `'${moduleName}'`;
  const message = `cannot import name '${name}' from ${source} (${file === null ? "unknown location" : str(file)})`;
  throw importError(
    errors.ImportError,
    message,
    moduleName,
    () =>
      promptFileHint(submodule) ??
      didYouMean(name, directory(module)) ??
      (file === null && submodule.startsWith("lamia.") ? LAMIA_HINT : undefined),
  );
}

export function importAll(module: Value, globals: PyObject): void {
  const listed =
    module instanceof PyModule ? storageOf(module).$__all__ : findAttribute(module, "__all__");
  const names =
    listed === undefined
      ? directory(module).filter((name) => !name.startsWith("_"))
      : toArray(listed).map(str);
  for (const name of names) storageOf(globals)[directKey(name)] = importName(module, name);
}
