// One pass over a command line.
import {
  call,
  callMethod,
  counted,
  deleteAttribute,
  findAttribute,
  getAttribute,
  repr,
  setAttribute,
  str,
  toArray,
  type Value,
} from "../../runtime/core";
import { isSet, textOf } from "../support/attributes";
import {
  argumentError,
  arityOf,
  isPositional,
  isShown,
  listOf,
  nameOf,
  SUPPRESS,
} from "./arguments";
import { convert, valueFrom } from "./convert";
import { defaultsOf } from "./groups";
import { type OptionWord, Vocabulary, type Word } from "./words";

/** The attribute under which a subcommand leaves the words that it did not know. */
export const UNRECOGNIZED = "_unrecognized_args";

function expectation(action: Value): string {
  const nargs = getAttribute(action, "nargs");
  if (nargs === null) return "one argument";
  return nargs === "+" ? "at least one argument" : counted(arityOf(action).least, "argument");
}

export class Parsing {
  private readonly actions: Value[];
  private readonly vocabulary: Vocabulary;
  private readonly positionals: Value[];
  private readonly unknown: string[] = [];
  private readonly seen = new Set<Value>();
  /** Those that got a value of their own, which rules out the others of their group. */
  private readonly given = new Set<Value>();
  private words: Word[] = [];

  constructor(
    private readonly parser: Value,
    private readonly namespace: Value,
  ) {
    this.actions = listOf(parser, "_actions");
    this.vocabulary = new Vocabulary(parser);
    this.positionals = this.actions.filter(isPositional);
  }

  /** Gives the words that it did not know. Intermixed, all options are taken before any positional. */
  run(texts: string[], isIntermixed: boolean): string[] {
    this.fillDefaults();
    this.words = this.vocabulary.read(texts);
    const setAside: Word[] = [];
    while (this.words.length > 0) {
      const [word] = this.words;
      if (word.kind === "option") this.takeOption(word);
      else if (isIntermixed) setAside.push(...this.words.splice(0, 1));
      else this.takePositionals();
    }
    this.words = setAside;
    this.takePositionals();
    this.checkRequired();
    this.convertDefaults();

    const fromCommand = findAttribute(this.namespace, UNRECOGNIZED);
    if (fromCommand !== undefined) deleteAttribute(this.namespace, UNRECOGNIZED);
    return [...this.unknown, ...toArray(fromCommand ?? "").map(str)];
  }

  private fillDefaults(): void {
    const declared = this.actions.map((action) => [
      getAttribute(action, "dest"),
      getAttribute(action, "default"),
    ]);
    for (const [dest, value] of [...declared, ...defaultsOf(this.parser).entries()]) {
      const isWanted = dest !== SUPPRESS && value !== SUPPRESS;
      if (isWanted && findAttribute(this.namespace, str(dest)) === undefined) {
        setAttribute(this.namespace, str(dest), value);
      }
    }
  }

  /** A default that is text is read as if it had been typed. */
  private convertDefaults(): void {
    for (const action of this.actions.filter((each) => !this.seen.has(each))) {
      const [dest, text] = [textOf(action, "dest"), getAttribute(action, "default")];
      if (typeof text === "string" && findAttribute(this.namespace, dest) === text) {
        setAttribute(this.namespace, dest, convert(action, text));
      }
    }
  }

  private lengthBefore(isEnd: (word: Word) => boolean): number {
    const end = this.words.findIndex(isEnd);
    return end < 0 ? this.words.length : end;
  }

  private takeTexts(count: number): string[] {
    return this.words.splice(0, count).map(({ text }) => text);
  }

  private takeOption({ action, flag, attached, text }: OptionWord): void {
    if (action === undefined) {
      this.unknown.push(...this.takeTexts(1));
      return;
    }
    const { least, most, takesRest } = arityOf(action);
    if (attached !== undefined && most === 0) {
      // In `-xvf`, the letters after the first are options too.
      const next = flag[0] + attached[0];
      if (this.vocabulary.isLong(flag) || !this.vocabulary.actions.has(next)) {
        throw argumentError(action, `ignored explicit argument ${repr(attached)}`);
      }
      const rest = attached.slice(1) || undefined;
      this.words[0] = {
        kind: "option",
        text,
        flag: next,
        attached: rest,
        action: this.vocabulary.actions.get(next),
      };
      this.perform(action, [], flag);
      return;
    }
    this.words.shift();
    const available = this.lengthBefore(({ kind }) => !takesRest && kind !== "value");
    const texts = attached === undefined ? this.takeTexts(Math.min(most, available)) : [attached];
    if (texts.length < least) throw argumentError(action, `expected ${expectation(action)}`);
    this.perform(action, texts, flag);
  }

  /** Shares the values before the next option among as many positionals as they are enough for. */
  private takePositionals(): void {
    const run = this.words.slice(
      0,
      this.lengthBefore(({ kind }) => kind === "option"),
    );
    let spare = run.filter(({ kind }) => kind === "value").length;
    const served: Value[] = [];
    while (this.positionals.length > 0 && arityOf(this.positionals[0]).least <= spare) {
      spare -= arityOf(this.positionals[0]).least;
      served.push(...this.positionals.splice(0, 1));
    }
    for (const action of served) {
      const { least, most, takesRest } = arityOf(action);
      const extra = Math.min(spare, most - least);
      spare -= extra;
      this.perform(
        action,
        takesRest ? this.takeTexts(Infinity) : this.takeValues(least + extra),
        null,
      );
    }
    this.unknown.push(...this.takeTexts(this.lengthBefore(({ kind }) => kind === "option")));
  }

  /** A `--` before, among or straight after the values goes with them. */
  private takeValues(count: number): string[] {
    const separator = this.words.findIndex(({ kind }) => kind === "separator");
    if (
      separator >= 0 &&
      separator <= count &&
      this.lengthBefore(({ kind }) => kind === "option") > separator
    ) {
      this.words.splice(separator, 1);
    }
    return this.takeTexts(count);
  }

  private perform(action: Value, texts: string[], flag: string | null): void {
    this.seen.add(action);
    const value = valueFrom(action, texts);
    if (value !== getAttribute(action, "default")) {
      const rival = this.exclusiveGroups()
        .filter((members) => members.includes(action))
        .flat()
        .find((other) => other !== action && this.given.has(other));
      if (rival !== undefined)
        throw argumentError(action, `not allowed with argument ${nameOf(rival)}`);
      this.given.add(action);
    }
    if (value !== SUPPRESS) call(action, [this.parser, this.namespace, value, flag]);
  }

  private exclusiveGroups(onlyRequired: boolean = false): Value[][] {
    return listOf(this.parser, "_mutually_exclusive_groups")
      .filter((group) => !onlyRequired || isSet(group, "required"))
      .map((group) => listOf(group, "_group_actions"));
  }

  private checkRequired(): void {
    const missing = this.actions.filter(
      (action) => isSet(action, "required") && !this.seen.has(action),
    );
    if (missing.length > 0) {
      callMethod(
        this.parser,
        "error",
        `the following arguments are required: ${missing.map(nameOf).join(", ")}`,
      );
    }
    for (const members of this.exclusiveGroups(true)) {
      if (members.some((action) => this.given.has(action))) continue;
      const names = members.filter(isShown).map(nameOf).join(" ");
      callMethod(this.parser, "error", `one of the arguments ${names} is required`);
    }
  }
}
