// Keeps the translations of long scripts from one run to the next. A script may hold a password, so
// each is sealed with a key made from the script's own text.
import { createHash } from "node:crypto";
import { seal, unseal } from "../../common/sealing";
import type { Compiled } from "../../compile/compile";
import type { Source } from "../../syntax/source";
import { readCache, writeCache } from "./code-cache";

/** A script's path picks one of these, so that old translations cannot pile up. */
const PLACES = 32;

type Stored = Omit<Compiled, "names"> & { names: string[] };

function sha256(text: string): Buffer {
  return createHash("sha256").update(text, "utf16le").digest();
}

export function cachedTranslation({ path, text }: Source, translate: () => Compiled): Compiled {
  const place = `translation-${sha256(path)[0] % PLACES}`;
  const key = sha256(`${path}\0${text}`);
  const stored = unseal<Stored>(readCache(place)?.toString("latin1") ?? "", key);
  if (stored !== undefined) return { ...stored, names: new Set(stored.names) };
  const compiled = translate();
  process.once("exit", () => {
    const sealed = seal({ ...compiled, names: [...compiled.names] } satisfies Stored, key);
    writeCache(place, Buffer.from(sealed));
  });
  return compiled;
}
