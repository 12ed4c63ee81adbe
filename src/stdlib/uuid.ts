// The `uuid` module, for the identifiers of RFC 4122.
import { createHash, randomBytes } from "node:crypto";
import {
  allocate,
  asBytes,
  asInteger,
  asString,
  call,
  callMethod,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  functions,
  getAttribute,
  hash,
  holds,
  type Int,
  intType,
  makeInt,
  NotImplemented,
  nativeModule,
  nativeType,
  PyBytes,
  PyObject,
  toArray,
  tuple,
  typeError,
  type Value,
  valueError,
} from "../runtime/core";
import { intFromBytes, intToBytes } from "../runtime/types/numbers/int-bytes";
import { orderOf } from "../runtime/types/numbers/operator-methods";
import { currentMicroseconds } from "./time/clock";

class PyUuid extends PyObject {
  constructor(public value: bigint = 0n) {
    super();
  }

  get hex(): string {
    return this.value.toString(16).padStart(32, "0");
  }

  get text(): string {
    return this.hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }

  get bytes(): Uint8Array {
    return intToBytes(this.value, 16);
  }

  /** `width` bits, the lowest of which is `shift` from the end. */
  bits(shift: number, width: number): number {
    return Number(BigInt.asUintN(width, this.value >> BigInt(shift)));
  }
}

const uuidType = nativeType("uuid.UUID", PyUuid);

/** The shift and width of each field. */
const FIELDS: Record<string, [shift: number, width: number]> = {
  time_low: [96, 32],
  time_mid: [80, 16],
  time_hi_version: [64, 16],
  clock_seq_hi_variant: [56, 8],
  clock_seq_low: [48, 8],
  node: [0, 48],
};

const VARIANTS = {
  RESERVED_NCS: "reserved for NCS compatibility",
  RFC_4122: "specified in RFC 4122",
  RESERVED_MICROSOFT: "reserved for Microsoft compatibility",
  RESERVED_FUTURE: "reserved for future definition",
};

/** The number of leading ones in the variant's bits says which it is. */
function variantOf(uuid: PyUuid): string {
  return Object.values(VARIANTS)[Math.clz32(~(uuid.bits(61, 3) << 29))];
}

function withVersion(value: bigint, version: number): bigint {
  if (version < 1 || version > 5) throw valueError("illegal version number");
  return (value & ~(0xfn << 76n) & ~(3n << 62n)) | (BigInt(version) << 76n) | (2n << 62n);
}

function fromText(text: Value): bigint {
  // Anything but text fails here as it does in CPython, for want of a `replace` method.
  const digits = asString(callMethod(text, "replace", "-", "")).replace(
    /urn:|uuid:|^\{+|\}+$/g,
    "",
  );
  if (digits.length !== 32) throw valueError("badly formed hexadecimal UUID string");
  return BigInt(asInteger(call(intType, [digits, 16])));
}

function sixteenBytes(value: Value, name: string): Uint8Array {
  const data = asBytes(value);
  if (data.length !== 16) throw valueError(`${name} is not a 16-char string`);
  return data;
}

/** Reverses the first three fields, which takes the bytes to Microsoft's order, and back. */
function swapped(data: Uint8Array): Uint8Array {
  return Uint8Array.from(
    [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15],
    (index) => data[index],
  );
}

function unsigned(value: Int, width: number, name: string): bigint {
  if (value >= 0 && value < 1n << BigInt(width)) return BigInt(value);
  throw valueError(`${name} out of range (need ${width === 8 ? "an" : "a"} ${width}-bit value)`);
}

function fromFields(fields: Value[]): bigint {
  if (fields.length !== 6) throw valueError("fields is not a 6-tuple");
  return Object.values(FIELDS).reduce(
    (value, [shift, width], index) =>
      value | (unsigned(asInteger(fields[index]), width, `field ${index + 1}`) << BigInt(shift)),
    0n,
  );
}

/** In the order of the constructor's parameters. */
const READERS: ((source: Value) => Int)[] = [
  fromText,
  (data) => intFromBytes(sixteenBytes(data, "bytes")),
  (data) => intFromBytes(swapped(sixteenBytes(data, "bytes_le"))),
  (fields) => fromFields(toArray(fields)),
  (value) => unsigned(asInteger(value), 128, "int is"),
];

function read(sources: (Value | undefined)[]): bigint {
  const given = [...sources.keys()].filter((index) => (sources[index] ?? null) !== null);
  if (given.length !== 1)
    throw typeError("one of the hex, bytes, bytes_le, fields, or int arguments must be given");
  return BigInt(READERS[given[0]](sources[given[0]] as Value));
}

