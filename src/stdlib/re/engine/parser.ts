// Python's syntax for regular expressions, by recursive descent.
import { overflowError, type PyException, valueError } from "../../../runtime/core";
import { Cursor, DIGIT } from "./cursor";
import { patternError } from "./error";
import {
  type Members,
  membersOf,
  readGroupNumber,
  readMember,
  readSet,
  startsOctal,
} from "./escapes";
import { FLAG_LETTERS, Flag } from "./flags";
import { Groups } from "./groups";
import { applyFlags, readInlineFlags } from "./inline-flags";
import { type AnchorNode, EMPTY, type Node, type Rules, type Tree, widthOf } from "./tree";

type Counts = [least: number, most: number];

const UNLIMITED = Number.POSITIVE_INFINITY;
const COUNT_LIMIT = 2 ** 32 - 1;
const QUANTIFIERS = new Map<string, Counts>([
  ["*", [0, UNLIMITED]],
  ["+", [1, UNLIMITED]],
  ["?", [0, 1]],
]);
const ESCAPED_ANCHORS = new Map<string, AnchorNode["place"]>([
  ["\\A", "start"],
  ["\\Z", "end"],
  ["\\b", "boundary"],
  ["\\B", "notBoundary"],
]);

class Parser {
  private readonly groups: Groups;
  /** The groups that conditionals test by number, which may be defined later, with positions. */
  private readonly tested: [group: number, position: number][] = [];
  private hasUnevenLookbehind = false;

  constructor(
    private readonly cursor: Cursor,
    /** Those in force at the cursor. */
    private flags: number,
  ) {
    this.groups = new Groups(cursor);
  }

  parse(): Tree {
    const { cursor, groups } = this;
    const root = this.choice(true);
    const flags = settleAlphabet(this.flags, cursor.isBytes);
    if (!cursor.isAtEnd) throw cursor.error("unbalanced parenthesis");
    for (const [group, position] of this.tested) {
      if (group > groups.count) throw cursor.error(`invalid group reference ${group}`, position);
    }
    if (this.hasUnevenLookbehind) throw patternError("look-behind requires fixed-width pattern");
    return { root, flags, groupNames: groups.names, closingOrder: [...groups.widths.keys()] };
  }

  private has(flag: number): boolean {
    return (this.flags & flag) !== 0;
  }

  private get rules(): Rules {
    return {
      ignoresCase: this.has(Flag.IGNORECASE),
      isAscii: this.cursor.isBytes || this.has(Flag.ASCII),
    };
  }

  private choice(isOutermost: boolean = false): Node {
    const options = [this.sequence(isOutermost)];
    while (this.cursor.accept("|")) options.push(this.sequence());
    return options.length === 1 ? options[0] : { kind: "choice", options };
  }

  private sequence(opensPattern: boolean = false): Node {
    const { cursor } = this;
    const items: Node[] = [];
    while (!cursor.isAtEnd && cursor.peek() !== "|" && cursor.peek() !== ")") {
      const start = cursor.position;
      const unit = cursor.takeUnit();
      if (this.has(Flag.VERBOSE) && this.skipIgnored(unit)) continue;
      const counts = unit === "{" ? this.countsInBraces() : QUANTIFIERS.get(unit);
      const item = counts
        ? this.repeat(items.pop(), counts, start)
        : this.item(unit, start, opensPattern && items.length === 0);
      if (item !== undefined) items.push(item);
    }
    return { kind: "sequence", items };
  }

  /** The whitespace and comments of a verbose pattern. */
  private skipIgnored(unit: string): boolean {
    if (unit !== "#") return /^[\t-\r ]/.test(unit);
    while (!this.cursor.isAtEnd && !this.cursor.accept("\n")) this.cursor.takeUnit();
    return true;
  }

  /** A brace that opens no count is an ordinary character. */
  private countsInBraces(): Counts | undefined {
    const { cursor } = this;
    const start = cursor.position;
    const first = cursor.takeWhile(DIGIT);
    const second = cursor.accept(",") ? cursor.takeWhile(DIGIT) : first;
    if (cursor.position === start || !cursor.accept("}")) {
      cursor.position = start;
      return undefined;
    }
    if (Math.max(Number(first), Number(second)) >= COUNT_LIMIT)
      throw overflowError("the repetition number is too large");
    const [least, most] = [Number(first), second === "" ? UNLIMITED : Number(second)];
    if (least > most) throw cursor.error("min repeat greater than max repeat", start);
    return [least, most];
  }

  private repeat(body: Node | undefined, [least, most]: Counts, start: number): Node {
    const { cursor } = this;
    if (body === undefined || body.kind === "anchor")
      throw cursor.error("nothing to repeat", start);
    if (body.kind === "repeat") throw cursor.error("multiple repeat", start);
    const mode = cursor.accept("?") ? "lazy" : cursor.accept("+") ? "possessive" : "greedy";
    return { kind: "repeat", body, least, most, mode };
  }

