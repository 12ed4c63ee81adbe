// A compiled pattern. It runs on JavaScript's engine where that is exact, and otherwise backtracks.
import { isAscii } from "../../../runtime/types/str/characters";
import { Backtracker, type Captures, nextOffset } from "./backtracker";
import { translatesExactly } from "./exactness";
import { UNSET } from "./machine";
import { parsePattern } from "./parser";
import { translate } from "./translate";
import { type Tree, widthOf } from "./tree";

export type Mode = "search" | "match" | "fullmatch";

/** A text to look in. Every offset here counts its UTF-16 units. */
export interface Subject {
  text: string;
  isAscii: boolean;
}

/** The text of each group. It has the shape of JavaScript's own result, which needs no copy. */
export interface Found extends Array<string | undefined> {
  0: string;
  index: number;
  /** Present when the backtracker found it. */
  captures?: Captures;
}

const WORTH_REMEMBERING = 256;
let lastLong: Subject = { text: "", isAscii: true };

/** Remembers a long text, so that a loop of matches within it scans it only once. */
export function subjectOf(text: string): Subject {
  if (text.length < WORTH_REMEMBERING) return { text, isAscii: isAscii(text) };
  if (lastLong.text !== text) lastLong = { text, isAscii: isAscii(text) };
  return lastLong;
}

export function endOf(found: Found): number {
  return found.index + found[0].length;
}

/** The JavaScript expressions of one source, each built when it is first needed. */
class Translation {
  private readonly source: string;
  private search: RegExp | undefined = undefined;
  private match: RegExp | undefined = undefined;
  private fullmatch: RegExp | undefined = undefined;
  private readonly withIndices = new Map<Mode, RegExp>();

  constructor(tree: Tree, forAscii: boolean) {
    this.source = translate(tree.root, forAscii);
  }

  for(mode: Mode): RegExp {
    if (mode === "search") {
      this.search ??= new RegExp(this.source, "gu");
      return this.search;
    }
    if (mode === "match") {
      this.match ??= new RegExp(this.source, "uy");
      return this.match;
    }
    this.fullmatch ??= new RegExp(`${this.source}$`, "uy");
    return this.fullmatch;
  }

  indicesFor(mode: Mode): RegExp {
    const pattern = this.withIndices.get(mode) ?? new RegExp(this.for(mode), "duy");
    this.withIndices.set(mode, pattern);
    return pattern;
  }
}

export class Regex {
  readonly tree: Tree;
  readonly groupCount: number;
  private readonly isExact: boolean;
  private readonly isNeverEmpty: boolean;
  private forAscii: Translation | undefined = undefined;
  private forUnicode: Translation | undefined = undefined;
  private backtracker: Backtracker | undefined = undefined;

  /** The source of a bytes pattern has one character for each byte. A bad one raises `re.error`. */
  constructor(source: string, flags: number = 0, isBytes: boolean = false) {
    this.tree = parsePattern(source, flags, isBytes);
    this.groupCount = this.tree.closingOrder.length;
    this.isExact = translatesExactly(this.tree.root);
    this.isNeverEmpty = widthOf(this.tree.root)[0] > 0;
  }

  find(subject: Subject, from: number, mode: Mode): Found | undefined {
    const { text } = subject;
    if (!this.isExact) {
      const lastStart = mode === "search" ? text.length : from;
      return this.backtrack(
        text,
        from,
        lastStart,
        (end) => mode !== "fullmatch" || end === text.length,
      );
    }
    const pattern = this.translation(subject).for(mode);
    pattern.lastIndex = from;
    const found = pattern.exec(text) ?? undefined;
    // V8 also tries the place between the halves of a surrogate pair.
    if (found && !subject.isAscii && nextOffset(text, found.index - 1) > found.index)
      return this.find(subject, found.index + 1, mode);
    return found;
  }

  /**
   * An expression with which JavaScript's own `match`, `replace` and `split` find the same matches,
   * in a text without surrogate pairs. The two languages differ over what follows an empty match.
   */
  forAllMatches(subject: Subject): RegExp | undefined {
    return this.isExact && this.isNeverEmpty ? this.translation(subject).for("search") : undefined;
  }

  /** The match after `previous`. It may start at an empty one's place, if it is not empty too. */
  findAfter(subject: Subject, previous: Found, mode: Mode = "search"): Found | undefined {
    const from = endOf(previous);
    if (previous[0] !== "") return this.find(subject, from, mode);
    const { text } = subject;
    if (from === text.length) return undefined;
    const longer = this.backtrack(text, from, from, (end) => end > from);
    return longer || mode !== "search" ? longer : this.find(subject, nextOffset(text, from), mode);
  }

  /** Recording where groups lie slows JavaScript's engine, so that is left to a second run. */
  marks(subject: Subject, found: Found, mode: Mode): number[] {
    if (found.captures !== undefined) return found.captures.marks;
    const pattern = this.translation(subject).indicesFor(mode);
    pattern.lastIndex = found.index;
    const spans = pattern.exec(subject.text)?.indices as RegExpIndicesArray;
    return spans.flatMap((span) => span ?? [UNSET, UNSET]);
  }

  /** In a pattern that translates exactly, groups close in the order that they are written. */
  lastGroup(found: Found): number | undefined {
    if (found.captures !== undefined) return found.captures.lastGroup;
    return this.tree.closingOrder.findLast((group) => found[group] !== undefined);
  }

  private translation(subject: Subject): Translation {
    if (subject.isAscii) {
      this.forAscii ??= new Translation(this.tree, true);
      return this.forAscii;
    }
    this.forUnicode ??= new Translation(this.tree, false);
    return this.forUnicode;
  }

  private backtrack(...args: Parameters<Backtracker["find"]>): Found | undefined {
    this.backtracker ??= new Backtracker(this.tree);
    const captures = this.backtracker.find(...args);
    if (captures === undefined) return undefined;
    const [text] = args;
    const { marks } = captures;
    const groups: (string | undefined)[] = [];
    for (let i = 0; i < marks.length; i += 2)
      groups.push(marks[i + 1] === UNSET ? undefined : text.slice(marks[i], marks[i + 1]));
    return Object.assign(groups, { index: marks[0], captures }) as Found;
  }
}
