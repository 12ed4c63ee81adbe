import type { Span } from "../ast";
import { SourceError } from "../source";

/** Measured twice, so that a block whose shape depends on the width of a tab can be refused. */
interface Width {
  withWideTabs: number;
  withNarrowTabs: number;
}

const TAB_SIZE = 8;

/** The blocks that are open, by how far each is indented. */
export class Indentation {
  private readonly open: Width[] = [{ withWideTabs: 0, withNarrowTabs: 0 }];

  get depth(): number {
    return this.open.length - 1;
  }

  /** Given the blanks before a statement, returns 1 if it opens a block, or -n if it closes n. */
  moveTo(text: string, margin: Span): number {
    const width = measure(text, margin);
    const before = this.depth;
    if (width.withWideTabs > this.innermost.withWideTabs) {
      if (width.withNarrowTabs <= this.innermost.withNarrowTabs) throw mixedTabs(margin);
      this.open.push(width);
      return 1;
    }
    let closed = this.innermost;
    while (width.withWideTabs < this.innermost.withWideTabs) closed = this.open.pop() as Width;
    if (width.withWideTabs !== this.innermost.withWideTabs) {
      throw misaligned(margin, width, this.innermost, closed);
    }
    if (width.withNarrowTabs !== this.innermost.withNarrowTabs) throw mixedTabs(margin);
    return this.depth - before;
  }

  private get innermost(): Width {
    return this.open[this.open.length - 1];
  }
}

function measure(text: string, margin: Span): Width {
  let wide = 0;
  let narrow = 0;
  for (let at = margin.start; at < margin.end; at++) {
    const char = text[at];
    if (char === " " || char === "\t") {
      wide += char === " " ? 1 : TAB_SIZE - (wide % TAB_SIZE);
      narrow++;
    } else if (char === "\f") {
      wide = 0;
      narrow = 0;
    } else if (wide > 0) break; // Blanks after a line continuation add nothing.
  }
  return { withWideTabs: wide, withNarrowTabs: narrow };
}

const USE_SPACES =
  "Some lines here start with tabs and others with spaces. Replace each tab with four spaces.";

function mixedTabs(margin: Span): SourceError {
  const message = "inconsistent use of tabs and spaces in indentation";
  return new SourceError(message, margin, USE_SPACES, "TabError");
}

function misaligned(margin: Span, found: Width, outer: Width, inner: Width): SourceError {
  const hasTabs = [found, outer, inner].some((it) => it.withWideTabs !== it.withNarrowTabs);
  const lineUp =
    `Line it up with a line above: start it with ${outer.withWideTabs} or ` +
    `${inner.withWideTabs} spaces, not ${found.withWideTabs}.`;
  const message = "unindent does not match any outer indentation level";
  return new SourceError(message, margin, hasTabs ? USE_SPACES : lineUp, "IndentationError");
}
