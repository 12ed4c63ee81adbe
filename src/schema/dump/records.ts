// Dumps the fields of a model, a dataclass or a typed dict.
import {
  call,
  equals,
  findAttribute,
  getAttribute,
  getOwn,
  isTruthy,
  PyDict,
  type PyObject,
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

interface Entry {
  name: string;
  alias?: string;
  shape?: Shape;
  /** Not called for a part that is left out, since a computed field may be costly. */
  read(): Value | undefined;
}

function storedValue(
  record: RecordDefinition,
  instance: PyObject,
  name: string,
): Value | undefined {
  if (instance instanceof PyDict) return instance.get(name);
  return record.isModel ? getOwn(instance, name) : findAttribute(instance, name);
}

function declaredEntries(record: RecordDefinition, instance: Model, options: DumpOptions): Entry[] {
  const entries = record.fields.map(
    (field): Entry => ({
      name: field.name,
      shape: field.shape,
      alias: field.outputKey,
      read: () => {
        if (options.excludeUnset && !wasGiven(instance, field.name)) return undefined;
        const value = storedValue(record, instance, field.name);
        return value === undefined || isExcluded(field, value, options) ? undefined : value;
      },
    }),
  );
  if (record.flavor !== "dataclass") return entries;
  // A dataclass also stores the fields that `__init__` does not take, and no `InitVar`.
  return (dataclassFields(record.cls) ?? []).map(
    ({ name }) =>
      entries.find((entry) => entry.name === name) ?? {
        name,
        read: () => findAttribute(instance, name),
      },
  );
}

function entriesOf(record: RecordDefinition, instance: Model, options: DumpOptions): Entry[] {
  const entries = declaredEntries(record, instance, options);
  const isOpenDict = instance instanceof PyDict && record.config.extra === "allow";
  for (const [key, value] of (isOpenDict ? instance : (instance as Model).extra)?.entries() ?? []) {
    const name = str(key);
    if (!record.fields.some((field) => field.name === name))
      entries.push({ name, read: () => value });
  }
  for (const { name, alias, shape } of options.excludeComputed ? [] : computedFields(record)) {
    entries.push({ name, alias, shape, read: () => getAttribute(instance, name) });
  }
  return entries;
}

function dumpFields(
  dumper: Dumper,
  record: RecordDefinition,
  owner: PyObject,
  selection: Selection,
): Value {
  const { options, place: outer } = dumper;
  const { config } = record;
  try {
    if (record.flavor === "rootModel") {
      dumper.place = { owner, config, fieldName: "root" };
      return dumper.dump(getAttribute(owner, "root"), record.fields[0].shape, selection);
    }
    const byAlias = options.byAlias ?? config.serialize_by_alias;
    const dumped = new PyDict();
    for (const { name, alias = name, shape, read } of entriesOf(record, owner, options)) {
      const inner = selectionAt(selection, name);
      const value = inner === undefined ? undefined : read();
      if (value === undefined || (value === null && options.excludeNone)) continue;
      dumper.place = { owner, config, fieldName: name };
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
