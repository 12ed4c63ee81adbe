// The ordinary programs of programs/, in lamia and in CPython.
import fs from "node:fs";
import { join } from "node:path";
import { inFolder, LAMIA, type Measured, PYTHON, type Row, ratioRow, sideBySide } from "./measure";

const FOLDER = join(__dirname, "programs");
const ROUNDS = 5;
/** The middle of the one to three seconds that the target is about. */
const PEER_SECONDS = 2;

/** A program's argument scales its data. CPython's time alone decides that, so that it fits any machine. */
async function measureProgram(folder: string): Promise<Measured[]> {
  const [trial] = await sideBySide([[PYTHON, "main.lm", "1"]], folder, 1);
  const args = ["main.lm", (PEER_SECONDS / trial.seconds).toFixed(2)];
  const commands = [
    [...LAMIA, ...args],
    [PYTHON, ...args],
  ];
  return sideBySide(commands, folder, ROUNDS);
}

export async function measurePrograms(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const name of fs.readdirSync(FOLDER)) {
    const text = fs.readFileSync(join(FOLDER, name), "utf8");
    const [ours, peer] = await inFolder({ "main.lm": text }, measureProgram);
    rows.push(ratioRow(name, "s", ours.seconds, peer.seconds, 1.5));
  }
  const product = rows.reduce((total, { figure }) => total * figure, 1);
  const figure = product ** (1 / rows.length);
  return [...rows, { work: "their geometric mean", unit: "", figure, atMost: 0.67 }];
}
