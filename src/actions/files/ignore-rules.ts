// What `.gitignore` files say about the entries of a folder.
import { dirname, join, relative, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { decodeText } from "../../common/text-encoding";
import { disk, unlessUnreadable } from "../../runtime/system/disk";
import { stampOf } from "./stamps";

interface RuleFile {
  patterns: Ignore;
  /** The path that this file knows an entry by, given its path below the searched folder. */
  localName(below: string): string;
}

export class IgnoreRules {
  private constructor(
    /** Deepest first. */
    private readonly files: readonly RuleFile[],
    /** Changes when one of the files does. */
    readonly stamp: string,
  ) {}

  /** The rules that come from above `root`, up to the top of its repository. */
  static above(root: string): IgnoreRules {
    let rules = new IgnoreRules([], "");
    const real = disk.realPath(root);
    for (const folder of foldersUpToRepository(real).reverse()) {
      const way = relative(folder, real).split(sep);
      // The script named this folder, so that git ignores it as a whole does not count.
      const exceptions = way.map((_, index) => `!/${literal(way.slice(0, index + 1).join("/"))}/`);
      rules = rules.adding(folder, (below) => [...way, below].join("/"), exceptions);
    }
    return rules;
  }

  /** With the rules of `folder`, whose entries' paths below the root start with `prefix`. */
  within(folder: string, prefix: string): IgnoreRules {
    return this.adding(folder, (below) => below.slice(prefix.length));
  }

  /** As in git, the deepest file that has a say decides. A folder's path ends in `/`. */
  ignores(below: string): boolean {
    for (const { patterns, localName } of this.files) {
      const { ignored, unignored } = patterns.test(localName(below));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private adding(
    folder: string,
    localName: RuleFile["localName"],
    extra: string[] = [],
  ): IgnoreRules {
    const path = join(folder, ".gitignore");
    if (!disk.find(path)?.isFile()) return this;
    const stamp = stampOf(path);
    // Rules that cannot be read might have hidden anything.
    const text = unlessUnreadable(() => decodeText(disk.readFile(path)).text) ?? "*";
    const patterns = ignore({ allowRelativePaths: true }).add(text.normalize("NFC")).add(extra);
    const file = { patterns, localName: (below: string) => localName(below).normalize("NFC") };
    return new IgnoreRules([file, ...this.files], `${this.stamp} ${stamp}`);
  }
}

/** Nearest first. There are none outside a repository. */
function foldersUpToRepository(root: string): string[] {
  const above: string[] = [];
  for (let folder = root; disk.find(join(folder, ".git")) === undefined; ) {
    if (dirname(folder) === folder) return [];
    folder = dirname(folder);
    above.push(folder);
  }
  return above;
}

function literal(path: string): string {
  return path.normalize("NFC").replace(/[\\*?[\]]/g, "\\$&");
}
