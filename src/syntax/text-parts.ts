/** Joins neighbouring strings, and drops empty ones. */
export function mergeText<Other extends object>(parts: (string | Other)[]): (string | Other)[] {
  const merged: (string | Other)[] = [];
  for (const part of parts) {
    const last = merged.at(-1);
    if (typeof part === "string" && typeof last === "string")
      merged[merged.length - 1] = last + part;
    else if (part !== "") merged.push(part);
  }
  return merged;
}
