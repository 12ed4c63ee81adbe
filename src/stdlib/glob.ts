import { checkInterrupt, functions, nativeModule, PyList } from "../runtime/core";
import { disk, type FolderEntry } from "../runtime/system/disk";
import { hasWildcard, matchesName } from "./fnmatch";
import { leadsToFolder, unlessOsError } from "./os/folders";
import { isFolder } from "./os/locations";
import { paths } from "./os/path-syntax";
import { generatorOf } from "./support/generator";

export interface GlobRules {
  /** The folder that a relative pattern starts in. It is left out of the results. */
  root: string;
  /** Whether `**` stands for any number of folders. */
  isRecursive: boolean;
  includesHidden: boolean;
  /** Whether `**` goes through links to folders. */
  followsLinks: boolean;
}

export class Globber {
  constructor(private readonly rules: GlobRules) {}

  /** The paths below `folder` that match a pattern, given name by name. An empty name wants a folder. */
  *select(folder: string, [name, ...rest]: readonly string[]): Generator<string> {
    checkInterrupt();
    if (name === undefined) {
      yield folder;
    } else if (name === "**" && this.rules.isRecursive) {
      if (!isFolder(this.locate(folder))) return;
      yield* this.select(rest.length === 0 ? paths.join(folder, "") : folder, rest);
      for (const below of this.descend(folder, rest.length > 0)) yield* this.select(below, rest);
    } else if (hasWildcard(name)) {
      for (const entry of this.list(folder, name.startsWith("."))) {
        const fits = rest.length === 0 || leadsToFolder(this.locate(folder), entry);
        if (fits && matchesName(entry.name, name))
          yield* this.select(paths.join(folder, entry.name), rest);
      }
    } else {
      const path = paths.join(folder, name);
      const exists = name === "" ? isFolder(this.locate(folder)) : disk.findLink(this.locate(path));
      if (exists) yield* this.select(path, rest);
    }
  }

  private *descend(folder: string, wantsOnlyFolders: boolean): Generator<string> {
    for (const entry of this.list(folder, false)) {
      const path = paths.join(folder, entry.name);
      const isOpen = this.rules.followsLinks
        ? leadsToFolder(this.locate(folder), entry)
        : entry.isDirectory();
      if (isOpen || !wantsOnlyFolders) yield path;
      if (isOpen) yield* this.descend(path, wantsOnlyFolders);
    }
  }

  private locate(path: string): string {
    return paths.join(this.rules.root, path) || ".";
  }

  private list(folder: string, wantsHidden: boolean): FolderEntry[] {
    const entries = unlessOsError(() => disk.list(this.locate(folder))) ?? [];
    if (wantsHidden || this.rules.includesHidden) return entries;
    return entries.filter((entry) => !entry.name.startsWith("."));
  }
}

function* glob(
  pattern: string,
  root: string = "",
  isRecursive: boolean = false,
  includesHidden: boolean = false,
): Generator<string> {
  // The part before the first wildcard appears in the results as it was written.
  let [start, name] = paths.split(pattern);
  const names = [name];
  while (hasWildcard(start)) {
    [start, name] = paths.split(start);
    names.unshift(name);
  }
  const globber = new Globber({ root, isRecursive, includesHidden, followsLinks: true });
  for (const path of globber.select(start, names)) if (path !== "") yield path;
}

export default nativeModule(
  "glob",
  functions({
    "glob(pathname: path, *, root_dir?: path | None, recursive?: bool, include_hidden?: bool)": (
      ...args
    ) => new PyList([...glob(...args)]),
    "iglob(pathname: path, *, root_dir?: path | None, recursive?: bool, include_hidden?: bool)": (
      ...args
    ) => generatorOf("_iglob", glob(...args)),
    "escape(pathname: path)": (path) => path.replace(/[*?[]/g, "[$&]"),
    "has_magic(s: str)": hasWildcard,
  }),
);
