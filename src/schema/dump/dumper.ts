// Turns models, and what they hold, into plain data. The value leads; its shape may add to that.
import {
  call,
  callMethod,
  hasType,
  makeFloat,
  PyDict,
  PyIterator,
  PyList,
  PyObject,
  PyTuple,
  repr,
  str,
  toArray,
  typeOf,
  type Value,
} from "../../runtime/core";
import { AnySet } from "../../runtime/types/set";
import { PyTimeDelta } from "../../stdlib/datetime/values";
import { isEnumMember, memberValue } from "../../stdlib/enum";
import { type Config, DEFAULT_CONFIG } from "../declare/config";
import { ANY } from "../describe/annotations";
import { isDeque } from "../describe/library-types";
import type { RecordDefinition } from "../describe/record";
import { recordFor } from "../describe/record-kinds";
import type { Shape } from "../shape";
import { memberFor } from "./members";
import { DATA_FRAME_HINT, isDataFrame, plainValueOf } from "./plain-values";
import { dumpRecord } from "./records";
import { jsonScalar, serializationError } from "./scalars";
import { EVERYTHING, type Selection, selectionAt } from "./selection";
import { applySerializer } from "./serializers";

export interface DumpOptions {
  isJson?: boolean;
  /** Undefined leaves it to each model's config. */
  byAlias?: boolean;
  excludeUnset?: boolean;
  excludeDefaults?: boolean;
  excludeNone?: boolean;
  excludeComputed?: boolean;
  /** Dumps the fields of an instance's own class, not only those of the declared one. */
  asAny?: boolean;
  context?: Value;
  /** Called for a value of an unknown type. */
  fallback?: Value;
  /** Also takes what only acts as a dict or a list, which Pydantic refuses. */
  isLoose?: boolean;
}

/** The record whose field is being dumped. */
export interface Place {
  owner: Value;
  fieldName: string | null;
  config: Config;
}

/** A dataclass that no field declared was never validated, so its fields may be of any type. */
const UNCHECKED_TYPES: Config = { arbitrary_types_allowed: true };

/** Only data that contains itself goes deeper. Counting is cheaper than remembering each object. */
const DEEPEST = 500;

export class Dumper {
  place: Place = { owner: null, fieldName: null, config: DEFAULT_CONFIG };
  private depth = 0;

  constructor(readonly options: DumpOptions) {}

  dump(value: Value, shape: Shape = ANY, selection: Selection = EVERYTHING): Value {
    if (shape.serializer === undefined) return this.dumpBare(value, shape, selection);
    return applySerializer(this, shape.serializer, value, selection, (inner) =>
      this.dumpBare(inner, shape, selection),
    );
  }

  private dumpBare(value: Value, shape: Shape, selection: Selection): Value {
    if (value === null && shape.kind === "union") return null;
    if (shape.kind === "union") return this.dump(value, memberFor(value, shape.members), selection);
    const encoder = this.encoderFor(value);
    if (encoder !== undefined) return this.dumpUnencoded(call(encoder, [value]), ANY, selection);
    return this.dumpUnencoded(value, shape, selection);
  }

  /** The older `json_encoders` of the config. */
  private encoderFor(value: Value): Value | undefined {
    const encoders = this.place.config.json_encoders;
    if (!(encoders instanceof PyDict && this.options.isJson)) return undefined;
    return typeOf(value)
      .mro.map((type) => encoders.get(type))
      .find((each) => each !== undefined);
  }

  private dumpUnencoded(value: Value, shape: Shape, selection: Selection): Value {
    if (!(value instanceof PyObject)) {
      const { isJson, asAny } = this.options;
      const isFloat = typeof value === "number" && shape.kind === "float" && isJson && !asAny;
      return isFloat ? makeFloat(value) : value;
    }
    if (this.depth === DEEPEST)
      throw serializationError("Circular reference detected (depth exceeded)");
    this.depth++;
    try {
      return this.dumpObject(value, shape, selection);
    } finally {
      this.depth--;
    }
  }

  private dumpObject(value: PyObject, shape: Shape, selection: Selection): Value {
    const record = this.recordOf(value, shape);
    if (record !== undefined) return dumpRecord(this, record, value, selection);
    if (value instanceof PyDict) return this.dumpDict(value, shape, selection);
    if (value instanceof PyList) return new PyList(this.dumpItems(value.items, shape, selection));

    const { isJson, fallback = null } = this.options;
    if (value instanceof PyTuple) {
      const items = this.dumpItems(value.items, shape, selection);
      return isJson ? new PyList(items) : new PyTuple(items);
    }
    if (value instanceof AnySet || isDeque(value) || (isJson && value instanceof PyIterator)) {
      const list = new PyList(this.dumpItems(toArray(value), shape, selection));
      return isJson ? list : call(value.type, [list]);
    }
    if (!isJson) {
      const isKnown = fallback === null || isEnumMember(value) || jsonScalar(value) !== undefined;
      return isKnown ? value : this.dump(call(fallback, [value]));
    }

    if (isEnumMember(value)) return this.dump(memberValue(value));
    if (value instanceof PyTimeDelta && this.place.config.ser_json_timedelta === "float") {
      return callMethod(value, "total_seconds");
    }
    const scalar = jsonScalar(value);
    if (scalar !== undefined) return scalar;
    const plain = this.options.isLoose ? plainValueOf(value) : undefined;
    if (plain !== undefined) return this.dump(plain);
    if (fallback !== null) return this.dump(call(fallback, [value]));
    throw serializationError(
      `Unable to serialize unknown type: ${repr(value.type)}`,
      isDataFrame(value)
        ? DATA_FRAME_HINT
        : "Convert it to a dict, a list, text or a number, or add a @field_serializer.",
    );
  }

  /** A subclass is dumped as the class that was declared, so that its other fields do not leak. */
  private recordOf(value: PyObject, shape: Shape): RecordDefinition | undefined {
    const declared = "record" in shape ? shape.record : undefined;
    if (value instanceof PyTuple) return undefined;
    if (value instanceof PyDict) return declared?.flavor === "typedDict" ? declared : undefined;
    if (declared !== undefined && !this.options.asAny && hasType(value, declared.cls))
      return declared;
    return value.type.isNative ? undefined : recordFor(value.type, [], UNCHECKED_TYPES);
  }

  private dumpItems(items: readonly Value[], shape: Shape, selection: Selection): Value[] {
    const dumped: Value[] = [];
    for (const [index, item] of items.entries()) {
      const inner = selectionAt(selection, index, index - items.length);
      if (inner !== undefined) dumped.push(this.dump(item, itemShape(shape, index), inner));
    }
    return dumped;
  }

  private dumpDict(dict: PyDict, shape: Shape, selection: Selection): PyDict {
    const parts = shape.kind === "dict" ? shape : undefined;
    const dumped = new PyDict();
    for (const [key, value] of dict.entries()) {
      const inner = selectionAt(selection, key);
      if (inner === undefined) continue;
      const newKey = this.dump(key, parts?.key);
      dumped.set(
        this.options.isJson ? keyText(newKey) : newKey,
        this.dump(value, parts?.value, inner),
      );
    }
    return dumped;
  }
}

function itemShape(shape: Shape, index: number): Shape | undefined {
  if (shape.kind === "tuple") return shape.items[index] ?? shape.rest;
  if (shape.kind === "record") return shape.fields[index]?.shape;
  return "item" in shape ? shape.item : undefined;
}

function keyText(key: Value): string {
  if (key instanceof PyList) return key.items.map(keyText).join(",");
  return typeof key === "boolean" ? String(key) : str(key);
}
