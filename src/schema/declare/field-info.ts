// What is known of one field: `FieldInfo`.
import {
  call,
  defineMethods,
  defineProperties,
  Ellipsis,
  findAttribute,
  isTruthy,
  nativeType,
  type PyDict,
  PyList,
  PyObject,
  PyTuple,
  PyType,
  repr,
  str,
  type Value,
  valueError,
} from "../../runtime/core";
import { deepCopy } from "../../stdlib/copy";
import { sentinel } from "../../stdlib/support/classes";
import type { Qualifier } from "../../stdlib/typing/annotation";
import { requiredArguments } from "./signatures";

export const UNDEFINED = sentinel("pydantic_core.PydanticUndefinedType", "PydanticUndefined");

/** In the order in which `repr` shows them. */
export const FIELD_OPTIONS = [
  "default",
  "default_factory",
  "alias",
  "alias_priority",
  "validation_alias",
  "serialization_alias",
  "title",
  "description",
  "examples",
  "exclude",
  "exclude_if",
  "discriminator",
  "deprecated",
  "json_schema_extra",
  "frozen",
  "validate_default",
  "repr",
] as const;

export type FieldOptions = Partial<Record<(typeof FIELD_OPTIONS)[number], Value>>;

export class FieldInfo extends PyObject {
  constructor(
    /** Only those that were given. None is a value for `default` alone. */
    readonly options: FieldOptions = {},
    /** Constraints and the rest of `Annotated`, in the order in which they apply. */
    readonly metadata: PyList = new PyList(),
    public annotation: Value = null,
    readonly qualifiers: readonly Qualifier[] = [],
  ) {
    super();
  }

  get isRequired(): boolean {
    return this.options.default === undefined && this.options.default_factory === undefined;
  }

  /** Whether its factory takes the fields that were validated before it. */
  get factoryTakesData(): boolean {
    const factory = this.options.default_factory;
    return factory !== undefined && requiredArguments(factory) === 1;
  }

  isSet(flag: "exclude" | "frozen"): boolean {
    return isTruthy(this.options[flag] ?? false);
  }

  /** A default that no other instance shares, or undefined for a required field. */
  freshDefault(earlierFields: () => PyDict): Value | undefined {
    const { default: value, default_factory: factory } = this.options;
    if (factory !== undefined) return call(factory, this.factoryTakesData ? [earlierFields()] : []);
    return value === undefined ? undefined : unshared(value);
  }
}

/** What cannot be hashed can be changed. */
function isChangeable(value: Value): boolean {
  if (value instanceof PyTuple) return value.items.some(isChangeable);
  return value instanceof PyObject && value.type.lookup("__hash__") === null;
}

export function unshared(value: Value): Value {
  return isChangeable(value) ? deepCopy(value) : value;
}

export function meansRequired(value: Value | undefined): boolean {
  return value === undefined || value === Ellipsis || value === UNDEFINED;
}

export const fieldInfoType = nativeType("pydantic.fields.FieldInfo", FieldInfo, { final: true });

function showAnnotation(annotation: Value): string {
  if (annotation === null) return "NoneType";
  return annotation instanceof PyType
    ? annotation.name
    : repr(annotation).replace(/\b(typing|__main__)\./g, "");
}

function showField({ options, annotation, isRequired, metadata }: FieldInfo): string {
  const parts = [`annotation=${showAnnotation(annotation)}`, `required=${repr(isRequired)}`];
  for (const name of FIELD_OPTIONS) {
    const value = options[name];
    if (value === undefined || (name.endsWith("_alias") && value === options.alias)) continue;
    const functionName = name === "default_factory" ? findAttribute(value, "__name__") : undefined;
    parts.push(`${name}=${functionName === undefined ? repr(value) : str(functionName)}`);
  }
  if (metadata.items.length > 0) parts.push(`metadata=${repr(metadata)}`);
  return `FieldInfo(${parts.join(", ")})`;
}

const WHEN_ABSENT: FieldOptions = { default: UNDEFINED, repr: true };

for (const name of FIELD_OPTIONS) {
  defineProperties(fieldInfoType, {
    [name]: {
      get: ({ options: { [name]: value = WHEN_ABSENT[name] ?? null } }) => value,
      set: ({ options }, value) => {
        options[name] = value === (WHEN_ABSENT[name] ?? null) ? undefined : value;
      },
    },
  });
}
defineProperties(fieldInfoType, {
  metadata: (self) => self.metadata,
  annotation: {
    get: (self) => self.annotation,
    set: (self, annotation) => {
      self.annotation = annotation;
    },
  },
});
defineMethods(fieldInfoType, {
  "__repr__()": showField,
  "is_required()": (self) => self.isRequired,
  "get_default(*, call_default_factory?: bool, validated_data?)": (self, callsFactory, data) => {
    if (self.isRequired) return UNDEFINED;
    if (self.options.default_factory !== undefined && !callsFactory) return null;
    return self.freshDefault(() => {
      if (data === undefined) throw valueError("this default factory needs 'validated_data'");
      return data as PyDict;
    });
  },
});
