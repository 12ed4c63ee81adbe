export interface FencedBlock {
  /** In lower case, and empty if the fence names none. */
  language: string;
  text: string;
  /** False when the reply ends inside it, which may mean that it was cut off. */
  isClosed: boolean;
}

/** The Markdown code blocks of a reply. Backticks in the middle of a line close nothing. */
export function fencedBlocks(reply: string): FencedBlock[] {
  const blocks: FencedBlock[] = [];
  let open: { fence: string; language: string; lines: string[] } | undefined;
  for (const line of reply.split(/\r?\n/)) {
    const [, fence, language] = /^\s*(`{3,}|~{3,})\s*([\w+-]*)\s*$/.exec(line) ?? [];
    if (open === undefined) {
      if (fence !== undefined) open = { fence, language: language.toLowerCase(), lines: [] };
    } else if (fence?.startsWith(open.fence) && language === "") {
      blocks.push({ language: open.language, text: open.lines.join("\n"), isClosed: true });
      open = undefined;
    } else {
      open.lines.push(line);
    }
  }
  return open === undefined
    ? blocks
    : [...blocks, { language: open.language, text: open.lines.join("\n"), isClosed: false }];
}
