// `files`, `FilesContext` and `FileSearcher`, as scripts use them.
import { basename, dirname } from "node:path";
import { CHAT_MENTION } from "../../common/chat-mention";
import {
  allocate,
  asPath,
  defineConstructor,
  defineMethods,
  defineProperties,
  functions,
  nativeModule,
  nativeType,
  PyList,
  PyObject,
  PyTuple,
  strValue,
  toArray,
  typeError,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { absolutePath, disk } from "../../runtime/system/disk";
import { block } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";
import { includeFiles } from "../prompts/assemble";
import { localPath } from "../sources/paths";
import type { TemplatePart } from "../template";
import { FilesContext, filesContextType } from "./context";
import { matchList, shownPath } from "./errors";
import { ListedFile, listFiles, placeAt } from "./listing";
import { Query } from "./query";
import { resolveReference } from "./resolve";
import { searchFiles } from "./search";

const USUAL_LIKENESS = 0.6;
const REFERENCE = /(\{@[^\n"<>{}]+\}|<@[^\n"<>{}]+>)/;

function rootsOf(given: Value[]): string[] {
  const paths = given.flatMap((each) =>
    each instanceof PyList || each instanceof PyTuple ? each.items : [each],
  );
  if (paths.length === 0)
    throw typeError("files() needs at least one folder", 'Write files("./documents").');
  const roots = paths.map((path) => localPath(asPath(path)));
  // A misspelt folder is reported here, with the nearest name, rather than as a missing file later.
  for (const root of roots) disk.stat(root);
  return roots.map(absolutePath);
}

/** The script asks for this text to be scanned, so unlike any other value it is. */
function withReferences(text: string): TemplatePart[] {
  return text.split(REFERENCE).map((piece, index) => {
    const isText = index % 2 === 0 || CHAT_MENTION.test(piece);
    return isText ? piece : { reference: piece.slice(2, -1).trim() };
  });
}

defineConstructor(filesContextType, "FilesContext(*paths)", (cls, paths) =>
  allocate(cls, FilesContext, rootsOf(paths)),
);
defineMethods(filesContextType, {
  "resolve_file_reference(query: path)": (self, query) =>
    block(resolveReference({ reference: query }, [self])),
  "inject_file_references(prompt: str)": (self, prompt) =>
    block(includeFiles(withReferences(prompt), [self])),
});
defineProperties(filesContextType, {
  indexed_files: (self) =>
    new PyList(
      listFiles(self.roots)
        .flatMap((file) => (file.isPrivate ? [] : file.path))
        .sort(),
    ),
});

class FileSearcher extends PyObject {
  constructor(readonly files: () => ListedFile[]) {
    super();
  }
}

/** Takes a block, a folder, or a list of files and folders. */
function filesOf(given: Value): () => ListedFile[] {
  if (given instanceof FilesContext) return () => listFiles(given.roots);
  const isOne = strValue(given) !== undefined || typeOf(given).lookup("__fspath__") !== undefined;
  const paths = (isOne ? [given] : toArray(given)).map((path) => localPath(asPath(path)));
  const listed = (path: string): ListedFile[] =>
    disk.find(path)?.isDirectory()
      ? listFiles([absolutePath(path)])
      : [
          new ListedFile(
            path,
            basename(path),
            placeAt(`${shownPath(dirname(absolutePath(path)))}/`),
          ),
        ];
  return () => paths.flatMap(listed);
}

const fileSearcherType = nativeType("lamia.FileSearcher", FileSearcher);
defineConstructor(fileSearcherType, "FileSearcher(files)", (cls, files) =>
  allocate(cls, FileSearcher, filesOf(files)),
);
defineMethods(fileSearcherType, {
  "search(query: str, threshold?: float)": (self, query, threshold = USUAL_LIKENESS) => {
    if (!(threshold >= 0 && threshold <= 1)) {
      throw valueError(
        "threshold must be between 0 and 1",
        `It is ${USUAL_LIKENESS} unless you set it, and 1 allows no slip in spelling.`,
      );
    }
    return matchList(block(searchFiles(new Query(query), self.files(), threshold)));
  },
});

export default nativeModule("lamia.engine.managers.files_context_manager", {
  FilesContext: filesContextType,
  FileSearcher: fileSearcherType,
  AmbiguousFileError: lamiaErrors.AmbiguousFileError,
  FileReferenceError: lamiaErrors.FileReferenceError,
  ...functions({ "files(*paths)": (paths) => new FilesContext(rootsOf(paths)) }),
});
