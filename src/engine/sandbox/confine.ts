// Closes the ways out of a script thread that do not pass its host. A refusal ends the thread, so
// the program cannot catch it and carry on.
import type { Ending } from "../../protocol/report";
import { addMembers, PyList, type PyModule } from "../../runtime/core";
import { type Loader, loader } from "../../runtime/modules/loader";
import { sysModule } from "../../runtime/modules/sys";
import { computer } from "../../runtime/system/computer";
import { disk } from "../../runtime/system/disk";
import { STANDARD_MODULES } from "../../stdlib";
import { library } from "../thread/library";
import { type Confinement, REFUSAL } from "./messages";
import { sqliteModule } from "./sqlite/module";

type Refuse = (attempt: string) => never;

export async function confine(
  { databases }: Confinement,
  programPath: string,
  halt: (ending: Ending) => never,
): Promise<void> {
  const refuse: Refuse = (message) =>
    halt({ status: 1, errors: [{ type: REFUSAL, message, notes: [], calls: [], members: [] }] });
  const sqlite = databases.size > 0 ? await sqliteModule(databases, refuse) : undefined;

  closeAll(disk, (path) =>
    refuse(typeof path === "string" ? `use the file ${path}` : "use a file"),
  );
  // `traceback` looks for the program's own source.
  disk.find = (path) => (path === programPath ? undefined : refuse(`look for the file ${path}`));
  closeAll(computer, () => refuse("ask about the computer or its user"));
  addMembers(sysModule, { path: new PyList() });
  Object.assign(loader, confinedLoader(sqlite, refuse));
}

/** Whatever is added to a door later is closed as well. */
function closeAll(door: object, refusal: (first: unknown) => never): void {
  Object.assign(door, Object.fromEntries(Object.keys(door).map((name) => [name, refusal])));
}

function confinedLoader(sqlite: PyModule | undefined, refuse: Refuse): Partial<Loader> {
  return {
    hasBuiltinModule: (name) => name === "builtins" || Object.hasOwn(STANDARD_MODULES, name),
    builtinModule: (name) => {
      const module = library.builtinModule(name);
      module.supplement = (attribute) =>
        attribute.startsWith("_") || name === "builtins"
          ? undefined
          : refuse(`use ${name}.${attribute}, which is not built in`);
      return module;
    },
    foreignModule: (name) =>
      name === "sqlite3" && sqlite ? sqlite : refuse(`import ${name}, which is not built in`),
    ambientNames: ["http"],
    ambientValue: (name) => (name === "http" ? library.ambientValue(name) : undefined),
    project: () => ({ find: () => undefined, names: () => [], explainMiss: () => undefined }),
  };
}
