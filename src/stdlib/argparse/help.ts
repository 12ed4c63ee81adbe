// Lays out a parser's help.
import {
  asInt,
  attributesOf,
  binary,
  call,
  callMethod,
  dictOf,
  findAttribute,
  getAttribute,
  OPERATORS,
  type PyObject,
  str,
  toArray,
  type Value,
} from "../../runtime/core";
import { isSet, keywordsOf, textOf } from "../support/attributes";
import {
  arityOf,
  flagsOf,
  isPositional,
  isShown,
  listOf,
  metavarsOf,
  SUPPRESS,
  valuesText,
} from "./arguments";
import { breakUsage, type Placeholder, usageText } from "./usage";

const USAGE_PREFIX = "usage: ";
const LEAST_TEXT_WIDTH = 11;

interface Entry {
  action: Value;
  indent: number;
  heading: string;
}

export class HelpWriter {
  private readonly formatter: Value;
  private readonly program: string;
  private readonly width: number;
  private readonly step: number;

  constructor(private readonly parser: Value) {
    this.program = textOf(parser, "prog");
    this.formatter = call(
      getAttribute(parser, "formatter_class"),
      [],
      keywordsOf({ prog: this.program }),
    );
    this.width = asInt(getAttribute(this.formatter, "_width"));
    this.step = asInt(getAttribute(this.formatter, "_indent_increment"));
  }

  usage(prefix: string = USAGE_PREFIX, actions: Value[] = listOf(this.parser, "_actions")): string {
    const custom = getAttribute(this.parser, "usage");
    if (custom === SUPPRESS) return "";
    if (custom !== null) return prefix + this.fill(custom, []);
    const groups = listOf(this.parser, "_mutually_exclusive_groups");
    const text = (some: Value[]): string => usageText(some, groups, this.placeholder);
    const [options, positionals] = [
      actions.filter((action) => !isPositional(action)),
      actions.filter(isPositional),
    ];
    const line = `${prefix}${this.program} ${text([...options, ...positionals])}`.trimEnd();
    if (line.length <= this.width) return line;
    return breakUsage(prefix, this.program, text(options), text(positionals), this.width);
  }

  /** What comes before a subcommand's name in its usage. */
  commandPrefix(): string {
    return this.usage("", listOf(this.parser, "_actions").filter(isPositional)).trim();
  }

  help(): string {
    const groups = listOf(this.parser, "_action_groups");
    const entries = groups.map((group) =>
      this.entriesOf(listOf(group, "_group_actions"), this.step),
    );
    const longest = Math.max(0, ...entries.flat().map(({ heading }) => heading.length + this.step));
    const column = Math.min(longest + 2, asInt(getAttribute(this.formatter, "_max_help_position")));
    const blocks = [
      this.usage(),
      this.paragraph(getAttribute(this.parser, "description")),
      ...groups.map((group, index) => this.section(group, entries[index], column)),
      this.paragraph(getAttribute(this.parser, "epilog")),
    ];
    const text = blocks.join("\n\n").replace(/\n{3,}/g, "\n\n");
    return `${text.replace(/^\n+|\n+$/g, "")}\n`;
  }

  paragraph(given: Value, indent: number = 0): string {
    if (given === null || given === SUPPRESS) return "";
    const text = str(given).includes("%(prog)") ? this.fill(given, []) : given;
    const width = Math.max(this.width - indent, LEAST_TEXT_WIDTH);
    return str(callMethod(this.formatter, "_fill_text", text, width, " ".repeat(indent)));
  }

  private readonly placeholder: Placeholder = (action) => {
    const kind = isPositional(action) ? "positional" : "optional";
    return str(callMethod(this.formatter, `_get_default_metavar_for_${kind}`, action));
  };

  private fill(template: Value, fields: [Value, Value][]): string {
    return str(binary(OPERATORS.mod, template, dictOf([...fields, ["prog", this.program]])));
  }

  private entriesOf(actions: Value[], indent: number): Entry[] {
    return actions.filter(isShown).flatMap((action) => {
      const commands = toArray(findAttribute(action, "_choices_actions") ?? "");
      return [
        { action, indent, heading: this.headingOf(action) },
        ...this.entriesOf(commands, indent + this.step),
      ];
    });
  }

  private headingOf(action: Value): string {
    if (isPositional(action)) return metavarsOf(action, this.placeholder(action), 1)[0];
    const values =
      arityOf(action).most === 0 ? "" : ` ${valuesText(action, this.placeholder(action))}`;
    return flagsOf(action)
      .map((flag) => flag + values)
      .join(", ");
  }

  private section(group: Value, entries: Entry[], column: number): string {
    const description = this.paragraph(getAttribute(group, "description"), this.step);
    if (description === "" && entries.length === 0) return "";
    const title = getAttribute(group, "title");
    return [
      ...(title === null || title === SUPPRESS ? [] : [`${str(title)}:`]),
      ...(description === "" ? [] : [description, ""]),
      ...entries.flatMap((entry) => this.linesOf(entry, column)),
    ].join("\n");
  }

  private linesOf({ action, indent, heading }: Entry, column: number): string[] {
    const start = " ".repeat(indent) + heading;
    if (!isSet(action, "help")) return [start];
    const width = Math.max(this.width - column, LEAST_TEXT_WIDTH);
    const lines = toArray(
      callMethod(this.formatter, "_split_lines", this.helpOf(action), width),
    ).map((line) => " ".repeat(column) + str(line));
    if (start.length + 2 > column) return [start, ...lines];
    return [start.padEnd(column) + (lines[0] ?? "").slice(column), ...lines.slice(1)];
  }

  private helpOf(action: Value): string {
    const fields = [...attributesOf(action as PyObject).entries()]
      .filter(([, value]) => value !== SUPPRESS)
      .map(([name, value]): [Value, Value] => {
        if (name === "choices" && value !== null) return [name, toArray(value).map(str).join(", ")];
        return [name, findAttribute(value, "__name__") ?? value];
      });
    return this.fill(callMethod(this.formatter, "_get_help_string", action), fields);
  }
}
