// The `__init__` of a dataclass. It is generated code, so that it is as fast as a written one.
import {
  type Body,
  Callable,
  call,
  callMethod,
  defaultStore,
  dictOf,
  directKey,
  isDataDescriptor,
  type PyFunction,
  type PyType,
  SlotMember,
  setAttribute,
  type Traits,
  traitsOf,
  typeError,
  typeOf,
  type Value,
} from "../../runtime/core";
import { sentinel } from "../support/classes";
import { generatedFunction } from "../support/generated-function";
import type { DataclassField } from "./field";

/** Stands in the signature for a default that a factory makes. */
const FROM_FACTORY = sentinel("dataclasses._HAS_DEFAULT_FACTORY_CLASS", "<factory>");

/** The parameters of `__init__`: those that may be positional, and the keyword-only ones. */
export function initParameters(fields: DataclassField[]): [DataclassField[], DataclassField[]] {
  const parameters = fields.filter((field) => field.kind !== "classVar" && field.inInit);
  return [
    parameters.filter((field) => !field.isKeywordOnly),
    parameters.filter((field) => field.isKeywordOnly),
  ];
}

function parameterDefault(field: DataclassField): Value {
  return field.defaultValue === undefined ? FROM_FACTORY : field.defaultValue;
}

/** Whether assigning each name does nothing more than set a JavaScript property. */
function storesPlainly(type: PyType, names: string[], isFrozen: boolean): boolean {
  const { getAttribute: customGet, setAttr: customSet } = traitsOf(type);
  if (customGet || (customSet && !isFrozen) || type.hiddenMethods?.has("*")) return false;
  return names.every((name) => {
    const inherited = type.lookup(name);
    if (inherited instanceof SlotMember) return true;
    return type.hasDict && !(inherited instanceof Callable) && !isDataDescriptor(inherited);
  });
}

/** A type gets new traits whenever it changes, so a verdict kept by them cannot go stale. */
function plainStoreCheck(names: string[], isFrozen: boolean): (self: Value) => boolean {
  const verdicts = new WeakMap<Traits, boolean>();
  let lastPlain: Traits | undefined;
  return (self) => {
    const type = typeOf(self);
    const traits = traitsOf(type);
    if (traits === lastPlain) return true;
    const isPlain = verdicts.get(traits) ?? storesPlainly(type, names, isFrozen);
    verdicts.set(traits, isPlain);
    if (isPlain) lastPlain = traits;
    return isPlain;
  };
}

function compileBody(cls: PyType, fields: DataclassField[], isFrozen: boolean): Body {
  const variable = (field: DataclassField): string => `v${fields.indexOf(field)}`;
  // A default that is no parameter is found on the class, unless slots have taken its place.
  const stored = fields.filter(
    (field) =>
      field.kind === "field" &&
      (field.inInit ||
        field.defaultFactory !== undefined ||
        (field.hasDefault && cls.lookup(field.name) instanceof SlotMember)),
  );
  const fillDefaults = stored.map((field) => {
    const source = `fields[${fields.indexOf(field)}]`;
    const made = `call(${source}.defaultFactory)`;
    const hasFactory = field.defaultFactory !== undefined;
    if (!field.inInit)
      return `const ${variable(field)} = ${hasFactory ? made : `${source}.defaultValue`};`;
    return hasFactory
      ? `if (${variable(field)} === FROM_FACTORY) ${variable(field)} = ${made};`
      : "";
  });
  const plainStores = stored.map(
    (field) => `self[${JSON.stringify(directKey(field.name))}] = ${variable(field)};`,
  );
  const fullStores = stored.map(
    (field) => `store(self, ${JSON.stringify(field.name)}, ${variable(field)});`,
  );
  const initVars = fields.filter((field) => field.kind === "initVar" && field.inInit).map(variable);
  const finish =
    cls.lookup("__post_init__") === undefined
      ? ""
      : `callMethod(self, "__post_init__", ${initVars});`;

  const helpers = {
    fields,
    FROM_FACTORY,
    call,
    callMethod,
    isPlain: plainStoreCheck(
      stored.map((field) => field.name),
      isFrozen,
    ),
    store: isFrozen ? defaultStore : setAttribute,
  };
  const source = `return (self, ${initParameters(fields).flat().map(variable)}) => {
    ${fillDefaults.join("")}
    if (isPlain(self)) { ${plainStores.join("")} } else { ${fullStores.join("")} }
    ${finish}
    return null;
  };`;
  return new Function(...Object.keys(helpers), source)(...Object.values(helpers));
}

export function createInit(cls: PyType, fields: DataclassField[], isFrozen: boolean): PyFunction {
  const [positional, keywordOnly] = initParameters(fields);
  const misplaced = positional.find(
    (field, index) => !field.hasDefault && positional[index - 1]?.hasDefault,
  );
  if (misplaced !== undefined) {
    throw typeError(
      `non-default argument '${misplaced.name}' follows default argument`,
      "Put the fields that have no default first, or use @dataclass(kw_only=True).",
    );
  }
  const parameters = [...positional, ...keywordOnly];
  const names = parameters.map((field) => field.name);
  const init = generatedFunction(
    {
      qualname: `${cls.qualname}.__init__`,
      module: cls.dict.get("__module__") ?? null,
      parameters: [names.includes("self") ? "__dataclass_self__" : "self", ...names],
      positional: positional.length + 1,
    },
    compileBody(cls, fields, isFrozen),
  );
  init.defaults = positional.filter((field) => field.hasDefault).map(parameterDefault);
  const optional = keywordOnly.filter((field) => field.hasDefault);
  if (optional.length > 0) {
    init.keywordDefaults = dictOf(optional.map((field) => [field.name, parameterDefault(field)]));
  }
  init.annotations = dictOf(parameters.map((field) => [field.name, field.annotation]));
  init.annotations.set("return", null);
  return init;
}
