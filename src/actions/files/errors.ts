// What a script is told when a reference fits several files, or none.
import { isAbsolute, relative } from "node:path";
import { exception, makeFloat, type PyException, PyList, setOwn, tuple } from "../../runtime/core";
import { disk, folders } from "../../runtime/system/disk";
import { lamiaErrors } from "../../runtime/system/failures";
import { localPath } from "../sources/paths";
import type { Match } from "./search";

const MOST_LISTED = 8;

/** From the working folder, if it is below that. */
export function shownPath(path: string): string {
  const inside = relative(folders.working, path);
  return inside.startsWith("..") || isAbsolute(inside) ? path : inside || ".";
}

export function matchList(matches: Match[]): PyList {
  return new PyList(matches.map(({ path, score }) => tuple(path, makeFloat(score))));
}

export function ambiguous(query: string, matches: Match[]): PyException {
  const names = matches.slice(0, MOST_LISTED).map(({ path }) => shownPath(path));
  const more = matches.length > names.length ? `, and ${matches.length - names.length} more` : "";
  const error = exception(
    lamiaErrors.AmbiguousFileError,
    [`'${query}' could mean ${names.join(", ")}${more}`],
    `Write the one that you mean in full, as in {@${names[0]}}.`,
  );
  setOwn(error, "query", query);
  setOwn(error, "matches", matchList(matches));
  return error;
}

export function notFound(query: string, roots: string[], suggestions: string[]): PyException {
  const where = roots.length === 0 ? "" : ` in ${roots.map(shownPath).join(", ")}`;
  const error = exception(
    lamiaErrors.FileReferenceError,
    [`no file matches '${query}'${where}`],
    adviceFor(query, roots, suggestions),
  );
  setOwn(error, "query", query);
  setOwn(error, "suggestions", new PyList(suggestions));
  return error;
}

function adviceFor(query: string, roots: string[], suggestions: string[]): string {
  if (/^https?:/i.test(query))
    return "To have a page read, write its address in the prompt as it is, without {@ }.";
  if (/\p{Cc}/u.test(query))
    return "Write / between the parts of a path. In a string, \\t, \\n and the like mean other characters.";
  if (disk.find(localPath(query))?.isDirectory() || /[*?]/.test(query))
    return `A reference is one file. For several, loop over them: for path in file.glob("folder/*"): ... {@path}`;
  if (suggestions.length > 0)
    return `Did you mean ${suggestions.map((name) => `'${name}'`).join(" or ")}?`;
  if (isAbsolute(localPath(query))) return "Check the path.";
  return roots.length === 0
    ? "Outside a 'with files(\"folder\"):' block, a reference must be an exact path. Check it, or add such a block."
    : "Check the name. Hidden, git-ignored and key files and links are never guessed: write the exact path of one.";
}
