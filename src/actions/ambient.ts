// The names that a `.lm` file has without an import, and the modules that they can also come from.
import { FORMATS } from "../formats";
import { BLOCK_TYPES } from "../formats/markdown/tags";
import { functions, getAttribute, nativeModule, PyList, type Value } from "../runtime/core";
import { lamiaErrors, stopErrors } from "../runtime/system/failures";
import type { ModuleLoader } from "../stdlib";
import { HOOK_EVENTS } from "./hooks/registry";

const LLM_NAMES = [
  "AuthenticationError",
  "BaseLLM",
  "ByLLMError",
  "CompactionNotEffectiveError",
  "ContextWindowExceededError",
  "FinishToolError",
  "Image",
  "IterationAction",
  "IterationContext",
  "MockLLM",
  "MockToolCall",
  "Model",
  "ModelNotFoundError",
  "ModelPool",
  "OutputConversionError",
  "RateLimitError",
  "StreamEvent",
  "UnknownToolError",
  "Video",
  "by",
  "llm",
  "mark_serialize",
  "register_agent_callback",
  "sem",
];

/** Editors import Pydantic's names from these. The user's own Python would give other classes. */
const PYDANTIC_PARTS = [
  "aliases",
  "config",
  "errors",
  "functional_serializers",
  "functional_validators",
  "main",
  "networks",
  "root_model",
  "type_adapter",
  "types",
];

/** Where scripts that were written for byLLM look for those names. */
const BYLLM_MODULES = [
  "byllm",
  "byllm.lib",
  "byllm.llm",
  "byllm.types",
  "byllm.telemetry",
  "byllm.exceptions",
  "mtllm",
  "mtllm.llm",
];

/** Each name is an attribute of the module beside it, which is loaded when the name is first used. */
const HOMES: [home: ModuleLoader, names: string[]][] = [
  [() => require("./types"), [...FORMATS.map(({ name }) => name), "TXT", "File", "Prompt"]],
  [() => require("./files"), ["files"]],
  [() => require("../formats/markdown/field-types"), Object.keys(BLOCK_TYPES)],
  [() => require("./hooks"), ["Hook", ...HOOK_EVENTS.map(({ name }) => name)]],
  [() => require("./file-calls"), ["file"]],
  [() => require("./http-calls"), ["http"]],
  [() => require("./errors"), Object.keys({ ...lamiaErrors, ...stopErrors })],
  [() => require("./once"), ["once"]],
  [() => require("../schema/errors"), ["ValidationError"]],
  [
    () => require("../schema/modules/pydantic"),
    [
      "BaseModel",
      "ConfigDict",
      "Field",
      "computed_field",
      "conbytes",
      "condate",
      "condecimal",
      "confloat",
      "confrozenset",
      "conint",
      "conlist",
      "conset",
      "constr",
      "field_serializer",
      "field_validator",
      "model_validator",
      "root_validator",
      "validate_call",
      "validator",
    ],
  ],
  [() => require("../stdlib/enum"), ["Enum"]],
  [
    () => require("../stdlib/typing"),
    [
      "Annotated",
      "Any",
      "Callable",
      "ClassVar",
      "Dict",
      "FrozenSet",
      "List",
      "Literal",
      "NamedTuple",
      "Optional",
      "Sequence",
      "Set",
      "Tuple",
      "TypedDict",
      "Union",
    ],
  ],
  [() => require("./concurrency/parallel"), ["parallel"]],
  [() => require("./llm"), LLM_NAMES],
  [() => require("./web"), ["web", "session"]],
  [() => require("./web/input-type"), ["InputType"]],
];

export const AMBIENT_NAMES = new Map(
  HOMES.flatMap(([home, names]) => names.map((name) => [name, home] as const)),
);

export function ambientValue(name: string): Value | undefined {
  const home = AMBIENT_NAMES.get(name);
  return home === undefined ? undefined : getAttribute(home().default, name);
}

/** A module with every ambient name, each still loaded on first use. */
function everyName(name: string, listed: string[] = [...AMBIENT_NAMES.keys()]): ModuleLoader {
  return () => {
    const names = (): PyList => new PyList([...listed]);
    const module = nativeModule(name, { __all__: names(), ...functions({ "__dir__()": names }) });
    module.supplement = ambientValue;
    module.keptNames = listed;
    return { default: module };
  };
}

export const LAMIA_MODULES: Record<string, ModuleLoader> = {
  lamia: everyName("lamia"),
  "lamia.types": everyName("lamia.types"),
  "lamia.engine": () => ({ default: nativeModule("lamia.engine", {}) }),
  "lamia.engine.managers": () => ({ default: nativeModule("lamia.engine.managers", {}) }),
  "lamia.engine.managers.files_context_manager": () => require("./files"),
  ...Object.fromEntries(
    BYLLM_MODULES.map((name) => [name, everyName(name, [...LLM_NAMES, "ConfigurationError"])]),
  ),
  jaclang: () => ({ default: require("./llm").jaclang }),
  annotated_types: () => require("../schema/modules/annotated-types"),
  pydantic: () => require("../schema/modules/pydantic"),
  ...Object.fromEntries(
    PYDANTIC_PARTS.map((part) => [`pydantic.${part}`, () => require("../schema/modules/pydantic")]),
  ),
  "pydantic.alias_generators": () => require("../schema/modules/alias-generators"),
  "pydantic.dataclasses": () => require("../schema/modules/dataclasses"),
  "pydantic.fields": () => require("../schema/modules/fields"),
  pydantic_core: () => require("../schema/modules/core"),
};
