// Finds the file that `{@name}` means.
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { closestName } from "../../common/spelling";
import { asPath, strValue, typeError, typeName, typeOf } from "../../runtime/core";
import { disk, folders, unlessUnreadable } from "../../runtime/system/disk";
import { ask, type Effect } from "../../runtime/system/effects";
import { localPath } from "../sources/paths";
import type { Reference } from "../template";
import type { FilesContext } from "./context";
import { ambiguous, notFound, shownPath } from "./errors";
import { type ListedFile, listFiles } from "./listing";
import { Query } from "./query";
import { guessFiles } from "./search";
import { nearestNames } from "./typos";

const EXACT_SCORE = 200;
const MOST_SUGGESTED = 5;

/** Gives an absolute path. */
export function* resolveReference(
  reference: Reference,
  contexts: readonly FilesContext[],
): Effect<string> {
  const text = textOf(reference);
  const path = localPath(text);
  const searched = isAbsolute(path) ? [] : contexts;

  // An exact name in any block beats a guess in an inner one.
  const listings: ListedFile[][] = [];
  for (const { roots } of searched) {
    const direct = roots.map((root) => join(root, path)).filter(isFile);
    const files = direct.length > 0 ? [] : listFiles(roots);
    const exact = [...new Set([...direct, ...filesNamed(path, files)])];
    if (exact.length === 1) return exact[0];
    if (exact.length > 1) {
      const matches = exact.sort().map((each) => ({ path: each, score: EXACT_SCORE }));
      throw ambiguous(text, matches);
    }
    listings.push(files);
  }

  const bases = [folders.working, dirname(reference.writtenIn ?? "."), folders.script];
  const nearby = bases.filter(isAbsolute).flatMap((base) => fileAt(resolve(base, path)) ?? []);
  if (nearby.length > 0) {
    // A bare name was expected inside the blocks, so to take it from elsewhere is a guess.
    const isGuess = searched.length > 0 && basename(path) === path;
    return isGuess ? yield* announced(text, nearby[0]) : nearby[0];
  }

  const query = new Query(text);
  for (const [index, files] of listings.entries()) {
    const matches = yield* guessFiles(query, files);
    if (matches.length === 0) continue;
    const { margin } = searched[index];
    const close = matches.filter(({ score }) => matches[0].score - score < margin);
    if (close.length > 1) throw ambiguous(text, close);
    return yield* announced(text, matches[0].path);
  }
  const roots = searched.flatMap((context) => context.roots);
  throw notFound(
    text,
    roots,
    roots.length > 0 ? nearestNames(query.words, listings.flat(), MOST_SUGGESTED) : nearMiss(path),
  );
}

/** A parameter always gives the name. Another variable does if it plainly holds one. */
function textOf({ reference, variable, isParameter }: Reference): string {
  if (variable === undefined) return reference;
  const text = strValue(variable);
  if (typeOf(variable).lookup("__fspath__") !== undefined) return asPath(variable);
  if (!isParameter)
    return text !== undefined && /^.{1,4096}\.\w{1,8}$/.test(text) ? text : reference;
  if (text !== undefined && !text.includes("\n")) return text;
  const held = text === undefined ? `a value of type ${typeName(variable)}` : "lines of text";
  throw typeError(
    `{@${reference}} needs the name of one file, but '${reference}' holds ${held}`,
    `To put the value itself into the prompt, write {${reference}}.`,
  );
}

function isFile(path: string): boolean {
  return disk.find(path)?.isFile() === true;
}

/** macOS stores an accent apart from its letter, and a keyboard types them as one. */
function fileAt(path: string): string | undefined {
  return [path, path.normalize("NFC"), path.normalize("NFD")].find(isFile);
}

/** The files whose path ends in `path`. Case counts only between files that differ in nothing else. */
function filesNamed(path: string, files: ListedFile[]): string[] {
  const ending = `/${path.replaceAll("\\", "/").replace(/^\.\//, "")}`.normalize("NFC");
  const lowered = ending.toLowerCase();
  const pathOf = (file: ListedFile): string => `/${file.relative}`.normalize("NFC");
  const named = files.filter((file) => pathOf(file).toLowerCase().endsWith(lowered));
  const sameCase = named.filter((file) => pathOf(file).endsWith(ending));
  return (sameCase.length > 0 ? sameCase : named).map((file) => file.path);
}

/** A guess is never silent, since the file's content leaves the machine. */
function* announced(text: string, path: string): Effect<string> {
  yield* ask("terminal.note", { text: `{@${text}} is taken to mean ${shownPath(path)}` });
  return path;
}

/** The neighbour that a path outside any block was probably meant to name. */
function nearMiss(path: string): string[] {
  const folder = dirname(path);
  const entries = unlessUnreadable(() => disk.list(folder)) ?? [];
  const names = entries.flatMap(({ name }) => (name.startsWith(".") ? [] : name));
  const meant =
    names.find((name) => name.startsWith(`${basename(path)}.`)) ??
    closestName(basename(path), names);
  return meant === undefined ? [] : [join(folder, meant)];
}
