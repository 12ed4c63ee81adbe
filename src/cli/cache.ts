// lamia cache
import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { CACHE_FOLDER, CACHE_PARTS } from "../common/cache-folder";
import { counted } from "../common/counted";
import type { Command } from "./command";
import { executeVerb, STORE_OPTIONS } from "./stored";

export const cacheCommand: Command = {
  name: "cache",
  summary: "List or clear what models have found, and the pictures of failed steps.",
  usage: "lamia cache list | clear",
  example: "lamia cache list",
  options: STORE_OPTIONS,
  execute: (args) =>
    executeVerb(cacheCommand, args, {
      list: { mostNames: 0, run: list },
      clear: { mostNames: 0, run: clear },
    }),
};

async function list(folder: string): Promise<string[]> {
  const files = await cachedFiles(folder);
  if (files.length === 0) return [`Nothing is cached in ${folder}.`];
  const lines: string[] = [];
  for (const file of files) lines.push(await describe(folder, file));
  return lines.sort();
}

async function clear(folder: string): Promise<string[]> {
  const files = await cachedFiles(folder);
  if (files.length === 0) return [`Nothing is cached in ${folder}.`];
  await Promise.all(files.map((file) => rm(join(folder, file), { force: true })));
  return [`Cleared ${counted(files.length, "cached item")}.`];
}

/** As paths from the working folder. */
async function cachedFiles(folder: string): Promise<string[]> {
  const parts = Object.values(CACHE_PARTS).map(async (part) => {
    const names = await readdir(join(folder, CACHE_FOLDER, part)).catch((error) => {
      if (error.code === "ENOENT") return [];
      throw error;
    });
    return names.map((name) => join(CACHE_FOLDER, part, name));
  });
  return (await Promise.all(parts)).flat();
}

async function describe(folder: string, file: string): Promise<string> {
  if (file.endsWith(".png")) return `picture  ${file}`;
  const quote = JSON.stringify;
  try {
    const entry = JSON.parse(await readFile(join(folder, file), "utf8"));
    if (typeof entry.words === "string") {
      return `element  ${quote(entry.words)} on ${entry.site} is the ${entry.role} ${quote(entry.name)}`;
    }
    const selectors: string[] = entry.selectors.map((each: { selector: string }) => each.selector);
    return `field    ${selectors.join(", ") || "found in no document so far"}`;
  } catch {
    return `damaged  ${file}`;
  }
}
