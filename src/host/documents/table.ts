/** One line a row, with a bar on each side of every cell, so that an empty cell keeps its place. */
export function tableText(rows: string[][]): string {
  return rows
    .filter((cells) => cells.some((cell) => cell.trim() !== ""))
    .map((cells) => `| ${Array.from(cells, cellText).join(" | ")} |`)
    .join("\n");
}

function cellText(cell = ""): string {
  return cell.replace(/\s+/g, " ").trim().replaceAll("|", "\\|");
}
