// The names that a `.lm` file has without an import, and the modules that they can also come from.
import { FORMATS } from "../formats";
import { BLOCK_TYPES } from "../formats/markdown/tags";
import { functions, getAttribute, nativeModule, PyList, type Value } from "../runtime/core";
import { lamiaErrors } from "../runtime/system/failures";
import type { ModuleLoader } from "../stdlib";
import { HOOK_EVENTS } from "./hooks/registry";

/** Each name is an attribute of the module beside it, which is loaded when the name is first used. */
const HOMES: [home: ModuleLoader, names: string[]][] = [
  [() => require("./types"), [...FORMATS.map(({ name }) => name), "TXT", "File", "Prompt"]],
  [() => require("./files"), ["files"]],
  [() => require("../formats/markdown/field-types"), Object.keys(BLOCK_TYPES)],
  [() => require("./hooks"), ["Hook", ...HOOK_EVENTS.map(({ name }) => name)]],
  [() => require("./file-calls"), ["file"]],
  [() => require("./http-calls"), ["http"]],
  [() => require("./errors"), Object.keys(lamiaErrors)],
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
  [() => require("./web"), ["web", "session", "InputType"]],
];

export const AMBIENT_NAMES = new Map(
  HOMES.flatMap(([home, names]) => names.map((name) => [name, home] as const)),
);

export function ambientValue(name: string): Value | undefined {
  const home = AMBIENT_NAMES.get(name);
  return home === undefined ? undefined : getAttribute(home().default, name);
}

/** A module with every ambient name, each still loaded on first use. */
function everyName(name: string): ModuleLoader {
  return () => {
    const names = (): PyList => new PyList([...AMBIENT_NAMES.keys()]);
    const module = nativeModule(name, { __all__: names(), ...functions({ "__dir__()": names }) });
    module.supplement = ambientValue;
    return { default: module };
  };
}

export const LAMIA_MODULES: Record<string, ModuleLoader> = {
  lamia: everyName("lamia"),
  "lamia.types": everyName("lamia.types"),
  "lamia.engine": () => ({ default: nativeModule("lamia.engine", {}) }),
  "lamia.engine.managers": () => ({ default: nativeModule("lamia.engine.managers", {}) }),
  "lamia.engine.managers.files_context_manager": () => require("./files"),
  annotated_types: () => require("../schema/modules/annotated-types"),
  pydantic: () => require("../schema/modules/pydantic"),
  "pydantic.alias_generators": () => require("../schema/modules/alias-generators"),
  "pydantic.dataclasses": () => require("../schema/modules/dataclasses"),
  "pydantic.fields": () => require("../schema/modules/fields"),
  pydantic_core: () => require("../schema/modules/core"),
};
