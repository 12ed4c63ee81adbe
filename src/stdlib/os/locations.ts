// Where a path leads, given the working folder, the home folder and the links on the way.
import { computer } from "../../runtime/system/computer";
import { disk, folders } from "../../runtime/system/disk";
import { paths } from "./path-syntax";

/** More links than this on one path are taken to be a loop. */
const MOST_LINKS = 40;

export function absolute(path: string): string {
  return paths.normalize(paths.join(folders.working, path));
}

/** Follows links as far as the path exists. With `isStrict`, all of it must. */
export function realPath(path: string, isStrict: boolean = false): string {
  let linksLeft = MOST_LINKS;
  const follow = (from: string, rest: string): string => {
    const { drive, root, names } = paths.parse(paths.join(from, rest));
    let current = drive + root.slice(0, 1);
    for (const name of names) {
      const next = name === ".." ? paths.split(current)[0] : paths.join(current, name);
      const status = isStrict ? disk.lstat(next) : disk.findLink(next);
      const isLink = status?.isSymbolicLink() && linksLeft-- > 0;
      current = isLink ? follow(current, disk.readLink(next)) : next;
    }
    return current;
  };
  return follow(folders.working, path);
}

export function expandUser(path: string): string {
  if (!path.startsWith("~")) return path;
  const [head] = path.split(paths.separators);
  if (head !== "~" && head !== `~${computer.userInfo().username}`) return path;
  const home = process.env[paths.isWindows ? "USERPROFILE" : "HOME"] ?? computer.homedir();
  return home.replace(/\/+$/, "") + path.slice(head.length) || "/";
}

export function isFolder(path: string): boolean {
  return disk.find(path)?.isDirectory() ?? false;
}

export function isFile(path: string): boolean {
  return disk.find(path)?.isFile() ?? false;
}

export function isLink(path: string): boolean {
  return disk.findLink(path)?.isSymbolicLink() ?? false;
}

export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [disk.stat(first), disk.stat(second)];
  return a.ino === b.ino && a.dev === b.dev;
}

export function isMount(path: string): boolean {
  const [own, parent] = [disk.findLink(path), disk.find(paths.join(path, ".."))];
  if (own === undefined || parent === undefined || own.isSymbolicLink()) return false;
  return own.dev !== parent.dev || own.ino === parent.ino;
}