  /** Undefined for a comment or global flags, which match nothing. */
  private item(unit: string, start: number, isFirst: boolean): Node | undefined {
    const { cursor } = this;
    switch (unit) {
      case "(":
        if (cursor.accept("?")) return this.extension(start, isFirst);
        return this.groups.capture(() => this.body(start));
      case "[":
        return this.character(readSet(cursor));
      case ".":
        return this.character({
          ranges: this.has(Flag.DOTALL) ? [] : [[0x0a, 0x0a]],
          categories: [],
          isNegated: true,
        });
      case "^":
        return this.anchor(this.has(Flag.MULTILINE) ? "lineStart" : "start");
      case "$":
        return this.anchor(this.has(Flag.MULTILINE) ? "lineEnd" : "lastLineEnd");
    }
    const place = ESCAPED_ANCHORS.get(unit);
    if (place !== undefined) return this.anchor(place);
    if (/^\\\d/.test(unit) && !startsOctal(cursor))
      return this.backreference(readGroupNumber(cursor), start);
    return this.character(membersOf(readMember(cursor, unit)));
  }

  private character(members: Members): Node {
    return { kind: "character", ...members, ...this.rules };
  }

  private anchor(place: AnchorNode["place"]): Node {
    return { kind: "anchor", place, isAscii: this.rules.isAscii };
  }

  private backreference(group: number, position: number): Node {
    const width = this.groups.referTo(group, position);
    return { kind: "backreference", group, width, ...this.rules };
  }

  /** What is left of the bracket that opened at `start`. */
  private body(start: number): Node {
    const body = this.choice();
    this.close(start);
    return body;
  }

  private close(start: number): void {
    if (!this.cursor.accept(")"))
      throw this.cursor.error("missing ), unterminated subpattern", start);
  }

  /** What follows `(?`. */
  private extension(start: number, isFirst: boolean): Node | undefined {
    const { cursor } = this;
    if (FLAG_LETTERS.has(cursor.peek()) || cursor.peek() === "-")
      return this.flagged(start, isFirst);
    if (cursor.accept(":")) return this.body(start);
    if (cursor.accept(">")) return { kind: "atomic", body: this.body(start) };
    if (cursor.accept("(")) return this.conditional(start);
    if (cursor.accept("#")) return this.skipComment(start);
    if (cursor.accept("P")) return this.named(start);
    const isBehind = cursor.accept("<");
    const isNegated = cursor.accept("!");
    if (!isNegated && !cursor.accept("=")) throw this.unknownExtension(start);
    return {
      kind: "look",
      isBehind,
      isNegated,
      body: isBehind ? this.lookbehind(start) : this.body(start),
    };
  }

  private unknownExtension(start: number): PyException {
    const { cursor } = this;
    if (cursor.takeUnit() === "") return cursor.error("unexpected end of pattern");
    return cursor.error(`unknown extension ${cursor.since(start + 1)}`, start + 1);
  }

  private skipComment(start: number): undefined {
    while (!this.cursor.accept(")")) {
      if (this.cursor.takeUnit() === "")
        throw this.cursor.error("missing ), unterminated comment", start);
    }
    return undefined;
  }

  private named(start: number): Node {
    const { cursor, groups } = this;
    if (cursor.accept("<")) {
      groups.readNewName();
      return groups.capture(() => this.body(start));
    }
    if (!cursor.accept("=")) throw this.unknownExtension(start);
    const { position } = cursor;
    return this.backreference(groups.named(cursor.takeName(")"), position), position);
  }

  private lookbehind(start: number): Node {
    const { groups } = this;
    const outer = groups.beforeLookbehind;
    groups.beforeLookbehind ??= groups.count;
    const body = this.body(start);
    groups.beforeLookbehind = outer;
    const [least, most] = widthOf(body);
    if (least !== most) this.hasUnevenLookbehind = true;
    return body;
  }

  private conditional(start: number): Node {
    const { cursor, groups } = this;
    const { position } = cursor;
    const name = cursor.takeName(")");
    const group = /^\d+$/.test(name) ? Number(name) : groups.named(name, position);
    if (group === 0) throw cursor.error("bad group number", position);
    this.tested.push([group, position]);
    groups.checkLookbehind(group);

    const ifSet = this.sequence();
    const otherwise = cursor.accept("|") ? this.sequence() : EMPTY;
    if (cursor.peek() === "|")
      throw cursor.error("conditional backref with more than two branches");
    this.close(start);
    return { kind: "conditional", group, ifSet, otherwise };
  }

  private flagged(start: number, isFirst: boolean): Node | undefined {
    const inline = readInlineFlags(this.cursor);
    if (inline.isGlobal) {
      if (!isFirst)
        throw this.cursor.error("global flags not at the start of the expression", start);
      this.flags |= inline.added;
      return undefined;
    }
    const outer = this.flags;
    this.flags = applyFlags(outer, inline);
    const body = this.body(start);
    this.flags = outer;
    return body;
  }
}

function settleAlphabet(flags: number, isBytes: boolean): number {
  const [allowed, refused, kind] = isBytes
    ? (["LOCALE", "UNICODE", "bytes"] as const)
    : (["UNICODE", "LOCALE", "str"] as const);
  if (flags & Flag[refused]) throw valueError(`cannot use ${refused} flag with a ${kind} pattern`);
  if (flags & Flag.ASCII && flags & Flag[allowed])
    throw valueError(`ASCII and ${allowed} flags are incompatible`);
  return isBytes || flags & Flag.ASCII ? flags : flags | Flag.UNICODE;
}

export function parsePattern(text: string, flags: number, isBytes: boolean): Tree {
  return new Parser(new Cursor(text, isBytes), flags).parse();
}
