export interface FencedBlock {
  /** In lower case, and empty if the fence names none. */
  language: string;
  text: string;
  /** How far its fence is indented. Its text has lost as much. */
  indent: number;
  /** False when the reply ends inside it, which may mean that it was cut off. */
  isClosed: boolean;
}

/** A fence may follow the colon of a sentence, and may be followed by a title. */
const OPENING = /^(?:[^`~]*[:.!] ?)?(`{3,}|~{3,}) ?([\w+-]*)(?: [^`]*)?$/;

/**
 * The Markdown code blocks of a reply. Backticks in the middle of a line, or indented further than
 * the opening ones, close nothing.
 */
export function fencedBlocks(reply: string): FencedBlock[] {
  const blocks: FencedBlock[] = [];
  let open: { fence: string; block: FencedBlock; lines: string[] } | undefined;
  for (const line of reply.split(/\r?\n/)) {
    const bare = line.trim();
    const indent = line.length - line.trimStart().length;
    if (open === undefined) {
      const [, fence, language] = OPENING.exec(bare) ?? [];
      if (fence === undefined) continue;
      const block = { language: language.toLowerCase(), text: "", indent, isClosed: false };
      blocks.push(block);
      open = { fence, block, lines: [] };
    } else if (indent <= open.block.indent && bare.startsWith(open.fence) && !/[^`~]/.test(bare)) {
      Object.assign(open.block, { text: open.lines.join("\n"), isClosed: true });
      open = undefined;
    } else {
      open.lines.push(line.slice(Math.min(indent, open.block.indent)));
    }
  }
  if (open !== undefined) open.block.text = open.lines.join("\n");
  return blocks;
}
