import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { HostError } from "../failure";

/** The keys and list positions that lead to a value. */
export type Route = readonly (string | number)[];

const ALIGN = "Settings of one group must start in the same column, indented with spaces.";
const QUOTE = 'Put the value in double quotes, as in name: "some: text".';

/** The parser's own messages quote the line, which may hold a key, so we never show them. */
const SYNTAX_MISTAKES: Record<string, [problem: string, advice: string]> = {
  TAB_AS_INDENT: ["this line is indented with a tab", "Indent with spaces instead."],
  DUPLICATE_KEY: ["this setting appears twice", "Remove one, or merge the two groups."],
  BAD_INDENT: ["the indentation is uneven, or a bracket is not closed", ALIGN],
  BAD_DQ_ESCAPE: ["a backslash is inside double quotes", "Use single quotes for this value."],
  MISSING_CHAR: [
    "a quote, bracket, colon or dash is missing",
    "Write each setting as name: value, and close every quote and bracket.",
  ],
  BLOCK_AS_IMPLICIT_KEY: [
    "a value holds a colon, or the next line is indented too far",
    `${QUOTE} ${ALIGN}`,
  ],
  MULTIPLE_DOCS: ["a second document starts here", "Remove the --- line."],
};
const OTHER_MISTAKE = ["this is not valid YAML", `Write each setting as name: value. ${QUOTE}`];

/** A parsed settings file that knows the line of each value. */
export class ConfigFile {
  /** Every scalar is still text, so that a key such as 0012e4 is not mistaken for a number. */
  readonly content: unknown;
  private readonly lines = new LineCounter();
  private readonly document: Document;

  constructor(
    readonly name: string,
    text: string,
  ) {
    this.document = parseDocument(withPlainSpacing(text), {
      schema: "failsafe",
      merge: true,
      lineCounter: this.lines,
      logLevel: "error",
    });
    const [mistake] = this.document.errors;
    if (mistake) {
      const [problem, advice] = SYNTAX_MISTAKES[mistake.code] ?? OTHER_MISTAKE;
      const place = this.placeAt(mistake.pos[0]);
      throw new HostError("ConfigurationError", `${place}: ${problem}`, advice);
    }
    try {
      this.content = this.document.toJS();
    } catch {
      throw new HostError(
        "ConfigurationError",
        `${name}: a value that starts with * or follows << refers to nothing that can be used`,
        QUOTE,
      );
    }
  }

  /** `file:line` of the value at `route`, or of its nearest parent that is written out. */
  placeOf(route: Route): string {
    let node: unknown = this.document.contents;
    let marker = node;
    for (const step of route) {
      if (isMap(node)) {
        const pair = node.items.find(({ key }) => isScalar(key) && key.value === step);
        marker = pair?.key ?? marker;
        node = pair?.value;
      } else if (isSeq(node)) {
        node = node.items[Number(step)];
        marker = node;
      }
    }
    return this.placeAt((isNode(marker) && marker.range?.[0]) || 0);
  }

  private placeAt(offset: number): string {
    return `${this.name}:${this.lines.linePos(offset).line}`;
  }
}

/** Text copied from a web page has no-break spaces, which YAML takes for part of a name. */
function withPlainSpacing(text: string): string {
  return text.replace(/\r\n?/g, "\n").replaceAll("\u00a0", " ");
}
