// Reads a spec: Markdown with `# type`, `# func` and `# references` sections.
import { closestName } from "../../common/spelling";
import { type DataType, readType } from "./data-types";
import { isName } from "./expressions";
import { type Line, mistake } from "./problem";

export interface Spec {
  /** Whatever stands before the first section. */
  introduction: string;
  types: DataType[];
  functions: FunctionSpec[];
  links: Link[];
}

export interface FunctionSpec {
  name: string;
  /** The heading, after `func`. */
  declaration: string;
  description: string;
  /** Each without its bullet, and on one line. */
  examples: Line[];
  line: Line;
}

export interface Link {
  label: string;
  target: string;
  title?: string;
  line: Line;
}

interface Section {
  keyword: string;
  /** The rest of the heading. */
  title: string;
  heading: Line;
  body: (Line & { isCode: boolean })[];
}

const KEYWORDS = ["type", "func", "references"];
const HEADING = /^\s{0,3}(#+)\s*(\p{L}+):?(.*)$/u;
const FENCE = /^\s*(?:```|~~~)/;
const BULLET = /^\s*(?:[-*+•–]|\d+[.)])\s+/;
const LINK = /^\s*(?:[-*+]\s+)?\[([^\]]+)\]:\s*(?:<([^>]+)>|(.+?))(?:\s+["'(](.*)["')])?\s*$/;
const SAMPLE = "# func initials(a person's name): their initials";

export function readSpec(path: string, text: string): Spec {
  const [front, ...sections] = sectionsOf(path, text);
  const having = (wanted: string): Section[] =>
    sections.filter(({ keyword }) => keyword === wanted);
  const types = having("type").map(({ title, heading, body }) => readType(title, heading, body));
  const functions = having("func").map(readFunction);
  if (functions.length === 0)
    throw mistake(
      front.heading,
      "the spec has no function",
      `Start one with a line like: ${SAMPLE}`,
    );

  const seen = new Set<string>();
  for (const { name, line } of [...types, ...functions]) {
    if (seen.has(name)) throw mistake(line, `'${name}' is defined twice`, "Rename one of them.");
    seen.add(name);
  }
  const links = having("references").flatMap(({ body }) => body.filter(hasText).map(readLink));
  return { introduction: joined(front.body), types, functions, links };
}

/** The first is what stands before any heading. */
function sectionsOf(path: string, text: string): Section[] {
  const lines = text.split("\n").map((each, index) => ({ path, number: index + 1, text: each }));
  const sections: Section[] = [{ keyword: "", title: "", heading: lines[0], body: [] }];
  let isCode = false;
  for (const line of lines) {
    if (FENCE.test(line.text)) isCode = !isCode;
    const section = isCode ? undefined : sectionFrom(line, sections.length === 1);
    if (section === undefined) sections[sections.length - 1].body.push({ ...line, isCode });
    else sections.push(section);
  }
  if (!isCode) return sections;
  const fence = lines.findLast((line) => FENCE.test(line.text)) as Line;
  throw mistake(fence, "this block of code is never closed", "End it with a line of ```.");
}

function sectionFrom(heading: Line, mayBeTitle: boolean): Section | undefined {
  const [, marks, word, rest] = HEADING.exec(heading.text) ?? [];
  if (word === undefined) return undefined;
  const keyword = word.toLowerCase();
  const declaresFunction = /^\s*[^\s(]+\(.*\)/.test(rest);
  // A lower heading is part of a description, unless it plainly starts a function.
  if (marks.length > 1 && !(keyword === "func" && declaresFunction)) return undefined;
  if (KEYWORDS.includes(keyword)) return { keyword, title: rest.trim(), heading, body: [] };
  const meant = declaresFunction ? "func" : closestName(keyword, KEYWORDS);
  if (meant === undefined && mayBeTitle) return undefined;
  throw mistake(
    heading,
    `there is no kind of section called '${word}'`,
    meant === undefined
      ? "Use '# type', '# func' or '# references'. A heading inside a description starts with '##'."
      : `Did you mean '# ${meant}'?`,
  );
}

function readFunction({ title, heading, body }: Section): FunctionSpec {
  const name = /^([^(]*?)\s*\(.*\)\s*(?::|->)\s*\S/.exec(title)?.[1].normalize("NFKC");
  if (name === undefined) {
    throw mistake(
      heading,
      "a function needs a name, its inputs in brackets, a colon and its result",
      `Write it like this: ${SAMPLE}`,
    );
  }
  if (!isName(name)) {
    throw mistake(
      heading,
      `'${name}' cannot be the name of a function`,
      "Use one word of letters, digits and _, which is not one of Python's own.",
    );
  }
  const items = exampleItems(name, body);
  if (items.length === 0) {
    throw mistake(
      heading,
      `${name} has no example, so nothing could check it`,
      `Add a line like: * ${name}(2) = 4`,
    );
  }
  const used = new Set<Line>(items.flat());
  const examples = items.map((item) => ({
    ...item[0],
    text: item
      .map(({ text }) => text.trim())
      .join(" ")
      .replace(BULLET, ""),
  }));
  const description = joined(body.filter((line) => !used.has(line)));
  return { name, declaration: title, description, examples, line: heading };
}

/** The items of each list that calls the function. With no such list, those of the last one. */
function exampleItems(name: string, body: Section["body"]): Line[][] {
  const isCall = ({ text }: Line): boolean =>
    text.replace(BULLET, "").replace(/[\s`]/g, "").startsWith(`${name}(`);
  const lists: Line[][][] = [[]];
  for (const line of body.filter(hasText)) {
    const list = lists[lists.length - 1];
    const isBareExample = isCall(line) && /\)\s*=/.test(line.text);
    if (isBareExample || (!line.isCode && BULLET.test(line.text))) list.push([line]);
    else if (list.length > 0 && /^[\s\])}]/.test(line.text)) list[list.length - 1].push(line);
    else if (list.length > 0) lists.push([]);
  }
  const calling = lists.filter((list) => list.some(([first]) => isCall(first)));
  return calling.length > 0 ? calling.flat() : (lists.findLast(({ length }) => length > 0) ?? []);
}

function readLink(line: Line): Link {
  const [, label, bracketed, bare, title] = LINK.exec(line.text) ?? [];
  if (label !== undefined) return { label, target: bracketed ?? bare, title, line };
  throw mistake(line, "this is not a reference", "Write one a line, like: [1]: ./shop.sqlite");
}

function hasText({ text }: Line): boolean {
  return text.trim() !== "";
}

function joined(lines: Line[]): string {
  return lines
    .map(({ text }) => text.trimEnd())
    .join("\n")
    .trim();
}
