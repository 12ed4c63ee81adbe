// Groups chunks into the files that engine/loading/packs.ts loads. Few files load faster than many.
import { basename } from "node:path";
import { type BuildOptions, transform } from "esbuild";
import { buildChunks, type Chunk } from "./chunks";
import { COMPACT, type Output } from "./options";

export interface Packs extends Output {
  /** The address of each entry's chunk, by the entry's file name. */
  entries: Record<string, string>;
}

function loadedWith(entry: Chunk, byName: Map<string, Chunk>): Set<Chunk> {
  const loaded = new Set([entry]);
  for (const { imports } of loaded)
    for (const name of imports) loaded.add(byName.get(name) as Chunk);
  return loaded;
}

/** `stdlib-re` for src/stdlib/re/match.ts, and `schema` for all of src/schema. */
function topicOf(source: string): string {
  const library = /.*node_modules\/(?:@[^/]+\/)?([^/]+)/.exec(source)?.[1];
  if (library !== undefined) return library;
  const [folder, part = ""] = source.replace(/^src\/|\.ts$/g, "").split("/");
  const isDivided = ["stdlib", "formats", "actions", "host", "engine", "cli"].includes(folder);
  return (isDivided ? `${folder}-${part}` : folder).replace(/[^\w-]/g, "-");
}

/** What an entry needs at once goes together, and the rest by its folder. */
export async function buildPacks(entryFiles: string[], options: BuildOptions): Promise<Packs> {
  const chunks = await buildChunks(entryFiles, options);
  const byName = new Map(chunks.map((chunk) => [chunk.name, chunk]));
  const starts = entryFiles.map((file) => {
    const chunk = chunks.find(({ entry }) => entry === file) as Chunk;
    return { name: basename(file, ".ts"), chunk, loaded: loadedWith(chunk, byName) };
  });

  const members = new Map<string, Chunk[]>();
  const addresses = new Map<string, string>();
  for (const chunk of chunks) {
    const users = starts.filter(({ loaded }) => loaded.has(chunk)).map(({ name }) => name);
    const name = users.join("+") || topicOf(chunk.sources[0] ?? chunk.entry ?? "shared");
    const fellows = members.get(name) ?? [];
    members.set(name, fellows);
    addresses.set(chunk.name, `${name}:${fellows.push(chunk) - 1}`);
  }

  const link = ({ code }: Chunk): string =>
    code.replace(/__load\("(chunk-\w+)"\)/g, (_, name) => `__load("${addresses.get(name)}")`);
  const fileOf = async ([name, fellows]: [string, Chunk[]]): Promise<[string, string]> => {
    const text = `(function (require, __dirname) { "use strict"; return [${fellows.map(link)}]; })`;
    // Minifying the syntax would drop the function, as an expression without effect.
    return [`packs/${name}.js`, (await transform(text, { ...COMPACT, minifySyntax: false })).code];
  };
  return {
    files: await Promise.all([...members].map(fileOf)),
    inputs: chunks.flatMap(({ sources }) => sources),
    entries: Object.fromEntries(
      starts.map(({ name, chunk }) => [name, addresses.get(chunk.name) as string]),
    ),
  };
}
