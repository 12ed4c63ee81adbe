// Keeps the translations of long scripts from one run to the next. A script may hold a password, so
// each is sealed with a key made from the script's own text.
import { createHash } from "node:crypto";
import { sealBytes, unsealBytes } from "../../common/sealing";
import type { Compiled } from "../../compile/compile";
import type { Source } from "../../syntax/source";
import { readCache, writeCache } from "./code-cache";
import type { Translation } from "./translation";

/** A script's path picks one of these, so that old translations cannot pile up. */
const PLACES = 32;
/** Ends the JSON, in which it cannot appear. The bytecode follows. */
const SEPARATOR = "\n";

type Stored = Omit<Compiled, "names"> & { names: string[] };

function sha256(text: string): Buffer {
  return createHash("sha256").update(text, "utf16le").digest();
}

function placeOf({ path }: Source): string {
  return `translation-${sha256(path)[0] % PLACES}`;
}

function keyOf({ path, text }: Source): Buffer {
  return sha256(`${path}\0${text}`);
}

export function findTranslation(source: Source): Translation | undefined {
  const sealed = readCache(placeOf(source));
  const data = sealed && unsealBytes(sealed, keyOf(source));
  if (data === undefined) return undefined;
  const end = data.indexOf(SEPARATOR);
  const stored: Stored = JSON.parse(data.toString("utf8", 0, end));
  const compiled = { ...stored, names: new Set(stored.names) };
  return { source, compiled, bytecode: data.subarray(end + 1) };
}

export function keepTranslation({ source, compiled }: Translation, bytecode: Buffer): void {
  const stored: Stored = { ...compiled, names: [...compiled.names] };
  const data = Buffer.concat([Buffer.from(JSON.stringify(stored) + SEPARATOR), bytecode]);
  writeCache(placeOf(source), sealBytes(data, keyOf(source)));
}
