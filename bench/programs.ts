// The ordinary programs of programs/, in lamia and in CPython.
import fs from "node:fs";
import { join } from "node:path";
import { inFolder, LAMIA, PYTHON, type Row, ratioRow, sideBySide } from "./measure";

const FOLDER = join(__dirname, "programs");
const ROUNDS = 3;

export async function measurePrograms(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const name of fs.readdirSync(FOLDER)) {
    const text = fs.readFileSync(join(FOLDER, name), "utf8");
    const [ours, peer] = await inFolder({ "main.lm": text }, (folder) =>
      sideBySide(
        [
          [...LAMIA, "main.lm"],
          [PYTHON, "main.lm"],
        ],
        folder,
        ROUNDS,
      ),
    );
    rows.push(ratioRow(name, "s", ours.seconds, peer.seconds, 1.5));
  }
  const product = rows.reduce((total, { figure }) => total * figure, 1);
  const figure = product ** (1 / rows.length);
  return [...rows, { work: "their geometric mean", unit: "", figure, atMost: 0.67 }];
}
