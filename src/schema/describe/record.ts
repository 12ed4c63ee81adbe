// What models, dataclasses, named tuples and typed dicts have in common: named, typed fields.
import {
  errors,
  findAttribute,
  isError,
  type PyException,
  type PyType,
  str,
  type Value,
} from "../../runtime/core";
import type { Config } from "../declare/config";
import type { FieldInfo } from "../declare/field-info";
import { type HookOptions, hooksOf, type NamedHook } from "../declare/hooks";
import { userError } from "../declare/mistakes";
import type { FieldShape, Shape } from "../shape";
import type { RecordValidator } from "../validate/records";
import { fieldInfoFor, fieldShapeFor } from "./fields";
import { resolveIn } from "./scope";
import { type Bindings, substituteTypes } from "./variables";

export type Flavor = "model" | "rootModel" | "dataclass" | "namedTuple" | "typedDict";

/** A field as it was written. */
export interface Declaration {
  name: string;
  annotation: Value;
  /** A default, or the result of `Field()`. */
  assigned: Value | undefined;
  /** The class whose body it stands in. */
  owner: PyType;
  /** The arguments of the generic classes between the owner and the record, in that order. */
  bindings: readonly Bindings[];
  /** A key of a `TypedDict` that may be left out, though it has no default. */
  mayBeAbsent?: boolean;
}

const incompleteErrors = new WeakSet<PyException>();

/** Whether an error only says that a quoted name is not defined yet. */
export function isIncomplete(thrown: unknown): boolean {
  return incompleteErrors.has(thrown as PyException);
}

export class RecordDefinition {
  readonly shape: Shape;
  readonly hooks: readonly NamedHook[];
  /** Compiled on first use. */
  validator: RecordValidator | undefined = undefined;
  private readonly resolvedInfos = new Map<string, FieldInfo>();
  private resolvedFields: readonly FieldShape[] | undefined = undefined;

  constructor(
    readonly cls: PyType,
    readonly flavor: Flavor,
    readonly config: Config,
    readonly declarations: readonly Declaration[],
  ) {
    this.hooks = hooksOf(cls);
    this.checkHooks();
    this.shape = shapeOfRecord(this);
  }

  get isModel(): boolean {
    return this.flavor === "model" || this.flavor === "rootModel";
  }

  get fields(): readonly FieldShape[] {
    this.resolvedFields ??= this.declarations.map((declaration) =>
      fieldShapeFor(this, declaration, this.infoOf(declaration)),
    );
    return this.resolvedFields;
  }

  /** Works even while some name is undefined: that field keeps its annotation as written. */
  get fieldInfos(): [string, FieldInfo][] {
    return this.declarations.map((declaration) => {
      const { name, annotation, assigned } = declaration;
      try {
        return [name, this.infoOf(declaration)];
      } catch (thrown) {
        if (!isIncomplete(thrown)) throw thrown;
        return [name, fieldInfoFor(name, annotation, assigned, this.config)];
      }
    });
  }

  hooksFor(role: HookOptions["role"]): NamedHook[] {
    return this.hooks.filter((hook) => hook.role === role);
  }

  /** Takes up the changes that a script made to the `FieldInfo` objects. */
  forgetFields(): void {
    this.resolvedFields = undefined;
    this.validator = undefined;
  }

  private infoOf(declaration: Declaration): FieldInfo {
    const { name, assigned, bindings } = declaration;
    let info = this.resolvedInfos.get(name);
    if (info === undefined) {
      const annotation = bindings.reduce(substituteTypes, this.resolve(declaration));
      info = fieldInfoFor(name, annotation, assigned, this.config);
      this.resolvedInfos.set(name, info);
    }
    return info;
  }

  private resolve({ owner, annotation }: Declaration): Value {
    try {
      return resolveIn(owner, annotation);
    } catch (thrown) {
      if (!isError(thrown, errors.NameError)) throw thrown;
      const { name } = this.cls;
      const missing = str(findAttribute(thrown, "name") ?? annotation);
      const error = userError(
        `\`${name}\` is not fully defined; you should define \`${missing}\`, then call \`${name}.model_rebuild()\`.`,
        thrown.hint,
      );
      incompleteErrors.add(error);
      throw error;
    }
  }

  private checkHooks(): void {
    const known = ["*", ...this.declarations.map(({ name }) => name)];
    known.push(...this.hooksFor("computedField").map(({ name }) => name));
    for (const { name, fields = [], checksFields = true } of this.hooks) {
      const unknown = fields.find((field) => !known.includes(field));
      if (unknown === undefined || !checksFields) continue;
      throw userError(
        `${this.cls.name}.${name} is declared for '${unknown}', which is not a field`,
        "Check the spelling. If a subclass adds the field, pass check_fields=False.",
      );
    }
  }
}

function shapeOfRecord(record: RecordDefinition): Shape {
  const { cls } = record;
  if (record.flavor === "rootModel") {
    return {
      kind: "root",
      cls,
      record,
      get root(): Shape {
        return record.fields[0].shape;
      },
    };
  }
  return {
    kind: "record",
    cls,
    name: cls.name,
    record,
    get fields(): readonly FieldShape[] {
      return record.fields;
    },
  };
}
