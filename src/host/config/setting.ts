import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import type { ConfigFile, Route } from "./config-file";
import { isNearMiss } from "./near-miss";
import { NO, YES } from "./spellings";

export interface NumberRule {
  /** Completes "must be ...". */
  wanted: string;
  accepts(value: number): boolean;
}

const VARIABLE = /\$\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;
const NOTHING = /^(~|null|none)?$/i;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * One place in the settings file, which may be empty. Readers give undefined for an empty place.
 * No error quotes a value: a key pasted in the wrong place is still a key.
 */
export class Setting {
  private readonly children = new Map<string | number, Setting>();

  constructor(
    private readonly file: ConfigFile,
    private readonly run: RunContext,
    private readonly value: unknown = file.content,
    private readonly route: Route = [],
  ) {}

  get place(): string {
    return this.file.placeOf(this.route);
  }

  get isEmpty(): boolean {
    return this.value == null || (typeof this.value === "string" && NOTHING.test(this.value));
  }

  get isGroup(): boolean {
    return typeof this.value === "object" && this.value !== null && !Array.isArray(this.value);
  }

  /** The setting of that name in this group. Asking for a name is what makes it a known one. */
  get(name: string): Setting {
    return this.child(name, this.group().get(name) ?? null);
  }

  /** The members of a group whose names the user chooses. */
  entries(): [name: string, setting: Setting][] {
    return [...this.group().keys()].map((name) => [name, this.get(name)]);
  }

  /** A single value counts as a list of one. */
  items(): Setting[] {
    if (this.isEmpty) return [];
    if (!Array.isArray(this.value)) return [this];
    return this.value.map((item, index) => this.child(index, item));
  }

  text(): string | undefined {
    if (this.isEmpty) return undefined;
    if (typeof this.value !== "string") {
      throw this.mistake("must be a single value", "Write it on the same line, in double quotes.");
    }
    const unset = this.unsetVariable();
    if (unset) {
      throw this.mistake(
        `uses the variable ${unset}, which is not set`,
        `Add a line ${unset}=... to the .env file in the folder where you run lamia.`,
      );
    }
    return this.value
      .replace(VARIABLE, (_, name, fallback) => this.run.env[name] || fallback)
      .trim()
      .replace(/^[“‘](.*)[”’]$/, "$1");
  }

  /** With the spaces and line breaks at its ends, which `text` takes off. */
  exactText(): string {
    if (typeof this.value === "string" && this.value !== "") return this.value;
    throw this.mistake("must be some text", "Write it on the same line, in double quotes.");
  }

  /** The first `${NAME}` in the value that has nothing to stand for. */
  unsetVariable(): string | undefined {
    if (typeof this.value !== "string") return undefined;
    return [...this.value.matchAll(VARIABLE)].find(
      ([, name, fallback]) => !this.run.env[name] && fallback === undefined,
    )?.[1];
  }

  number(rule: NumberRule): number | undefined {
    const text = this.text();
    if (text === undefined) return undefined;
    const value = Number(text);
    if (DECIMAL.test(text) && Number.isFinite(value) && rule.accepts(value)) return value;
    throw this.mistake(
      `must be ${rule.wanted}`,
      "Write the number alone, with no unit or comma, and with a point for decimals.",
    );
  }

  flag(): boolean | undefined {
    const text = this.text();
    if (text === undefined) return undefined;
    if (YES.test(text)) return true;
    if (NO.test(text)) return false;
    throw this.mistake("must be true or false", `Write ${this.route.at(-1)}: true, or false.`);
  }

  choice<Choice extends string>(choices: readonly Choice[]): Choice | undefined {
    const text = this.text()?.toLowerCase();
    const found = choices.find((choice) => choice === text);
    if (text === undefined || found !== undefined) return found;
    throw this.mistake(
      `must be ${choices.map((choice) => `"${choice}"`).join(" or ")}`,
      `For example, write ${this.route.at(-1)}: "${choices[0]}", with the quotes.`,
    );
  }

  mistake(problem: string, advice: string): HostError {
    return new HostError("ConfigurationError", `${this.place}: ${this.label} ${problem}`, advice);
  }

  /** Points out names that nothing asked for. The top level may also hold the user's own. */
  noteUnknownNames(): void {
    const names = this.isGroup ? [...this.group().keys()] : [];
    for (const name of names.filter((name) => !this.children.has(name))) {
      const place = this.file.placeOf([...this.route, name]);
      const known = [...this.children.keys()].map(String);
      const meant = known.find((candidate) => isNearMiss(name, candidate));
      if (meant) {
        this.run.note(`${place}: ${name} is not a setting and is ignored. Did you mean ${meant}?`);
      } else if (this.route.length > 0) {
        // `{api_key:abc}` lacks a space, which makes the secret part of the name.
        const shown = /^[a-z_]+$/.test(name) ? name : "a name here";
        this.run.note(`${place}: ${shown} is ignored. ${this.label} takes ${known.join(", ")}.`);
      }
    }
    for (const child of this.children.values()) child.noteUnknownNames();
  }

  private get label(): string {
    const names = this.route.filter((step) => typeof step === "string");
    return names.join(".") || "the file";
  }

  private group(): Map<string, unknown> {
    if (this.isEmpty) return new Map();
    if (this.isGroup) return new Map(Object.entries(this.value as object));
    throw this.mistake(
      "must be a group of settings",
      "Write each setting on its own line as name: value, with a space after the colon.",
    );
  }

  private child(step: string | number, value: unknown): Setting {
    const route = [...this.route, step];
    const child = this.children.get(step) ?? new Setting(this.file, this.run, value, route);
    this.children.set(step, child);
    return child;
  }
}
