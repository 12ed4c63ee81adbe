import {
  functions,
  getOwn,
  nativeModule,
  PyModule,
  repr,
  typeError,
  type Value,
  valueError,
} from "../runtime/core";
import { runModuleFile } from "../runtime/modules/files";
import { importModule, importRelative } from "../runtime/modules/import";

function importByName(name: string, parent: string | undefined): Value {
  if (name === "") throw valueError("Empty module name");
  const level = name.search(/[^.]|$/);
  if (level === 0) return importModule(name);
  if (!parent) {
    throw typeError(
      `the 'package' argument is required to perform a relative import for ${repr(name)}`,
    );
  }
  return importRelative(nativeModule(parent, { __package__: parent }), name.slice(level), level);
}

function reload(module: Value): Value {
  if (!(module instanceof PyModule)) {
    throw typeError(
      "reload() argument must be a module",
      "Only the script's own files can be loaded again.",
    );
  }
  const path = getOwn(module, "__file__");
  if (typeof path === "string") runModuleFile(module, path);
  return module;
}

export default nativeModule(
  "importlib",
  functions({
    "import_module(name: str, package?: str | None)": importByName,
    "reload(module)": reload,
    // Folders are read afresh at each import, so there is nothing to forget.
    "invalidate_caches()": () => null,
  }),
);
