// `file.*`: the direct calls.
import { dirname } from "node:path";
import { decode } from "../runtime/codecs";
import {
  asPath,
  bytesValue,
  call,
  compareStrings,
  functions,
  getAttribute,
  nativeModule,
  PyList,
  strValue,
  toArray,
  typeError,
  typeName,
  type Value,
} from "../runtime/core";
import { disk, missingFileHint } from "../runtime/system/disk";
import { block, note } from "../runtime/system/effects";
import glob from "../stdlib/glob";
import { readLocalFile } from "./perform";
import type { FileTarget } from "./result-type";
import { globbedPaths } from "./sources/classify";
import { textOf } from "./sources/documents";
import { localPath } from "./sources/paths";
import { saveBytes, saveText } from "./writing/save";
import { checkWritable } from "./writing/target";

function save(target: FileTarget, content: Value): void {
  const [text, data] = [strValue(content), bytesValue(content)];
  checkWritable(target);
  if (data !== undefined) saveBytes(target, data);
  else if (text !== undefined) saveText(target, text, () => ({ remove: "", add: text }));
  else {
    throw typeError(
      `the content must be text or bytes, not ${typeName(content)}`,
      'Convert it with str(...), or save data in a format: data -> File(JSON, "out.json").',
    );
  }
}

const emptyPatterns = new Set<string>();

/** A loop over a misspelt folder would otherwise do nothing, and say nothing. */
function noteEmptyMatch(pattern: string): void {
  if (emptyPatterns.has(pattern)) return;
  emptyPatterns.add(pattern);
  const folder = dirname(localPath(pattern).replace(/[*?[].*/s, "*"));
  const advice = disk.find(folder)
    ? ""
    : `: there is no folder ${folder}. ${missingFileHint(folder)}`;
  note(`no file matches ${pattern}${advice}`);
}

const file = nativeModule(
  "file",
  functions({
    "read(path: path, encoding?: str | None)": (path, encoding) => {
      const bytes = readLocalFile(path);
      return encoding === undefined
        ? block(textOf(bytes))
        : decode(bytes.data, encoding).replace(/\r\n?/g, "\n");
    },
    "write(path: path, content, encoding?: str | None)": (path, content, encoding) =>
      save({ path, encoding, append: false }, content),
    "append(path: path, content, encoding?: str | None)": (path, content, encoding) =>
      save({ path, encoding, append: true }, content),
    "exists(path: path)": (path) => disk.find(localPath(path)) !== undefined,
    "glob(pattern: path)": (pattern) => {
      const found = call(
        getAttribute(glob, "glob"),
        [localPath(pattern)],
        new Map([["recursive", true]]),
      );
      const paths = toArray(found).map(asPath).sort(compareStrings);
      if (paths.length === 0) noteEmptyMatch(pattern);
      // A bare word, such as a folder's name, may well be a prompt too.
      for (const path of paths) if (/[./\\]/.test(path)) globbedPaths.add(path);
      return new PyList(paths);
    },
  }),
);

export default nativeModule("lamia.file", { file });
