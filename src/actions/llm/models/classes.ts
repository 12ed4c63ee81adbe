// `llm`, `BaseLLM`, `Model`, `MockLLM` and `ModelPool`, as scripts see them.
import { POOL_STRATEGIES, type PoolStrategy } from "../../../protocol/models";
import {
  allocate,
  asString,
  defineConstructor,
  defineMethods,
  defineProperties,
  dictOf,
  type Keywords,
  nativeType,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  PyType,
  repr,
  str,
  strValue,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../../runtime/core";
import type { Effect } from "../../../runtime/system/effects";
import { keepSecret, withoutSecrets } from "../../../runtime/system/secrets";
import { configurationError } from "../errors";
import {
  atLeast,
  CALL_OPTIONS,
  type Kind,
  listOf,
  MODEL_OPTIONS,
  readOptions,
  SECONDS,
} from "../options";
import { CONFIGURED_CHAIN, chainOf, LlmChoice, type ModelSource } from "./choice";
import { customModel } from "./custom";
import type { Deployment } from "./deployment";
import { mockModel } from "./mock";
import { namedModel } from "./named";
import { Pool } from "./pool";

class ScriptModel extends PyObject {
  /** Undefined until `__init__` has run. */
  source: ModelSource | undefined = undefined;
  /** Set by a subclass that assigns `model_name` itself, as a dataclass does. */
  assignedName: string | undefined = undefined;
  apiKey: Value = null;
  /** Without the key, since people print it. */
  config = new PyDict();
}

export const baseLlmType = nativeType("lamia.BaseLLM", ScriptModel, { hasDict: true });
export const modelType = nativeType("lamia.Model", ScriptModel, { base: baseLlmType });
export const mockType = nativeType("lamia.MockLLM", ScriptModel, { base: baseLlmType });
export const poolType = nativeType("lamia.ModelPool", ScriptModel, { base: baseLlmType });
const choiceType = nativeType("lamia.LLM", LlmChoice, { final: true });

function sourceOf(model: ScriptModel): ModelSource {
  if (model.assignedName !== undefined) model.source ??= customModel(model, model.assignedName, {});
  if (model.source !== undefined) return model.source;
  throw configurationError(
    `this ${typeName(model)} was never set up`,
    "Call super().__init__(model_name, **kwargs) in its __init__.",
  );
}

function configured({ source, options }: LlmChoice, args: Value[], given: Keywords): LlmChoice {
  if (args.length > 0) {
    throw configurationError(
      "llm(...) takes only named options, and asks nothing by itself",
      'Put @by(llm(...)) above a function. To ask a question, write "..." -> TEXT.',
    );
  }
  return new LlmChoice(source, { ...options, ...readOptions("llm(...)", CALL_OPTIONS, given) });
}

/** Sets the key aside, and gives the rest of `config` together with the other keywords. */
function settingsOf(self: ScriptModel, apiKey: Value, config: Value, more: Keywords): Keywords {
  const written = config instanceof PyDict ? [...config.entries()] : [];
  const settings = new Map([
    ...written.map(([name, value]) => [str(name), value] as const),
    ...more,
  ]);
  const keys = [apiKey, settings.get("api_key") ?? null].filter((key) => key !== null);
  for (const key of keys) keepSecret(asString(key, "api_key"));
  if (config !== null && !(config instanceof PyDict))
    throw typeError(`config must be a dict, not ${typeName(config)}`);
  settings.delete("api_key");
  self.apiKey = keys.find((key) => key !== "") ?? null;
  self.config = dictOf(settings);
  return settings;
}

export const MOCK_NAME = "mockllm";
const INITIALISER = "__init__(model_name: str, api_key?, config?, **kwargs)";

defineConstructor(baseLlmType, "BaseLLM(*args, **kwargs)", (cls) => allocate(cls, ScriptModel));
defineProperties(baseLlmType, {
  model_name: {
    get: (self) => self.source?.name ?? self.assignedName ?? null,
    set: (self, name) => {
      if (self.source === undefined) self.assignedName = asString(name, "model_name");
      else if (self.source.name !== name) {
        throw configurationError(
          "a model's name cannot be changed",
          "Make another model with the name that you want.",
        );
      }
    },
  },
  api_key: {
    get: (self) => self.apiKey,
    set: (self, key) => {
      if (key !== null) keepSecret(asString(key, "api_key"));
      self.apiKey = key;
    },
  },
  config: {
    get: (self) => self.config,
    set: (self, config) => void settingsOf(self, self.apiKey, config, new Map()),
  },
});
defineMethods(baseLlmType, {
  [INITIALISER]: (self, name, apiKey = null, config = null, more) => {
    // A provider of the script's own may have settings of its own.
    const settings = [...settingsOf(self, apiKey ?? self.apiKey, config ?? self.config, more)];
    const known = settings.filter(([option]) => Object.hasOwn(MODEL_OPTIONS, option));
    self.source = customModel(self, name, readOptions(typeName(self), MODEL_OPTIONS, known));
  },
  "__call__(*args, **options)": (self, args, options) =>
    configured(new LlmChoice(sourceOf(self)), args, options),
  "__repr__()": (self) => withoutSecrets(`${typeName(self)}(${repr(self.source?.name ?? null)})`),
});

defineMethods(modelType, {
  [INITIALISER]: (self, name, apiKey = null, config = null, more) => {
    const settings = settingsOf(self, apiKey, config, more);
    self.source =
      name === MOCK_NAME
        ? mockModel(name, settings)
        : namedModel(name, () => strValue(self.apiKey), settings);
  },
});

defineMethods(mockType, {
  "__init__(model_name?: str, api_key?, config?, **kwargs)": (
    self,
    name = MOCK_NAME,
    apiKey = null,
    config = null,
    more,
  ) => {
    self.source = mockModel(name, settingsOf(self, apiKey, config, more));
  },
});

/** A model, or its name. */
const MEMBER: Kind<ModelSource> = {
  wanted: "a model",
  read: (value) => {
    if (value instanceof ScriptModel) return sourceOf(value);
    const name = strValue(value);
    return name === undefined ? undefined : chainOf([name]);
  },
};

const POOL_OPTIONS = {
  models: listOf("a list of Model(...) objects or of names", MEMBER),
  strategy: {
    wanted: `one of ${POOL_STRATEGIES.map((name) => `"${name}"`).join(", ")}`,
    read: (value: Value): PoolStrategy | undefined =>
      POOL_STRATEGIES.find((name) => name === value),
  },
  num_retries: atLeast(0),
  timeout: SECONDS,
  ctx_window: atLeast(0),
};

defineMethods(poolType, {
  "__init__(models, strategy?, **kwargs)": (self, members, strategy = null, more) => {
    const given: [string, Value][] = [["models", members], ["strategy", strategy], ...more];
    const { models = [], ...options } = readOptions("ModelPool", POOL_OPTIONS, given);
    if (models.length === 0)
      throw configurationError("the pool has no models", "List at least one in models=[...].");
    self.source = new Pool(models, options);
  },
});

defineProperties(choiceType, { model_name: (self) => self.source.name });
defineMethods(choiceType, {
  "__call__(*args, **options)": configured,
  "__repr__()": ({ source, options }) =>
    `<${source === CONFIGURED_CHAIN ? "llm" : withoutSecrets(source.name ?? "")}${Object.keys(
      options,
    )
      .map((name) => ` ${name}=...`)
      .join("")}>`,
});

/** The configured chain, with no options. */
export const llm = new LlmChoice();

/** What `@by(...)` and `models=` take: `llm`, a model, either with options, or a model's name. */
export function toChoice(value: Value): LlmChoice | undefined {
  if (value instanceof LlmChoice) return value;
  const source = value instanceof PyType ? undefined : MEMBER.read(value);
  return source && new LlmChoice(source);
}

export function fromModelsArgument(models: Value): LlmChoice {
  const hint = 'Write models="openai:gpt-4o-mini", or a list of such names.';
  const isList = models instanceof PyList || models instanceof PyTuple;
  const choice = isList ? undefined : toChoice(models);
  if (choice !== undefined) return choice;
  const sources = POOL_OPTIONS.models.read(models);
  if (!isList || sources === undefined)
    throw typeError("models must be a name or a list of names", hint);
  if (sources.length === 0) throw valueError("models is an empty list", hint);
  return new LlmChoice({
    name: sources[0].name,
    *deployments(): Effect<Deployment[]> {
      const all: Deployment[] = [];
      for (const source of sources) all.push(...(yield* source.deployments()));
      return all;
    },
  });
}
