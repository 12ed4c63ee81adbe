import { createHash } from "node:crypto";

/** In the working folder. All of it can be made again, so deleting it is always safe. */
export const CACHE_FOLDER = ".lamia_cache";
/** The folders inside it. */
export const CACHE_PARTS = { selectors: "selectors", failures: "failures" } as const;

/** Stands for a text in a file's name or content, without giving the text away. */
export function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 24);
}
