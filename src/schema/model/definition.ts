// A record that is a subclass of `BaseModel`.
import {
  callMethod,
  directKey,
  NativeFunction,
  PyDict,
  type PyType,
  setOwn,
  storageOf,
  traitsOf,
  type Value,
} from "../../runtime/core";
import type { TypeParameter } from "../../runtime/types/type-expression";
import type { Config } from "../declare/config";
import type { PrivateAttribute } from "../declare/field";
import { type Declaration, RecordDefinition } from "../describe/record";
import type { Bindings } from "../describe/variables";
import type { Model } from "./instance";

/** What the body of one class declares, without its bases. */
export interface ModelBody {
  fields: Map<string, { annotation: Value; assigned: Value | undefined }>;
  privates: Map<string, PrivateAttribute>;
  classVariables: Set<string>;
}

/** How a class such as `Page[int]` came from a generic model. */
export interface Specialisation {
  origin: PyType;
  args: readonly Value[];
  bindings: Bindings;
}

export interface ModelParts {
  isRoot: boolean;
  config: Config;
  declarations: readonly Declaration[];
  body: ModelBody;
  /** These two include those of the bases. */
  privates: ReadonlyMap<string, PrivateAttribute>;
  classVariables: ReadonlySet<string>;
  /** The variables that a subscript can still fill. */
  parameters: readonly TypeParameter[];
  specialisation: Specialisation | undefined;
}

export class ModelDefinition extends RecordDefinition {
  readonly fieldNames: ReadonlySet<string>;
  /** The classes that subscripts have made of this one, by their arguments. */
  readonly specialised = new PyDict();

  constructor(
    cls: PyType,
    readonly parts: ModelParts,
  ) {
    super(cls, parts.isRoot ? "rootModel" : "model", parts.config, parts.declarations);
    this.fieldNames = new Set(parts.declarations.map(({ name }) => name));
  }

  get parameters(): readonly TypeParameter[] {
    return this.parts.parameters;
  }

  /** `Page` for `Page[int]`. */
  get origin(): PyType {
    return this.parts.specialisation?.origin ?? this.cls;
  }

  get hasOwnInit(): boolean {
    return !(this.cls.lookup("__init__") instanceof NativeFunction);
  }

  get needsCompleting(): boolean {
    return (
      this.parts.privates.size > 0 ||
      !(this.cls.lookup("model_post_init") instanceof NativeFunction)
    );
  }

  /** Sets the private attributes of a new instance, and calls its `model_post_init`. */
  complete(model: Model, context: Value): Model {
    if (this.parts.privates.size > 0) model.privates = new PyDict();
    for (const [name, attribute] of this.parts.privates) {
      const value = attribute.initialValue();
      if (value !== undefined) model.privates?.set(name, value);
    }
    callMethod(model, "model_post_init", context);
    return model;
  }

  /** Gives a function that stores the fields straight where compiled code reads them. */
  fieldWriter(): (model: Model, values: readonly (Value | undefined)[]) => void {
    const { cls } = this;
    const names = [...this.fieldNames];
    const isDirect = (name: string): boolean =>
      traitsOf(cls).getAttribute === undefined && cls.lookup(name) === undefined;
    const keys = names.map((name) => (isDirect(name) ? directKey(name) : undefined));
    return (model, values) => {
      for (let index = 0; index < keys.length; index++) {
        const key = keys[index];
        const value = values[index];
        if (value === undefined) continue;
        if (key === undefined) setOwn(model, names[index], value);
        else storageOf(model)[key] = value;
      }
    };
  }
}
