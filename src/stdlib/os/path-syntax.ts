// Taking paths apart and joining them, without looking at the disk. node:path gives other answers
// than Python for empty parts, final slashes and absolute parts in a join.
import { sep } from "node:path";

const WINDOWS_DRIVE = /^(?:[\\/]{2}[^\\/]+[\\/][^\\/]+|[^\\/]:)/;

export class PathSyntax {
  readonly isWindows: boolean;
  readonly separators: RegExp;

  constructor(readonly separator: string) {
    this.isWindows = separator === "\\";
    this.separators = this.isWindows ? /[\\/]/ : /\//;
  }

  isSeparator(character: string | undefined): boolean {
    return character === "/" || character === this.separator;
  }

  /** The form in which two names of one file are equal. */
  foldCase(path: string): string {
    return this.isWindows ? path.replaceAll("/", "\\").toLowerCase() : path;
  }

  splitDrive(path: string): [drive: string, rest: string] {
    const drive = this.isWindows ? (WINDOWS_DRIVE.exec(path)?.[0] ?? "") : "";
    return [drive, path.slice(drive.length)];
  }

  /** `names` has no empty name and no ".". */
  parse(path: string): { drive: string; root: string; names: string[] } {
    const [drive, rest] = this.splitDrive(path);
    let root = this.isSeparator(rest[0]) ? this.separator : "";
    // POSIX lets exactly two leading slashes mean something of their own.
    if (!this.isWindows && /^\/\/(?!\/)/.test(rest)) root = "//";
    const names = rest.split(this.separators).filter((name) => name !== "" && name !== ".");
    return { drive: drive.replaceAll("/", "\\"), root, names };
  }

  isAbsolute(path: string): boolean {
    const [drive, rest] = this.splitDrive(path);
    return drive.length > 2 || this.isSeparator(rest[0]);
  }

  join(first: string, ...others: string[]): string {
    let joined = first;
    for (const part of others) {
      const [drive, rest] = this.splitDrive(joined);
      const [partDrive, partRest] = this.splitDrive(part);
      if (partDrive !== "" && this.foldCase(partDrive) !== this.foldCase(drive)) joined = part;
      else if (this.isSeparator(partRest[0])) joined = (partDrive || drive) + partRest;
      else if (this.isSeparator(joined.at(-1)) || (rest === "" && drive.length <= 2))
        joined += partRest;
      else joined += this.separator + partRest;
    }
    return joined;
  }

  split(path: string): [folder: string, name: string] {
    const floor = this.splitDrive(path)[0].length;
    let start = path.length;
    while (start > floor && !this.isSeparator(path[start - 1])) start--;
    let end = start;
    while (end > floor && this.isSeparator(path[end - 1])) end--;
    return [path.slice(0, end === floor ? start : end), path.slice(start)];
  }

  splitExtension(path: string): [stem: string, extension: string] {
    const name = this.split(path)[1].replace(/^\.+/, "");
    const dot = name.lastIndexOf(".");
    const cut = dot < 0 ? path.length : path.length - name.length + dot;
    return [path.slice(0, cut), path.slice(cut)];
  }

  normalize(path: string): string {
    const { drive, root, names } = this.parse(path);
    const kept: string[] = [];
    for (const name of names) {
      if (name !== "..") kept.push(name);
      else if (kept.length > 0 && kept.at(-1) !== "..") kept.pop();
      else if (root === "") kept.push(name);
    }
    return drive + root + kept.join(this.separator) || ".";
  }
}

export const posixSyntax = new PathSyntax("/");
export const windowsSyntax = new PathSyntax("\\");
/** The syntax of this machine. */
export const paths = sep === "/" ? posixSyntax : windowsSyntax;
