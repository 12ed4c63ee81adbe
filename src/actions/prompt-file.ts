// A `.hu` file as a script sees it: an action function whose mistakes point into the file.
import { basename } from "node:path";
import {
  closestName,
  type KeywordNames,
  locateSite,
  type PyException,
  type PyFunction,
  PyTraceback,
  typeError,
  type Value,
} from "../runtime/core";
import { ActionFunction } from "./action-function";

export class PromptFile extends ActionFunction {
  /** `sites` has the first placeholder of each parameter. */
  constructor(
    original: PyFunction,
    private readonly sites: readonly number[],
  ) {
    super(original, undefined, false);
  }

  override bindParameters(args: readonly Value[], names: KeywordNames = []): Value[] {
    const { parameters } = this.code.info;
    if (args.length > names.length) {
      throw this.mistake(parameters[0], "takes its values by name", this.usage());
    }
    const unknown = names.find((name) => !parameters.includes(name));
    if (unknown !== undefined) {
      const meant = closestName(unknown, parameters);
      const hint = meant === undefined ? this.usage() : `Did you mean '${meant}'?`;
      throw this.mistake(meant ?? parameters[0], `has no {${unknown}} to fill`, hint);
    }
    return parameters.map((name) => {
      const given = args[names.indexOf(name)];
      // None asks for the default, so that the word "None" does not end up in the prompt.
      const value = given ?? this.keywordDefaults?.get(name) ?? given;
      if (value !== undefined) return value;
      throw this.mistake(
        name,
        `needs a value for {${name}}`,
        `Give it as ${name}="...", or write a default into the file: {${name}:some text}`,
      );
    });
  }

  private usage(): string {
    const values = this.code.info.parameters.map((name) => `${name}="..."`);
    return values.length === 0
      ? "It has no placeholders. To give it a value, write one into the file, as in {topic}."
      : `It takes ${values.join(", ")}.`;
  }

  private mistake(parameter: string | undefined, problem: string, hint: string): PyException {
    const { info, unit } = this.code;
    const site = this.sites[info.parameters.indexOf(parameter ?? "")] ?? info.site;
    const place = `${basename(unit.path)}:${locateSite(unit, site).line}`;
    const error = typeError(`${this.name}() ${problem} (${place})`, hint);
    error.traceback = new PyTraceback(this.code, site, null);
    return error;
  }
}
