import JSZip from "jszip";
import type { Sheet } from "../../protocol/documents";
import { HostError } from "../failure";
import { damaged, type Source, tooLarge, unreadable } from "./source";
import { tableText } from "./table";

const WORKBOOK = "xl/workbook.xml";

async function withArchive<Result>(
  source: Source,
  read: (archive: JSZip) => Promise<Result>,
): Promise<Result> {
  try {
    const archive = await JSZip.loadAsync(source.data);
    await checkUnpackedSize(archive, source);
    return await read(archive);
  } catch (error) {
    throw error instanceof HostError ? error : damaged(source);
  }
}

/** Word and Excel files are both zip archives, told apart by what is inside. */
export function readOfficeFile(source: Source): Promise<string> {
  return withArchive(source, async (archive) => {
    if (archive.file(/^word\/document\d*\.xml$/).length > 0) {
      return (await import("./word")).readWord(source, archive);
    }
    if (archive.file(WORKBOOK)) return workbookText(source, archive);
    throw unreadable(
      source,
      "is neither a Word nor an Excel file, so no text could be read from it",
      "Save it as PDF, .docx or .xlsx. If it is a zip archive, unpack it and name a file inside.",
    );
  });
}

async function workbookText(source: Source, archive: JSZip): Promise<string> {
  const sheets = await (await import("./workbook/sheets")).readSheets(source, archive);
  if (sheets.length === 0) {
    throw unreadable(source, "has no text: all its sheets are empty", "Check that it was saved.");
  }
  return sheets
    .map(({ name, rows }) => {
      const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
      const grid = rows.map(({ cells }) =>
        Array.from({ length: width }, (_, at) => cells[at] ?? ""),
      );
      return `--- Sheet: ${name} ---\n${tableText(grid)}`;
    })
    .join("\n\n");
}

/** Undefined for an archive that is no workbook. */
export function readWorkbook(source: Source): Promise<Sheet[] | undefined> {
  return withArchive(source, async (archive) =>
    archive.file(WORKBOOK)
      ? (await import("./workbook/sheets")).readSheets(source, archive)
      : undefined,
  );
}

/** Counts what really comes out, since the sizes that an archive states may be false. */
async function checkUnpackedSize(archive: JSZip, source: Source): Promise<void> {
  let room = source.maxMb * 2 ** 20;
  for (const entry of Object.values(archive.files)) {
    await new Promise((resolve, reject) => {
      const stream = entry.nodeStream().on("end", resolve).on("error", reject);
      stream.on("data", (chunk: Buffer) => {
        room -= chunk.length;
        if (room >= 0) return;
        stream.pause();
        reject(tooLarge(source));
      });
    });
  }
}
