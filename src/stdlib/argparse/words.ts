// Tells the options on a command line from its values.
import { callMethod, type Value } from "../../runtime/core";
import { isSet, textOf } from "../support/attributes";
import { flagsOf, listOf } from "./arguments";

export interface OptionWord {
  kind: "option";
  text: string;
  /** Undefined for an option that the parser does not know. */
  action?: Value;
  flag: string;
  /** The value in `--size=3` or `-s3`. */
  attached?: string;
}

export type Word = OptionWord | { kind: "value" | "separator"; text: string };

const NEGATIVE_NUMBER = /^-(\d+|\d*\.\d+)$/;

export class Vocabulary {
  readonly actions = new Map<string, Value>();
  private readonly prefixes: string;

  constructor(private readonly parser: Value) {
    this.prefixes = textOf(parser, "prefix_chars");
    for (const action of listOf(parser, "_actions")) {
      for (const flag of flagsOf(action)) this.actions.set(flag, action);
    }
  }

  read(texts: string[]): Word[] {
    const separator = texts.includes("--") ? texts.indexOf("--") : texts.length;
    return texts.map((text, index) => {
      if (index === separator) return { kind: "separator", text };
      return (index < separator ? this.option(text) : undefined) ?? { kind: "value", text };
    });
  }

  isLong(flag: string): boolean {
    return this.prefixes.includes(flag[1]);
  }

  private option(text: string): OptionWord | undefined {
    const word = (flag: string, attached?: string): OptionWord => {
      return { kind: "option", text, flag, attached, action: this.actions.get(flag) };
    };
    if (this.actions.has(text)) return word(text);
    if (text.length < 2 || !this.prefixes.includes(text[0])) return undefined;
    const [name, value] = text.split(/=(.*)/s);
    if (this.actions.has(name)) return word(name, value);

    const flags = [...this.actions.keys()];
    const candidates = flags.flatMap((flag) => {
      if (this.isLong(text))
        return isSet(this.parser, "allow_abbrev") && flag.startsWith(name) ? word(flag, value) : [];
      if (flag === text.slice(0, 2)) return word(flag, text.slice(2));
      return flag.startsWith(text) ? word(flag) : [];
    });
    if (candidates.length > 1) {
      const listed = candidates.map(({ flag }) => flag).join(", ");
      callMethod(this.parser, "error", `ambiguous option: ${text} could match ${listed}`);
    }
    if (candidates.length > 0) return candidates[0];
    const isNumber =
      NEGATIVE_NUMBER.test(text) && !flags.some((flag) => NEGATIVE_NUMBER.test(flag));
    return isNumber || text.includes(" ") ? undefined : word(text);
  }
}
