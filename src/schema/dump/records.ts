// Dumps the fields of a model, a dataclass or a typed dict.
import {
  call,
  directKey,
  equals,
  findAttribute,
  getAttribute,
  getOwn,
  isTruthy,
  PyDict,
  type PyObject,
  storageOf,
  str,
  type Value,
} from "../../runtime/core";
import { dataclassFields } from "../../stdlib/dataclasses/field";
import { computedFields } from "../describe/computed";
import { serializerFor } from "../describe/fields";
import type { RecordDefinition } from "../describe/record";
import { type Model, wasGiven } from "../model/instance";
import type { FieldShape, Shape } from "../shape";
import type { Dumper, DumpOptions } from "./dumper";
import { type Selection, selectionAt } from "./selection";
import { applySerializer } from "./serializers";

function isDefault({ info }: FieldShape, value: Value): boolean {
  if (info.isRequired || info.factoryTakesData) return false;
  return equals(value, info.freshDefault(() => new PyDict()) as Value);
}

function isExcluded(field: FieldShape, value: Value, options: DumpOptions): boolean {
  const condition = field.info.options.exclude_if;
  return (
    field.info.isSet("exclude") ||
    (options.excludeDefaults === true && isDefault(field, value)) ||
    (condition !== undefined && isTruthy(call(condition, [value])))
  );
}

/** One key of a record's dump. */
interface Entry {
  name: string;
  alias?: string;
  shape?: Shape;
  field?: FieldShape;
  /** Not called for a part that is left out, since a computed field may be costly. */
  read(instance: PyObject): Value | undefined;
}

interface Plan {
  stored: readonly Entry[];
  computed: readonly Entry[];
}

function readerFor({ flavor, isModel }: RecordDefinition, name: string): Entry["read"] {
  if (flavor === "typedDict") return (instance) => (instance as PyDict).get(name);
  if (!isModel) return (instance) => findAttribute(instance, name);
  const key = directKey(name);
  return (instance) => storageOf(instance)[key] ?? getOwn(instance, name);
}

function planFor(record: RecordDefinition): Plan {
  // A dataclass also stores the fields that `__init__` does not take, and no `InitVar`.
  const stored = (dataclassFields(record.cls) ?? record.fields).map(({ name }): Entry => {
    const field = record.fields.find((each) => each.name === name);
    return {
      name,
      alias: field?.outputKey,
      shape: field?.shape,
      field,
      read: readerFor(record, name),
    };
  });
  const computed = computedFields(record).map(
    ({ name, alias, shape }): Entry => ({
      name,
      alias,
      shape,
      read: (instance) => getAttribute(instance, name),
    }),
  );
  return { stored, computed };
}

/** By a record's fields, which `model_rebuild` replaces. */
const plans = new WeakMap<readonly FieldShape[], Plan>();

function entriesOf(
  record: RecordDefinition,
  instance: Model,
  options: DumpOptions,
): readonly Entry[] {
  let plan = plans.get(record.fields);
  if (plan === undefined) {
    plan = planFor(record);
    plans.set(record.fields, plan);
  }
  const { stored, computed } = plan;
  const isOpenDict = instance instanceof PyDict && record.config.extra === "allow";
  const others = isOpenDict ? instance : (instance as Model).extra;
  if (others === undefined && computed.length === 0) return stored;
  const extra = [...(others?.entries() ?? [])]
    .filter(([key]) => !stored.some(({ name }) => name === key))
    .map(([key, value]): Entry => ({ name: str(key), read: () => value }));
  return [...stored, ...extra, ...(options.excludeComputed ? [] : computed)];
}

/** Undefined for one that the options leave out. */
function valueToDump(
  { field, read }: Entry,
  instance: Model,
  options: DumpOptions,
): Value | undefined {
  if (field !== undefined && options.excludeUnset && !wasGiven(instance, field.name))
    return undefined;
  const value = read(instance);
  if (value === undefined || (value === null && options.excludeNone)) return undefined;
  return field !== undefined && isExcluded(field, value, options) ? undefined : value;
}

function dumpFields(
  dumper: Dumper,
  record: RecordDefinition,
  owner: PyObject,
  selection: Selection,
): Value {
  const { options, place: outer } = dumper;
  const { config } = record;
  const place = { owner, config, fieldName: "root" };
  dumper.place = place;
  try {
    if (record.flavor === "rootModel") {
      return dumper.dump(getAttribute(owner, "root"), record.fields[0].shape, selection);
    }
    const byAlias = options.byAlias ?? config.serialize_by_alias;
    const dumped = new PyDict();
    for (const entry of entriesOf(record, owner, options)) {
      const { name, alias = name, shape } = entry;
      const inner = selectionAt(selection, name);
      const value = inner === undefined ? undefined : valueToDump(entry, owner, options);
      if (value === undefined) continue;
      place.fieldName = name;
      dumped.set(byAlias ? alias : name, dumper.dump(value, shape, inner));
    }
    return dumped;
  } finally {
    dumper.place = outer;
  }
}

export function dumpRecord(
  dumper: Dumper,
  record: RecordDefinition,
  instance: PyObject,
  selection: Selection,
): Value {
  const hook = record.hooks.findLast(({ role }) => role === "modelSerializer");
  if (hook === undefined) return dumpFields(dumper, record, instance, selection);
  return applySerializer(dumper, serializerFor(record.cls, hook), instance, selection, (value) =>
    dumpFields(dumper, record, value as PyObject, selection),
  );
}
