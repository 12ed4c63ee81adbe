// A spreadsheet runs a cell that starts with =, +, - or @. A leading apostrophe keeps it text.

/** Apostrophes that are already there count too, or reading could not tell them from ours. */
const FORMULA = /^'*\s*[=+@-]/;
const NEGATIVE_NUMBER = /^-[\d.,]*(?:\de[+-]?\d+)?$/i;

function needsGuard(text: string): boolean {
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text);
}

export function guarded(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

export function unguarded(cell: string): string {
  return cell.startsWith("'") && needsGuard(cell.slice(1)) ? cell.slice(1) : cell;
}
