// Splits the code at each lazy import, and turns every chunk into a function for engine/loading/packs.ts.
//
// A script's `import` is synchronous, so code must load that way too. esbuild can do it within one
// bundle, but only by making every module's constants assignable, and V8 then cannot inline them.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { type ImportSpecifier, init, parse } from "es-module-lexer";
import { type BuildOptions, build, type Metafile, type Plugin, type PluginBuild } from "esbuild";

export interface Chunk {
  name: string;
  /** The text of a function `(__load)` that runs the chunk and returns its exports. */
  code: string;
  /** The file that it offers to a lazy import, or to a thread. */
  entry: string | undefined;
  /** The files that it is made of, the largest first. */
  sources: string[];
  /** The chunks that load with it. */
  imports: string[];
}

/** Stands around an `import()` that was written as `require()`, and so gives no promise. */
const AT_ONCE = "__atOnce(";
const EXPORT_LIST = /\bexport \{[^}]*\};\s*$/;
const OWN_REQUIRE = /\brequire\(("\.[^"]*")\)/g;

/** esbuild splits only at `import()`. */
const splitAtRequire: Plugin = {
  name: "split-at-require",
  setup(bundler: PluginBuild): void {
    bundler.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path }) => {
      const text = readFileSync(path, "utf8");
      // Chunks hand their exports over by value.
      if (/^export (?:let|var) /m.test(text)) throw new Error(`${path} may export only constants`);
      return { loader: "ts", contents: text.replace(OWN_REQUIRE, `${AT_ONCE}import($1))`) };
    });
  },
};

function chunkName(path: string): string {
  return basename(path, ".js");
}

function loadOf(specifier: string): string {
  return specifier.startsWith("./chunk-")
    ? `__load(${JSON.stringify(chunkName(specifier))})`
    : `require(${JSON.stringify(specifier)})`;
}

/** esbuild writes `import A, { b, c as d } from "x"` or `import * as A from "x"`, or a part of one. */
function declarationFor(statement: string, specifier: string): string {
  const whole = /^import (?:\* as )?([\w$]+)/.exec(statement)?.[1];
  const names = /\{[^}]*\}/.exec(statement)?.[0].replaceAll(" as ", ": ");
  const targets = [whole, names].filter((target) => target !== undefined);
  if (targets.length === 0) return `${loadOf(specifier)};`;
  return targets.map((target) => `const ${target} = ${loadOf(specifier)};`).join("");
}

function lazyLoadFor(text: string, { n: specifier, ss: start }: ImportSpecifier): string {
  if (specifier === undefined) throw new Error("import() must name its module outright");
  const isAtOnce = text.endsWith(AT_ONCE, start);
  return isAtOnce ? loadOf(specifier) : `Promise.resolve().then(() => ${loadOf(specifier)})`;
}

function asFunction(module: string, turns: Map<string, number>): string {
  const [imports, exports] = parse(module);
  const staticImports = imports.filter((each) => each.d < 0);
  const turnOf = ({ n }: ImportSpecifier): number => turns.get(chunkName(n as string)) ?? -1;
  const declarations = staticImports
    .sort((a, b) => turnOf(a) - turnOf(b))
    .map((each) => declarationFor(module.slice(each.ss, each.se), each.n as string));
  let body = "";
  let copied = 0;
  for (const each of imports) {
    body += module.slice(copied, each.ss);
    copied = each.se;
    if (each.d >= 0) body += lazyLoadFor(module, each);
  }
  body = (body + module.slice(copied)).replace(EXPORT_LIST, "").replaceAll(AT_ONCE, "(");
  const values = exports.map(({ n: name, ln: local }) => `${name}: ${local}`);
  return `function (__load) {\n${declarations.join("\n")}\n${body}\nreturn { ${values} };\n}`;
}

function sourcesOf({ inputs }: Metafile["outputs"][string]): string[] {
  const bySize = Object.entries(inputs).sort(([, a], [, b]) => b.bytesInOutput - a.bytesInOutput);
  return bySize.map(([path]) => path);
}

/**
 * When each chunk would begin to run if nothing were split. esbuild imports chunks in an order of its
 * own, and the runtime must have declared its types before a library module uses them.
 */
function turnsOf({ inputs, outputs }: Metafile, entries: string[]): Map<string, number> {
  const seen = new Set<string>();
  const order = new Map<string, number>();
  const visit = (file: string): void => {
    if (seen.has(file) || !(file in inputs)) return;
    seen.add(file);
    for (const { path, kind } of inputs[file].imports) if (kind === "import-statement") visit(path);
    order.set(file, order.size);
  };
  for (const file of [...entries, ...Object.keys(inputs)]) visit(file);
  return new Map(
    Object.entries(outputs).map(([path, output]) => [
      chunkName(path),
      Math.min(order.size, ...sourcesOf(output).map((file) => order.get(file) as number)),
    ]),
  );
}

export async function buildChunks(entries: string[], options: BuildOptions): Promise<Chunk[]> {
  const { outputFiles, metafile } = await build({
    ...options,
    plugins: [...(options.plugins ?? []), splitAtRequire],
    entryPoints: entries,
    entryNames: "chunk-[hash]",
    chunkNames: "chunk-[hash]",
    format: "esm",
    splitting: true,
    supported: {},
    minifyWhitespace: false,
    lineLimit: 0,
    legalComments: "none",
    metafile: true,
    write: false,
  });
  await init;
  const turns = turnsOf(metafile, entries);
  const texts = new Map(outputFiles.map(({ path, text }) => [chunkName(path), text]));
  return Object.entries(metafile.outputs).map(([path, output]) => ({
    name: chunkName(path),
    code: asFunction(texts.get(chunkName(path)) as string, turns),
    entry: output.entryPoint,
    sources: sourcesOf(output),
    imports: output.imports
      .filter(({ kind, external }) => kind === "import-statement" && !external)
      .map((each) => chunkName(each.path)),
  }));
}
