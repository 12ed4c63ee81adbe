// `create_model`: a model without a `class` statement.
import {
  dictOf,
  type Keywords,
  mappingEntries,
  nativeFunction,
  PyTuple,
  type PyType,
  setItem,
  str,
  type Value,
} from "../../runtime/core";
import { CALLER_MODULE, runClassStatement } from "../../stdlib/support/classes";
import { withoutNones } from "../declare/markers";
import { userError } from "../declare/mistakes";
import { baseModelType } from "./base-model";

export interface FieldDefinition {
  name: string;
  annotation: Value;
  /** A default, or the result of `Field()`. */
  assigned?: Value;
}

export interface CreateOptions {
  bases?: readonly Value[];
  /** More of the class body, such as `__doc__`, `model_config` or validators. */
  members?: Iterable<readonly [Value, Value]>;
  keywords?: Keywords;
}

export function createModel(
  name: string,
  fields: readonly FieldDefinition[],
  { bases = [baseModelType], members = [], keywords }: CreateOptions = {},
): PyType {
  const fill = (namespace: Value): void => {
    setItem(namespace, "__module__", CALLER_MODULE);
    setItem(
      namespace,
      "__annotations__",
      dictOf(fields.map((field) => [field.name, field.annotation])),
    );
    for (const field of fields) {
      if (field.assigned !== undefined) setItem(namespace, field.name, field.assigned);
    }
    for (const [key, value] of members) setItem(namespace, key, value);
  };
  return runClassStatement(name, bases, fill, keywords) as PyType;
}

function readDefinition([name, given]: [string, Value]): FieldDefinition {
  if (!(given instanceof PyTuple)) return { name, annotation: given };
  if (given.items.length === 2)
    return { name, annotation: given.items[0], assigned: given.items[1] };
  throw userError(
    `Field definition for '${name}' should be a type, or a tuple of a type and a default`,
  );
}

export const createModelFunction = nativeFunction(
  "create_model(model_name: str, /, *, __config__?, __doc__?, __base__?, __module__?, __validators__?, __cls_kwargs__?, **fields)",
  (name, config, doc, base = null, module, validators = null, classKeywords = null, fields) => {
    const settings = withoutNones(
      Object.entries({ model_config: config, __doc__: doc, __module__: module }),
    );
    return createModel(name, [...fields].map(readDefinition), {
      bases: base instanceof PyTuple ? base.items : [base ?? baseModelType],
      members: [...Object.entries(settings), ...(mappingEntries(validators) ?? [])],
      keywords: new Map(mappingEntries(classKeywords)?.map(([key, value]) => [str(key), value])),
    });
  },
);
