// Finds the file that `{@name}` means.
import { isAbsolute, join, relative } from "node:path";
import {
  asPath,
  exception,
  makeFloat,
  type PyException,
  PyList,
  setOwn,
  strValue,
  tuple,
  typeOf,
} from "../../runtime/core";
import { absolutePath, disk, folders } from "../../runtime/system/disk";
import { ask, type Effect } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";
import { localPath } from "../sources/paths";
import type { Reference } from "../template";
import type { FilesContext } from "./context";
import { type ListedFile, listFiles } from "./listing";
import { AMBIGUITY_MARGIN, isSettled, type Match, nearestNames, rankFiles } from "./scores";

const EXACT_SCORE = 200;
const MOST_LISTED = 8;

/** A parameter always gives the name. Another variable does if it plainly holds one. */
function queryOf({ reference, variable, isParameter }: Reference): string {
  if (variable === undefined) return reference;
  const isName =
    typeOf(variable).lookup("__fspath__") !== undefined ||
    /^.{1,255}\.\w{1,5}$/.test(strValue(variable) ?? "");
  return isParameter || isName ? asPath(variable) : reference;
}

function firstFile(paths: string[]): string | undefined {
  return paths.find((path) => disk.find(path)?.isFile());
}

function comparable(path: string): string {
  return `/${path.normalize("NFC").toLowerCase().replaceAll("\\", "/").replace(/^\.\//, "")}`;
}

/** Gives an absolute path. */
export function* resolveReference(
  reference: Reference,
  contexts: readonly FilesContext[],
): Effect<string> {
  const query = queryOf(reference);
  const path = localPath(query);
  const nearby = (): string | undefined =>
    firstFile(isAbsolute(path) ? [path] : [absolutePath(path), join(folders.script, path)]);
  const searched = isAbsolute(path) ? [] : contexts;

  // An exact name in any block beats a guess in an inner one.
  const listings: ListedFile[][] = [];
  for (const { roots } of searched) {
    const direct = roots.flatMap((root) => firstFile([join(root, path)]) ?? []);
    const files = direct.length > 0 ? [] : listFiles(roots);
    const named = files.filter((file) => comparable(file.relative).endsWith(comparable(path)));
    const exact = [...new Set([...direct, ...named.map((file) => file.path)])];
    if (exact.length > 1)
      throw ambiguous(
        query,
        exact.map((each) => ({ path: each, score: EXACT_SCORE })),
      );
    if (exact.length === 1) return exact[0];
    listings.push(files);
  }
  const exact = nearby();
  if (exact !== undefined) return exact;

  for (const files of listings) {
    const matches = yield* rankFiles(query.replaceAll("\\", "/"), files);
    if (matches.length === 0) continue;
    if (!isSettled(matches))
      throw ambiguous(
        query,
        matches.filter(({ score }) => matches[0].score - score < AMBIGUITY_MARGIN),
      );
    yield* ask("terminal.note", { text: `{@${query}} is taken to mean ${shown(matches[0].path)}` });
    return matches[0].path;
  }
  throw notFound(query, searched, listings.flat());
}

function shown(path: string): string {
  const inside = relative(folders.working, path);
  return inside.startsWith("..") ? path : inside;
}

function ambiguous(query: string, matches: Match[]): PyException {
  const names = matches.slice(0, MOST_LISTED).map(({ path }) => shown(path));
  const more = matches.length > names.length ? `, and ${matches.length - names.length} more` : "";
  const error = exception(
    lamiaErrors.AmbiguousFileError,
    [`'${query}' could mean ${names.join(", ")}${more}`],
    `Write the one that you mean in full, as in {@${names[0]}}.`,
  );
  setOwn(error, "query", query);
  setOwn(
    error,
    "matches",
    new PyList(matches.map(({ path, score }) => tuple(path, makeFloat(score)))),
  );
  return error;
}

function notFound(
  query: string,
  contexts: readonly FilesContext[],
  files: ListedFile[],
): PyException {
  const roots = contexts.flatMap((context) => context.roots).map((root) => shown(root) || ".");
  const suggestions = nearestNames(query, files);
  const advice =
    roots.length === 0
      ? "Outside a 'with files(\"folder\"):' block, a reference must be an exact path. Check it, or add such a block."
      : "Check the name. Hidden, git-ignored and key files are found only by their exact path.";
  const error = exception(
    lamiaErrors.FileReferenceError,
    [`no file matches '${query}'${roots.length === 0 ? "" : ` in ${roots.join(", ")}`}`],
    suggestions.length === 0
      ? advice
      : `Did you mean ${suggestions.map((name) => `'${name}'`).join(" or ")}?`,
  );
  setOwn(error, "query", query);
  setOwn(error, "suggestions", new PyList(suggestions));
  return error;
}