defineConstructor(uuidType, "UUID(*args, **kwargs)", (cls) => allocate(cls, PyUuid));
defineMethods(uuidType, {
  "__init__(hex?, bytes?, bytes_le?, fields?, int?, version?: int | None)": (
    self,
    text,
    data,
    swappedData,
    fields,
    integer,
    version,
  ) => {
    const value = read([text, data, swappedData, fields, integer]);
    self.value = version === undefined ? value : withVersion(value, version);
  },
  ...comparisonMethods<PyUuid>((operator, a, b) =>
    b instanceof PyUuid ? holds(operator, orderOf(a.value, b.value)) : NotImplemented,
  ),
  "__hash__()": (self) => hash(makeInt(self.value)),
  "__int__()": (self) => makeInt(self.value),
  "__str__()": (self) => self.text,
  "__repr__()": (self) => `${self.type.name}('${self.text}')`,
  "__reduce__()": (self) => tuple(self.type, tuple(self.hex)),
  "__setattr__(name, value, /)": () => {
    throw typeError("UUID objects are immutable");
  },
});
for (const [name, place] of Object.entries(FIELDS))
  defineProperties(uuidType, { [name]: (self) => self.bits(...place) });
defineProperties(uuidType, {
  int: (self) => makeInt(self.value),
  hex: (self) => self.hex,
  urn: (self) => `urn:uuid:${self.text}`,
  bytes: (self) => new PyBytes(self.bytes),
  bytes_le: (self) => new PyBytes(swapped(self.bytes)),
  fields: (self) => tuple(...Object.values(FIELDS).map((place) => self.bits(...place))),
  time: (self) =>
    makeInt(
      (BigInt(self.bits(64, 12)) << 48n) |
        (BigInt(self.bits(80, 16)) << 32n) |
        BigInt(self.bits(96, 32)),
    ),
  clock_seq: (self) => self.bits(48, 14),
  variant: variantOf,
  version: (self) => (variantOf(self) === VARIANTS.RFC_4122 ? self.bits(76, 4) : null),
});

function ofBytes(data: Uint8Array, version: number): PyUuid {
  return new PyUuid(withVersion(BigInt(intFromBytes(data.subarray(0, 16))), version));
}

function ofName(algorithm: string, version: number, namespace: Value, name: string): PyUuid {
  const prefix = asBytes(getAttribute(namespace, "bytes"));
  return ofBytes(createHash(algorithm).update(prefix).update(name).digest(), version);
}

/** From 15 October 1582 to 1970, in ticks of 100 nanoseconds. */
const TICKS_BEFORE_EPOCH = 122_192_928_000_000_000n;
/** Random, with the multicast bit that marks it so, rather than the machine's own address. */
const NODE = BigInt(intFromBytes(randomBytes(6))) | (1n << 40n);
let lastTicks = 0n;

function ofTime(node: Int = NODE, sequence: Int = intFromBytes(randomBytes(2))): PyUuid {
  const now = BigInt(currentMicroseconds()) * 10n + TICKS_BEFORE_EPOCH;
  lastTicks = now > lastTicks ? now : lastTicks + 1n;
  const part = (value: bigint, shift: bigint, width: number): Int =>
    makeInt(BigInt.asUintN(width, value >> shift));
  const time = [part(lastTicks, 0n, 32), part(lastTicks, 32n, 16), part(lastTicks, 48n, 12)];
  const clock = [part(BigInt(sequence), 8n, 6), part(BigInt(sequence), 0n, 8)];
  return new PyUuid(withVersion(fromFields([...time, ...clock, node]), 1));
}

export default nativeModule("uuid", {
  UUID: uuidType,
  ...VARIANTS,
  NAMESPACE_DNS: new PyUuid(0x6ba7b8109dad11d180b400c04fd430c8n),
  NAMESPACE_URL: new PyUuid(0x6ba7b8119dad11d180b400c04fd430c8n),
  NAMESPACE_OID: new PyUuid(0x6ba7b8129dad11d180b400c04fd430c8n),
  NAMESPACE_X500: new PyUuid(0x6ba7b8149dad11d180b400c04fd430c8n),
  ...functions({
    "uuid1(node?: integer | None, clock_seq?: integer | None)": ofTime,
    "uuid3(namespace, name: str)": (namespace, name) => ofName("md5", 3, namespace, name),
    "uuid4()": () => ofBytes(randomBytes(16), 4),
    "uuid5(namespace, name: str)": (namespace, name) => ofName("sha1", 5, namespace, name),
  }),
});
