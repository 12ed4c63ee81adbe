// Lists the files that a reference may be guessed among.
import { basename, join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { decodeText } from "../../protocol/text-encoding";
import { checkInterrupt, errors, isError } from "../../runtime/core";
import { disk } from "../../runtime/system/disk";

export interface ListedFile {
  path: string;
  /** Below its root, with `/` between folders. */
  relative: string;
  /** Whether it may be found only by its exact name. */
  isPrivate: boolean;
}

const SKIPPED_FOLDERS = new Set(["node_modules", "__pycache__"]);
const KEY_FILE =
  /\.(?:pem|key|p12|pfx|ppk|jks|keystore|kdbx|env)$|^id_(?:rsa|dsa|ecdsa|ed25519)|^(?:credentials|secrets?|passwords?)\b/i;

/** A `.gitignore`, and the folder below the root that it is in. */
interface Rules {
  prefix: string;
  patterns: Ignore;
}

export function listFiles(roots: readonly string[]): ListedFile[] {
  const files = new Map<string, ListedFile>();
  const visited = new Set<string>();
  const walk = (folder: string, prefix: string, inherited: Rules[]): void => {
    checkInterrupt();
    const real = disk.realPath(folder);
    // A link may lead back to a folder above it.
    if (visited.has(real)) return;
    visited.add(real);
    const entries = disk.list(folder);
    const rules = entries.some(({ name }) => name === ".gitignore")
      ? [...inherited, readRules(folder, prefix)]
      : inherited;
    for (const entry of entries) {
      const [path, relative] = [join(folder, entry.name), prefix + entry.name];
      const status = entry.isSymbolicLink() ? disk.find(path) : entry;
      const isHidden =
        entry.name.startsWith(".") ||
        isIgnored(status?.isDirectory() ? `${relative}/` : relative, rules);
      if (status?.isFile())
        files.set(path, { path, relative, isPrivate: isHidden || KEY_FILE.test(entry.name) });
      if (status?.isDirectory() && !isHidden && !SKIPPED_FOLDERS.has(entry.name))
        unlessUnreadable(() => walk(path, `${relative}/`, rules));
    }
  };
  for (const root of roots) {
    if (disk.stat(root).isDirectory()) walk(root, "", []);
    else files.set(root, { path: root, relative: basename(root), isPrivate: false });
  }
  return [...files.values()];
}

function unlessUnreadable(visit: () => void): void {
  try {
    visit();
  } catch (thrown) {
    if (!isError(thrown, errors.OSError)) throw thrown;
  }
}

function readRules(folder: string, prefix: string): Rules {
  return {
    prefix,
    patterns: ignore().add(decodeText(disk.readFile(join(folder, ".gitignore"))).text),
  };
}

/** As in git, the deepest file that has a say decides. */
function isIgnored(relative: string, rules: Rules[]): boolean {
  for (const { prefix, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(relative.slice(prefix.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}
