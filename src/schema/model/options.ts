// The keyword options that the methods of `BaseModel` and of `TypeAdapter` share.
import {
  asInt,
  asString,
  didYouMean,
  isTruthy,
  type Keywords,
  type PyDict,
  typeError,
  type Value,
} from "../../runtime/core";
import { asChoice, asExtraPolicy } from "../declare/config";
import { unsupported } from "../declare/mistakes";
import { Dumper } from "../dump/dumper";
import { jsonText } from "../dump/json-text";
import { readSelection } from "../dump/selection";
import { SchemaGenerator } from "../json-schema/generator";
import type { Shape } from "../shape";
import { NO_OPTIONS, type RunOptions } from "../validate/run";

/** Hands out keywords by name, so that those which nobody asked for can be refused. */
class Options {
  private readonly asked: string[] = [];

  constructor(
    private readonly caller: string,
    private readonly keywords: Keywords,
  ) {}

  /** None counts as absent. */
  value(name: string): Value | undefined {
    this.asked.push(name);
    return this.keywords.get(name) ?? undefined;
  }

  converted<Result>(name: string, convert: (value: Value) => Result): Result | undefined {
    const value = this.value(name);
    return value === undefined ? undefined : convert(value);
  }

  flag(name: string): boolean | undefined {
    return this.converted(name, isTruthy);
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    return asChoice(name, this.value(name) ?? choices[0], choices);
  }

  refuseOthers(): void {
    const other = [...this.keywords.keys()].find((name) => !this.asked.includes(name));
    if (other === undefined) return;
    throw typeError(
      `${this.caller}() got an unexpected keyword argument '${other}'`,
      didYouMean(other, this.asked),
    );
  }
}

export function runOptions(caller: string, keywords: Keywords): RunOptions {
  if (keywords.size === 0) return NO_OPTIONS;
  const options = new Options(caller, keywords);
  const result = {
    strict: options.flag("strict"),
    extra: options.converted("extra", asExtraPolicy),
    fromAttributes: options.flag("from_attributes"),
    byAlias: options.flag("by_alias"),
    byName: options.flag("by_name"),
    context: options.value("context"),
  };
  options.refuseOthers();
  return result;
}

function dumpWith(options: Options, isJson: boolean, value: Value, shape: Shape): Value {
  const selection = readSelection(options.value("include"), options.value("exclude"));
  const anyOf = (...names: string[]): boolean =>
    names.map((name) => options.flag(name)).includes(true);
  const dumper = new Dumper({
    isJson,
    byAlias: options.flag("by_alias"),
    excludeUnset: options.flag("exclude_unset"),
    excludeDefaults: options.flag("exclude_defaults"),
    excludeNone: options.flag("exclude_none"),
    excludeComputed: anyOf("exclude_computed_fields", "round_trip"),
    asAny: anyOf("serialize_as_any", "polymorphic_serialization"),
    context: options.value("context"),
    fallback: options.value("fallback"),
  });
  // A dump never warns, so only the request to fail instead cannot be met.
  if (options.value("warnings") === "error") throw unsupported('warnings="error"');
  options.refuseOthers();
  return dumper.dump(value, shape, selection);
}

export function dumpData(caller: string, value: Value, shape: Shape, keywords: Keywords): Value {
  if (keywords.size === 0) return new Dumper({}).dump(value, shape);
  const options = new Options(caller, keywords);
  return dumpWith(options, options.choice("mode", ["python", "json"]) === "json", value, shape);
}

export function dumpJson(caller: string, value: Value, shape: Shape, keywords: Keywords): string {
  if (keywords.size === 0) return jsonText(new Dumper({ isJson: true }).dump(value, shape));
  const options = new Options(caller, keywords);
  const [indent, ensureAscii] = [options.converted("indent", asInt), options.flag("ensure_ascii")];
  return jsonText(dumpWith(options, true, value, shape), indent, ensureAscii);
}

export function jsonSchema(caller: string, shape: Shape, keywords: Keywords): PyDict {
  const options = new Options(caller, keywords);
  const generator = new SchemaGenerator({
    byAlias: options.flag("by_alias"),
    refTemplate: options.converted("ref_template", asString),
    isForOutput: options.choice("mode", ["validation", "serialization"]) === "serialization",
  });
  options.refuseOthers();
  return generator.document(shape);
}
