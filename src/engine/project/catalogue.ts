// Which files of a project offer which names. Only a file whose text suggests a name is parsed.

import { decodeText } from "../../common/text-encoding";
import { offeredNames } from "../../compile/outline";
import { checkInterrupt } from "../../runtime/core";
import { disk, unlessUnreadable } from "../../runtime/system/disk";
import { decodeSource } from "../../syntax/decode";
import { parseModule } from "../../syntax/parse";
import {
  createSource,
  type Dialect,
  dialectOf,
  promptName,
  SourceError,
} from "../../syntax/source";
import { listCodeFiles } from "./code-files";

const DEFINITION = /^([ \t]*)(?:async[ \t]+)?(?:def|class)[ \t]+(\p{ID_Continue}+)/gmu;
/** A larger file is generated data. */
const LARGEST_READ = 4 * 2 ** 20;

class CodeFile {
  /** The names after `def` and `class`, including those of methods and those inside strings. */
  readonly mentioned = new Set<string>();
  readonly unindented = new Set<string>();
  private readonly dialect: Dialect;
  private offered: ReadonlySet<string> | undefined;

  constructor(readonly path: string) {
    this.dialect = dialectOf(path);
    if (this.dialect === "prompt") {
      this.note(promptName(path), "");
      this.offered = this.mentioned;
    } else if ((disk.find(path)?.size ?? 0) <= LARGEST_READ) {
      const { text } = decodeText(unlessUnreadable(() => disk.readFile(path)) ?? new Uint8Array());
      for (const [, indent, name] of text.matchAll(DEFINITION)) this.note(name, indent);
    }
  }

  offers(name: string): boolean {
    if (!this.mentioned.has(name)) return false;
    this.offered ??= this.parsedNames();
    return this.offered.has(name);
  }

  private note(written: string, indent: string): void {
    const name = written.normalize("NFKC");
    this.mentioned.add(name);
    if (indent === "") this.unindented.add(name);
  }

  private parsedNames(): ReadonlySet<string> {
    try {
      const text = decodeSource(disk.readFile(this.path));
      return new Set(offeredNames(parseModule(createSource(this.path, text, this.dialect)).body));
    } catch (thrown) {
      if (!(thrown instanceof SourceError)) throw thrown;
      // Whoever wants one of these is shown the file's mistake, rather than an unknown name.
      return this.unindented;
    }
  }
}

export class Catalogue {
  readonly isComplete: boolean;
  private readonly files: CodeFile[];

  constructor(root: string) {
    const { paths, isComplete } = listCodeFiles(root);
    this.isComplete = isComplete;
    this.files = paths.map((path) => {
      checkInterrupt();
      return new CodeFile(path);
    });
  }

  filesOffering(name: string): string[] {
    return this.files.filter((file) => file.offers(name)).map(({ path }) => path);
  }

  /** For spelling hints. */
  likelyNames(): string[] {
    return this.files.flatMap((file) => [...file.unindented]);
  }
}
