// Loads the chunks that the build has split the code into. A pack is a file that holds several.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileCached } from "./code-cache";

/** The address of each entry's chunk, filled in by the build. */
declare const LAMIA_ENTRIES: Record<string, string>;

type Chunk = (load: (address: string) => object) => object;
type Pack = (require: NodeJS.Require, folder: string) => Chunk[];

const packs = new Map<string, Chunk[]>();
const loaded = new Map<string, object>();

function openPack(name: string): Chunk[] {
  const filename = join(__dirname, "packs", `${name}.js`);
  const pack = compileCached<Pack>(name, filename, readFileSync(filename, "latin1"));
  const chunks = pack(require, __dirname);
  packs.set(name, chunks);
  return chunks;
}

/** An address is the name of a pack and a position in it. */
function load(address: string): object {
  let exports = loaded.get(address);
  if (exports === undefined) {
    const [name, position] = address.split(":");
    exports = (packs.get(name) ?? openPack(name))[Number(position)](load);
    loaded.set(address, exports);
  }
  return exports;
}

/** `name` is that of the entry's source file, without its ending. */
export function loadEntry<Exports>(name: string): Exports {
  return load(LAMIA_ENTRIES[name]) as Exports;
}
