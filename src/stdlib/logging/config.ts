// `logging.config`.
import {
  call,
  callMethod,
  functions,
  getAttribute,
  isTruthy,
  type Keywords,
  mappingEntries,
  nativeModule,
  notImplementedError,
  PyList,
  repr,
  setAttribute,
  str,
  toArray,
  toException,
  type Value,
  valueError,
} from "../../runtime/core";
import { resolveDottedName } from "../support/dotted-names";
import { filterClass } from "./filters";
import { formatterClass } from "./formatter";
import { getLogger, root } from "./logger";
import { registry } from "./registry";

const EXTERNAL = "ext://";

/** A class may be given as itself, or by its dotted name. */
function resolve(given: Value): Value {
  return typeof given === "string" ? resolveDottedName(given) : given;
}

function settingsOf(section: Value | undefined): Keywords {
  const entries = mappingEntries(section ?? null) ?? [];
  const resolved = (value: Value): Value =>
    typeof value === "string" && value.startsWith(EXTERNAL)
      ? resolve(value.slice(EXTERNAL.length))
      : value;
  return new Map(entries.map(([name, value]) => [str(name), resolved(value)]));
}

/** Removes a setting, and gives it. */
function take(settings: Keywords, name: string): Value {
  const value = settings.get(name) ?? null;
  settings.delete(name);
  return value;
}

class Configuration {
  private readonly built = new Map<string, Value>();

  constructor(private readonly sections: Keywords) {}

  apply(): void {
    const existing = [...registry.loggers.entries()];
    this.each("formatter", (settings) => this.formatter(settings));
    this.each("filter", (settings) =>
      call(resolve(take(settings, "()") ?? filterClass), [], settings),
    );
    this.each("handler", (settings, name) => this.handler(settings, name));
    this.each("logger", (settings, name) => this.logger(settings, getLogger(name)));
    if (this.sections.has("root")) this.logger(settingsOf(this.sections.get("root")), root);

    const named = [...settingsOf(this.sections.get("loggers")).keys()];
    const disablesOthers = isTruthy(this.sections.get("disable_existing_loggers") ?? true);
    for (const [name, logger] of existing) {
      const isCovered = named.some((each) => `${str(name)}.`.startsWith(`${each}.`));
      setAttribute(logger, "disabled", disablesOthers && !isCovered);
    }
  }

  private each(kind: string, build: (settings: Keywords, name: string) => Value): void {
    for (const [name, section] of settingsOf(this.sections.get(`${kind}s`))) {
      try {
        this.built.set(`${kind} ${name}`, build(settingsOf(section), name));
      } catch (thrown) {
        const error = valueError(`Unable to configure ${kind} ${repr(name)}`);
        error.cause = toException(thrown);
        throw error;
      }
    }
  }

  private find(kind: string, name: Value): Value {
    const found = typeof name === "string" ? this.built.get(`${kind} ${name}`) : name;
    if (found !== undefined) return found;
    throw valueError(`there is no ${kind} ${repr(name)}`, `Define it under "${kind}s".`);
  }

  private formatter(settings: Keywords): Value {
    const cls = resolve(take(settings, "()") ?? take(settings, "class") ?? formatterClass);
    const template = take(settings, "format");
    return call(cls, template === null ? [] : [template], settings);
  }

  private handler(settings: Keywords, name: string): Value {
    const cls = resolve(take(settings, "()") ?? take(settings, "class"));
    const [formatter, level, filters] = ["formatter", "level", "filters"].map((key) =>
      take(settings, key),
    );
    const handler = call(cls, [], settings);
    setAttribute(handler, "name", name);
    if (formatter !== null) callMethod(handler, "setFormatter", this.find("formatter", formatter));
    return this.restrict(handler, level, filters);
  }

  private logger(settings: Keywords, logger: Value): Value {
    const handlers = toArray(settings.get("handlers") ?? "").map((name) =>
      this.find("handler", name),
    );
    setAttribute(logger, "handlers", new PyList(handlers));
    setAttribute(
      logger,
      "propagate",
      settings.get("propagate") ?? getAttribute(logger, "propagate"),
    );
    return this.restrict(logger, take(settings, "level"), take(settings, "filters"));
  }

  private restrict(target: Value, level: Value, filters: Value): Value {
    if (level !== null) callMethod(target, "setLevel", level);
    for (const name of toArray(filters ?? ""))
      callMethod(target, "addFilter", this.find("filter", name));
    return target;
  }
}

function dictConfig(config: Value): void {
  const sections = settingsOf(config);
  const version = sections.get("version");
  if (version === undefined)
    throw valueError("dictionary doesn't specify a version", 'Add "version": 1.');
  if (version !== 1) throw valueError(`Unsupported version: ${str(version)}`);
  if (isTruthy(sections.get("incremental") ?? false)) {
    throw notImplementedError(
      "incremental logging configuration is not supported",
      "Call setLevel(...) instead.",
    );
  }
  new Configuration(sections).apply();
}

export default nativeModule(
  "logging.config",
  functions({
    "dictConfig(config)": dictConfig,
    "fileConfig(*args, **kwargs)": () => {
      throw notImplementedError(
        "logging cannot be configured from an INI file",
        "Use logging.config.dictConfig(...) or logging.basicConfig(...).",
      );
    },
  }),
);
