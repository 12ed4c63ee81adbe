import { PyDict, str, type Value } from "../../runtime/core";

/** A single value as a document spells it. */
export function scalarText(value: Value): string {
  if (value === null) return "";
  return typeof value === "boolean" ? `${value}` : str(value);
}

/** Items as a table, if they are all dicts. A column is there if any row has it. */
export function tableOf(items: Value[]): { headings: string[]; rows: Value[][] } | undefined {
  if (items.length === 0 || !items.every((item) => item instanceof PyDict)) return undefined;
  const keys = [...new Set(items.flatMap((item) => [...item.keys()]))];
  return {
    headings: keys.map(scalarText),
    rows: items.map((item) => keys.map((key) => item.get(key) ?? null)),
  };
}
