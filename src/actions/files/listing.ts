// Lists the files below the folders of a `with files(...)` block.
import { basename, join, posix, sep } from "node:path";
import { checkInterrupt } from "../../runtime/core";
import { disk, unlessUnreadable } from "../../runtime/system/disk";
import { IgnoreRules } from "./ignore-rules";
import { stampOf } from "./stamps";
import { wordsOf } from "./words";

const SKIPPED_FOLDERS = new Set(["node_modules", "__pycache__"]);
const KEY_FILE =
  /\.(?:pem|key|p8|p12|pfx|ppk|jks|keystore|kdbx|env)$|^id_(?:rsa|dsa|ecdsa|ed25519)|(?:^|[\W_])(?:credentials|secrets?|passwords?|api[\W_]?keys?|service[\W_]account)(?:$|[\W_])|^tokens?\.\w+$/i;
/** Office keeps such a file beside a document while that is open. */
const LOCK_FILE = /^~\$/;

/** A folder's place below its root, which its files share. */
export interface Place {
  /** Empty, or ending in `/`. */
  prefix: string;
  /** The words of the names of all the folders in `prefix`. */
  words: readonly string[];
  rules?: IgnoreRules;
}

export function placeAt(prefix: string, rules?: IgnoreRules): Place {
  return { prefix, words: wordsOf(prefix), rules };
}

/** Most files are never a candidate, so what costs anything is worked out on first use. */
export class ListedFile {
  private nameWords: string[] | undefined;

  constructor(
    readonly path: string,
    readonly name: string,
    readonly place: Place,
    private readonly isLink: boolean = false,
  ) {}

  /** Below its root, with `/` between folders. */
  get relative(): string {
    return this.place.prefix + this.name;
  }

  /** The words of its name, without the extension. */
  get words(): string[] {
    this.nameWords ??= wordsOf(this.name.slice(0, -posix.extname(this.name).length || undefined));
    return this.nameWords;
  }

  /** Whether only its exact name may find it. A link could lead to anything. */
  get isPrivate(): boolean {
    const { name, place } = this;
    // A file that the script named itself has no rules.
    if (place.rules === undefined) return false;
    const isUnseen = name.startsWith(".") || LOCK_FILE.test(name);
    return this.isLink || isUnseen || KEY_FILE.test(name) || place.rules.ignores(this.relative);
  }
}

interface Listing {
  stamp: string;
  files: ListedFile[];
  subfolders: string[];
}

/** By root and folder. It outlives a block, since a function may enter one at each call. */
const listings = new Map<string, Listing>();

/** The files as they are now. Only the folders that have changed are read again. */
export function listFiles(roots: readonly string[]): ListedFile[] {
  const files = roots.flatMap((root) => {
    const status = disk.find(root);
    if (status?.isDirectory()) return filesBelow(root);
    return status?.isFile() ? [new ListedFile(root, basename(root), placeAt(""))] : [];
  });
  // One root may be inside another.
  return roots.length === 1 ? files : [...new Map(files.map((file) => [file.path, file])).values()];
}

/** A link to a folder is not followed, so the walk neither loops nor leaves the root. */
function filesBelow(root: string): ListedFile[] {
  const found: ListedFile[][] = [];
  const visit = (folder: string, prefix: string, inherited: IgnoreRules): void => {
    checkInterrupt();
    const rules = inherited.within(folder, prefix);
    const key = `${root}\0${prefix}`;
    const stamp = stampOf(folder) + rules.stamp;
    const known = listings.get(key);
    const listing = known?.stamp === stamp ? known : readFolder(folder, prefix, rules, stamp);
    listings.set(key, listing);
    found.push(listing.files);
    for (const name of listing.subfolders)
      unlessUnreadable(() => visit(join(folder, name), `${prefix}${name}/`, rules));
  };
  visit(root, "", IgnoreRules.above(root));
  return found.flat();
}

function readFolder(folder: string, prefix: string, rules: IgnoreRules, stamp: string): Listing {
  const listing: Listing = { stamp, files: [], subfolders: [] };
  const place = placeAt(prefix, rules);
  const start = join(folder, sep);
  for (const entry of disk.list(folder)) {
    const { name } = entry;
    if (entry.isDirectory()) {
      const isSkipped = name.startsWith(".") || SKIPPED_FOLDERS.has(name);
      if (!isSkipped && !rules.ignores(`${prefix}${name}/`)) listing.subfolders.push(name);
    } else if ((entry.isSymbolicLink() ? disk.find(start + name) : entry)?.isFile()) {
      listing.files.push(new ListedFile(start + name, name, place, entry.isSymbolicLink()));
    }
  }
  return listing;
}
