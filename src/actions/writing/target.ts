// What must be true of a path before anything is made for it. Nothing here changes the disk.
import { basename, dirname, extname, resolve } from "node:path";
import { valueError } from "../../runtime/core";
import { absolutePath, disk, FILE_FLAGS } from "../../runtime/system/disk";
import { osError } from "../../runtime/system/os-error";
import type { FileTarget } from "../result-type";
import { localPath } from "../sources/paths";

const LONGEST_NAME_BYTES = 255;
const MOST_LINKS = 40;
const WORKBOOK = /\.(?:xls[xmb]?|ods|numbers)$/i;
const DOCUMENT = /\.(?:pdf|docx|odt|pptx?|odp|pages|epub)$/i;
const PICTURE = /\.(?:png|jpe?g|gif|webp)$/i;

/** The file itself, past any link, also one whose file is still to be made. */
export function realFile({ path: written }: FileTarget): string {
  let path = localPath(written);
  for (let links = 0; links < MOST_LINKS; links++) {
    if (disk.find(path)) return disk.realPath(path);
    const folder = disk.find(dirname(path)) ? disk.realPath(dirname(path)) : dirname(path);
    if (!disk.findLink(path)?.isSymbolicLink())
      return resolve(absolutePath(folder), basename(path));
    path = resolve(folder, disk.readLink(path));
  }
  throw osError("ELOOP", written);
}

/** Fails now for what would fail after a model has been paid. */
export function checkWritable(target: FileTarget): void {
  const path = localPath(target.path);
  const status = disk.find(path);
  if (path === "" || /[/\\]$/.test(path) || status?.isDirectory()) throw osError("EISDIR", path);
  if (Buffer.byteLength(basename(path)) > LONGEST_NAME_BYTES) throw osError("ENAMETOOLONG", path);
  if (status?.isFile() === false) {
    throw valueError(
      `${path} is a device or a pipe, and not a file that can be saved`,
      "Name an ordinary file. To write to a stream, use print(...) or open(...).",
    );
  }
  // Opening it also finds a file that Excel holds on Windows.
  if (status !== undefined) disk.close(disk.open(path, "r+"));
  let folder = dirname(realFile(target));
  while (!disk.find(folder) && folder !== dirname(folder)) folder = dirname(folder);
  if (!disk.stat(folder).isDirectory()) throw osError("ENOTDIR", path);
  if (!disk.isAllowed(folder, FILE_FLAGS.W_OK)) throw osError("EACCES", folder);
}

/** Text under the name of a workbook would be a file that no spreadsheet opens. */
export function checkTakesText({ path }: Pick<FileTarget, "path">): void {
  if (!WORKBOOK.test(path)) return;
  throw valueError(
    `${path} would be a workbook, and workbooks can be read but not written`,
    `Save to ${path.replace(WORKBOOK, ".csv")}, which every spreadsheet program opens.`,
  );
}

/** Nothing converts a result to a document or a picture, so no program would open such a file. */
export function checkTakesResult({ path }: Pick<FileTarget, "path">): void {
  checkTakesText({ path });
  const kind = [DOCUMENT, PICTURE].find((extension) => extension.test(path));
  if (kind === undefined) return;
  throw valueError(
    `${path} would hold only text, and would not open as a ${extname(path)} file`,
    kind === DOCUMENT
      ? `Save to ${path.replace(kind, ".txt")}, or with File(HTML, "${path.replace(kind, ".html")}"), which a browser can print as a PDF.`
      : `A picture can be copied from a file or an address, but not made. For a drawing, ask for SVG and save to ${path.replace(kind, ".svg")}.`,
  );
}
