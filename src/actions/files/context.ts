// `with files(...)`: the folders in which references are looked up.
import {
  asPath,
  defineMethods,
  functions,
  nativeModule,
  nativeType,
  PyObject,
  state,
  typeError,
} from "../../runtime/core";
import { absolutePath, disk } from "../../runtime/system/disk";
import { localPath } from "../sources/paths";
import type { Template } from "../template";

export class FilesContext extends PyObject {
  /** Absolute paths of folders and single files. */
  constructor(readonly roots: string[]) {
    super();
  }
}

const filesContextType = nativeType("lamia.FilesContext", FilesContext);

/** The blocks that are open in the running task, innermost first. */
export function openContexts(): readonly FilesContext[] {
  return (state.taskLocals.get(filesContextType) as FilesContext[] | undefined) ?? [];
}

function setOpenContexts(contexts: readonly FilesContext[]): void {
  state.taskLocals = new Map(state.taskLocals).set(filesContextType, contexts);
}

/** The blocks open at the call, then those that were open at the `def`, even if they have ended. */
export function contextsFor(
  { within = [] }: Template,
  definedIn: readonly FilesContext[] = [],
): FilesContext[] {
  const written = within.filter((manager) => manager instanceof FilesContext).reverse();
  return [...new Set([...openContexts(), ...definedIn, ...written])];
}

defineMethods(filesContextType, {
  "__enter__()": (self) => {
    setOpenContexts([self, ...openContexts()]);
    return self;
  },
  "__exit__(*details)": (self) => {
    const index = openContexts().indexOf(self);
    if (index >= 0) setOpenContexts(openContexts().toSpliced(index, 1));
  },
});

export default nativeModule(
  "lamia.files",
  functions({
    "files(*paths)": (paths) => {
      if (paths.length === 0)
        throw typeError("files() needs at least one folder", 'Write files("./documents").');
      const roots = paths.map((path) => localPath(asPath(path)));
      // A misspelt folder is reported here, with the nearest name, rather than as a missing file later.
      for (const root of roots) disk.stat(root);
      return new FilesContext(roots.map(absolutePath));
    },
  }),
);
