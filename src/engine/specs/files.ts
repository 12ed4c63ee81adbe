// Reads the files that a spec is made of.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { decodeDocument } from "../../common/document-encoding";
import { type Line, mistake } from "./problem";

/** In any encoding, and with any line ends. */
export function textOf(data: Uint8Array): string {
  return decodeDocument(data).text.replace(/\r+\n?/g, "\n");
}

/** A path in a spec starts at the spec's folder. */
export function pathFrom(line: Line, written: string): string {
  return resolve(dirname(line.path), written);
}

export function readNamedFile(line: Line, written: string): Buffer {
  const path = pathFrom(line, written);
  try {
    return readFileSync(path);
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    if (code === "ENOENT")
      throw mistake(line, `there is no file ${written}`, `It was looked for at ${path}.`);
    throw mistake(
      line,
      `${written} could not be read (${code})`,
      "Check that it is a file, and that you may read it.",
    );
  }
}
