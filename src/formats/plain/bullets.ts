const BULLET = /^(?:[-*•]|\d{1,3}[.)]) +(\S.*)$/;

/** The items of a reply that is one flat list, with at most an introduction and a closing remark. */
export function bulletItems(answer: string): string[] | undefined {
  const lines = answer.trim().split(/\r?\n/);
  const first = lines.findIndex((line) => BULLET.test(line));
  const last = lines.findLastIndex((line) => BULLET.test(line));
  const introduction = lines.slice(0, first).join(" ").trim();
  const isIntroduced = introduction === "" || /^[^:]*:$/.test(introduction);
  // A list of reasons for a refusal is no answer.
  const isRefusal = /n['’]t\b|\b(?:not|cannot|unable|sorry)\b/i.test(introduction);
  if (first < 0 || !isIntroduced || isRefusal || lines[last + 1]?.trim()) return undefined;
  const items = lines
    .slice(first, last + 1)
    .filter((line) => line.trim() !== "")
    .map((line) => BULLET.exec(line)?.[1].trim());
  return items.every((item) => item !== undefined) ? items : undefined;
}
