// A large CSV file read into models, beside CPython's `csv` and Pydantic.
import { inFolder, LAMIA, PYTHON, type Row, ratioRow, sideBySide } from "./measure";

const ROWS = 200_000;
const ROUNDS = 3;

export const MODEL = `from datetime import date
from pydantic import BaseModel, Field

class Sale(BaseModel):
    id: int
    customer: str = Field(min_length=1)
    day: date
    amount: float = Field(ge=0)
    paid: bool
    note: str
`;
const SUMMARY = "print(len(sales), sum(sale.amount for sale in sales if sale.paid), sales[-1])";

export function salesCsv(count: number): string {
  const rows = Array.from({ length: count }, (_, n) => {
    const day = `2030-0${(n % 9) + 1}-${(n % 18) + 10}`;
    const note = n % 5 === 0 ? '"late, again"' : `order ${n}`;
    return `${n},Customer ${n % 5000},${day},${(n % 99_999) / 100},${n % 3 === 0},${note}\n`;
  });
  return `id,customer,day,amount,paid,note\n${rows.join("")}`;
}

export async function measureRows(): Promise<Row[]> {
  const files = {
    "sales.csv": salesCsv(ROWS),
    "main.lm": `${MODEL}\nsales = "./sales.csv" -> CSV[Sale]\n${SUMMARY}`,
    "main.py": `import csv\n${MODEL}
with open("sales.csv", newline="") as source:
    sales = [Sale(**row) for row in csv.DictReader(source)]
${SUMMARY}`,
  };
  const [ours, peer] = await inFolder(files, (folder) =>
    sideBySide(
      [
        [...LAMIA, "main.lm"],
        [PYTHON, "main.py"],
      ],
      folder,
      ROUNDS,
    ),
  );
  return [
    ratioRow("200,000 CSV rows: time", "s", ours.seconds, peer.seconds, 1),
    ratioRow("200,000 CSV rows: memory", "MB", ours.peakMb, peer.peakMb, 1),
  ];
}
