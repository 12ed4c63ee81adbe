// The first stage of mending a reply: finds the JSON values in it, without looking at the schema.
import type { DataNode } from "../data/nodes";
import { fencedBlocks } from "../replies/fences";
import { REASONING_END } from "../replies/reasoning";
import { LenientReader, NotJson, readWholeJson } from "./lenient";

export interface Candidates {
  values: DataNode[];
  /** Why something that was meant as JSON could not be read. Taking the rest would drop it. */
  fault?: string;
}

/** False starts may read the reply this many times over, which keeps the search linear. */
const MOST_PASSES = 8;

export function findCandidates(answer: string): Candidates {
  const whole = readWholeJson(answer);
  if (whole !== undefined) return { values: [whole] };
  const found = new Search(answer).run();
  const blocks = fencedBlocks(answer);
  const fenced = blocks.length === 1 && blocks[0].isClosed && readWholeJson(blocks[0].text);
  // The search looks for brackets only, and would find those inside a string.
  return fenced && fenced.kind === "scalar" ? { values: [fenced] } : found;
}

/** The offset after the partner of each opening bracket that has one. */
function bracketEnds(text: string): Map<number, number> {
  const ends = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: bracket, index } of text.matchAll(/[[\]{}]/g)) {
    if (bracket === "[" || bracket === "{") open.push(index);
    else if (open.length > 0) ends.set(open.pop() as number, index + 1);
  }
  return ends;
}

class Search {
  private values: DataNode[] = [];
  private fault: string | undefined;
  /** A fault in brackets such as "[3, p. 12]", which may as well be a part of a sentence. */
  private doubt: string | undefined;
  private readonly ends: Map<number, number>;
  private budget: number;
  /** Where the latest value ended. */
  private lastEnd = 0;

  constructor(private readonly text: string) {
    this.ends = bracketEnds(text);
    this.budget = MOST_PASSES * text.length;
  }

  run(): Candidates {
    const { text } = this;
    for (let at = 0; at < text.length; ) {
      if (this.budget < 0) return { values: [], fault: this.fault ?? "its brackets do not match" };
      REASONING_END.lastIndex = at;
      // Outside any value, a closing tag means that all before it was reasoning.
      if (text[at] === "<" && REASONING_END.test(text))
        [this.values, this.fault, this.doubt] = [[], undefined, undefined];
      // What follows the end of a value cannot be more of it, unless it was closed too early.
      if (text[at] === "}" || text[at] === "]") this.checkStrayBracket(at);
      at = text[at] === "{" || text[at] === "[" ? this.readAt(at) : at + 1;
    }
    const hasObject = this.values.some(holdsObject);
    const values = this.values.filter((value) => !this.isAside(value, hasObject));
    return { values, fault: this.fault ?? (hasObject ? undefined : this.doubt) };
  }

  private checkStrayBracket(at: number): void {
    const between = this.text.slice(this.lastEnd, Math.min(at, this.lastEnd + 80));
    if (this.values.length > 0 && /^[\s}\]]*,/.test(between))
      this.fault ??= `a bracket closes too early, before ${JSON.stringify(between.slice(0, 20))}`;
  }

  /** Reads what starts at a bracket, and gives the offset to go on from. */
  private readAt(start: number): number {
    const { text } = this;
    const reader = new LenientReader(text, start);
    try {
      this.values.push(reader.value());
      this.lastEnd = reader.position;
      if (/^\s*,\s*"[^"]*"\s*:/.test(text.slice(this.lastEnd, this.lastEnd + 80)))
        this.fault ??= "a key stands outside its object";
      return reader.position;
    } catch (thrown) {
      if (!(thrown instanceof NotJson)) throw thrown;
      const { position, hasEntry } = reader;
      this.budget -= position - start;
      const near = text.slice(Math.max(start, position - 20), position + 20);
      const fault = `${thrown.message}, near ${JSON.stringify(near)}`;
      const opening = text.slice(start, start + 80);
      // What lies inside broken brackets is a fragment, never an answer.
      const end = this.ends.get(start);
      const isCutOff = end === undefined && position >= text.length;
      if (hasEntry || isCutOff || /^(?:\[\s*[[{"]|\{\s*")/.test(opening)) {
        this.fault ??= fault;
        return Math.max(end ?? 0, position, start + 1);
      }
      if (/^\[\s*(?:-?\d|['“‘])|^\{\s*\w+\s*:/.test(opening)) this.doubt ??= fault;
      return end ?? start + 1;
    }
  }

  /** A citation such as "see [1]", or a tick box. Beside an object, any list of a number is one. */
  private isAside(value: DataNode, hasObject: boolean): boolean {
    if (value.kind !== "list" || value.items.length > 1) return false;
    const [item] = value.items;
    if (item !== undefined && (item.kind !== "scalar" || !Number.isInteger(item.value)))
      return false;
    const before = this.text.slice(Math.max(value.offset - 20, 0), value.offset);
    const isTickBox = this.text.startsWith("[ ]", value.offset);
    const isInSentence =
      /[\p{L}\]] ?$/u.test(before) && !/\b(?:is|are|be|or|maybe) $/i.test(before);
    return isInSentence || isTickBox || (hasObject && item !== undefined);
  }
}

function holdsObject(node: DataNode): boolean {
  return node.kind === "map" || (node.kind === "list" && node.items.some(holdsObject));
}
