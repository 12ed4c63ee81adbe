// Lists the `.lm`, `.py` and `.hu` files of a project.
import { join, sep } from "node:path";
import Queue from "tinyqueue";
import { checkInterrupt } from "../../runtime/core";
import { disk, type FolderEntry, unlessUnreadable } from "../../runtime/system/disk";

export interface CodeFiles {
  paths: string[];
  /** False if the folder was too large to go through. */
  isComplete: boolean;
}

/** A script may well sit in a home folder. */
const MOST_FOLDERS = 2000;
const MOST_FILES = 5000;
const CODE_FILE = /\.(?:lm|py|hu)$/i;
const LIBRARY_FOLDERS = new Set(["node_modules", "__pycache__", "site-packages"]);
/** What shows a folder to be a virtual environment, whatever it is called. */
const ENVIRONMENT_MARKS = new Set(["pyvenv.cfg", "conda-meta"]);

/** `crowding` grows with the number of siblings of a folder and of its parents. */
interface Waiting {
  path: string;
  crowding: number;
}

/** Crowded branches wait, so that a large tree of data cannot use up the limits before `prompts/`. */
export function listCodeFiles(root: string): CodeFiles {
  const paths: string[] = [];
  const realRoot = disk.realPath(root);
  const linked = new Set<string>();
  const waiting = new Queue<Waiting>(
    [{ path: root, crowding: 1 }],
    (a, b) => a.crowding - b.crowding,
  );

  /** A link is followed once, and only to a place that the walk would not reach anyway. */
  const leadsElsewhere = (link: string): boolean => {
    const target = disk.realPath(link);
    const isNew = ![realRoot, ...linked].some((seen) => nests(seen, target) || nests(target, seen));
    if (isNew) linked.add(target);
    return isNew;
  };

  for (let count = 0; count < MOST_FOLDERS && paths.length < MOST_FILES; count++) {
    const folder = waiting.pop();
    if (folder === undefined) break;
    checkInterrupt();
    const entries = unlessUnreadable(() => disk.list(folder.path)) ?? [];
    if (folder.path !== root && entries.some(({ name }) => ENVIRONMENT_MARKS.has(name))) continue;
    const subfolders: string[] = [];
    for (const entry of entries.filter(mayHoldCode)) {
      const path = join(folder.path, entry.name);
      const status = entry.isSymbolicLink() ? disk.find(path) : entry;
      const isFile = status?.isFile() === true && CODE_FILE.test(entry.name);
      if (!isFile && !status?.isDirectory()) continue;
      if (!entry.isSymbolicLink() || leadsElsewhere(path)) (isFile ? paths : subfolders).push(path);
    }
    const crowding = folder.crowding * (subfolders.length + 1);
    for (const path of subfolders) waiting.push({ path, crowding });
  }
  return { paths: paths.sort(), isComplete: waiting.length === 0 };
}

function mayHoldCode(entry: FolderEntry): boolean {
  const { name } = entry;
  if (name.startsWith(".") || LIBRARY_FOLDERS.has(name)) return false;
  return !entry.isFile() || CODE_FILE.test(name);
}

function nests(outer: string, inner: string): boolean {
  return join(inner, sep).startsWith(join(outer, sep));
}
