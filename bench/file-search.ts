// Enters `with files(...)` over 20,000 files and resolves a misspelt name.
import fs from "node:fs";
import { join } from "node:path";
import { inFolder, LAMIA, type Row, sideBySide } from "./measure";

const ROUNDS = 5;
const FILE_COUNT = 20_000;
const FILES_PER_FOLDER = 50;
const KINDS = ["invoice", "letter", "minutes", "report", "contract", "photo", "notes"];
const WANTED = "quarterly_forecast.txt";

export const FIND_MISSPELT = `with files("docs") as block:
    assert block.resolve_file_reference("quartelry_forcast.txt").endswith("${WANTED}")`;

/** A different word for each number, since names that share no words are the hardest case. */
function madeUpWord(number: number): string {
  const letters = (36 ** 6 + number * 104_729).toString(36);
  return letters.replace(/\d/g, (digit) => "aeiouaeiou"[Number(digit)]);
}

export function createFiles(folder: string, count: number): void {
  const write = (path: string, text: string): void => fs.writeFileSync(join(folder, path), text);
  for (let number = 0; number < count; number++) {
    const group = Math.floor(number / FILES_PER_FOLDER);
    const place = `docs/year${group % 20}/batch${group}`;
    if (number % FILES_PER_FOLDER === 0) fs.mkdirSync(join(folder, place), { recursive: true });
    const name = `${KINDS[number % KINDS.length]}_${madeUpWord(number)}_${number}.txt`;
    if (number === count / 2) write(`${place}/${WANTED}`, "Expected revenue is flat.\n");
    else write(`${place}/${name}`, `This is ${name}.\n`.repeat(20));
  }
  write("docs/.gitignore", "*.tmp\ndrafts/\n");
}

export async function measureFileSearch(): Promise<Row[]> {
  const [{ seconds, peakMb }] = await inFolder({ "main.lm": FIND_MISSPELT }, (folder) => {
    createFiles(folder, FILE_COUNT);
    return sideBySide([[...LAMIA, "main.lm"]], folder, ROUNDS);
  });
  return [
    {
      work: "20,000 files searched: seconds",
      unit: "s",
      ours: seconds,
      figure: seconds,
      atMost: 1,
    },
    { work: "20,000 files searched: MB", unit: "MB", ours: peakMb, figure: peakMb, atMost: 200 },
  ];
}
