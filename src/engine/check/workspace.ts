// The files around those that are checked. Each is read and parsed once.

import { dirname, join, relative, sep } from "node:path";
import { disk, folders, unlessUnreadable } from "../../runtime/system/disk";
import { decodeSource } from "../../syntax/decode";
import { createSource, dialectOf, type Source, SourceError } from "../../syntax/source";
import { ProjectLookup } from "../project/lookup";
import { Script } from "./script";

/** One way to start a run: the folder of its script, and its working folder. */
export type Start = typeof folders;

/** Sets the runtime's lookups up as for such a run. */
export function enter(start: Start): void {
  Object.assign(folders, start);
}

export class Workspace {
  private readonly scripts = new Map<string, Script | undefined>();
  private readonly lookups = new Map<string, ProjectLookup>();

  /** `tops` are the folders that the user has named, or named a file in. */
  constructor(
    readonly workingFolder: string,
    private readonly tops: string[],
  ) {}

  /** Throws `SourceError`, or raises `OSError`. */
  sourceAt(path: string): Source {
    const dialect = dialectOf(path);
    return createSource(path, decodeSource(disk.readFile(path)), dialect);
  }

  /** Undefined if it cannot be read or parsed, which the check of that file itself reports. */
  scriptAt(path: string): Script | undefined {
    if (!this.scripts.has(path)) this.scripts.set(path, this.parse(path));
    return this.scripts.get(path);
  }

  /**
   * The folders of the scripts whose run a file may be part of: its own, and those above it that
   * hold a script. Which script is run cannot be known, so a name found from any of them passes.
   */
  scriptFoldersOf(path: string): string[] {
    const found = [dirname(path)];
    for (let folder = dirname(path); folder !== dirname(folder); ) {
      folder = dirname(folder);
      if (![this.workingFolder, ...this.tops].some((top) => isWithin(folder, top))) break;
      const entries = unlessUnreadable(() => disk.list(folder)) ?? [];
      if (entries.some(({ name }) => /\.lm$/i.test(name))) found.push(folder);
    }
    return found;
  }

  lookupFrom(folder: string): ProjectLookup {
    enter({ script: folder, working: this.workingFolder });
    const lookup = this.lookups.get(folder) ?? new ProjectLookup();
    this.lookups.set(folder, lookup);
    return lookup;
  }

  shown(path: string): string {
    return isWithin(path, this.workingFolder) ? relative(this.workingFolder, path) : path;
  }

  private parse(path: string): Script | undefined {
    try {
      return unlessUnreadable(() => new Script(this.sourceAt(path)));
    } catch (thrown) {
      if (thrown instanceof SourceError || thrown instanceof RangeError) return undefined;
      throw thrown;
    }
  }
}

function isWithin(path: string, folder: string): boolean {
  return join(path, sep).startsWith(join(folder, sep));
}
