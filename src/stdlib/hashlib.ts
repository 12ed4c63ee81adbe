// `hashlib`, on Node's crypto. BLAKE2 comes from a library, since Node's has no sizes or keys.
import { createHash, type Hash, pbkdf2Sync, scryptSync } from "node:crypto";
import type * as Blake2 from "@noble/hashes/blake2";
import { plainBytes } from "../runtime/codecs";
import {
  addressOf,
  bytesValue,
  call,
  callMethod,
  defineMethods,
  defineProperties,
  functions,
  isCallable,
  isTruthy,
  type Keywords,
  nativeFunction,
  nativeModule,
  nativeType,
  PyBytes,
  PyList,
  PyObject,
  str,
  strValue,
  typeError,
  type Value,
  valueError,
} from "../runtime/core";
import { toHex } from "../runtime/types/bytes/hex";
import { setType } from "../runtime/types/set";

/** The sizes of a digest and of a block, in bytes. A digest of size 0 is as long as is asked. */
const SIZES = new Map<string, [digest: number, block: number]>([
  ["md5", [16, 64]],
  ["sha1", [20, 64]],
  ["sha224", [28, 64]],
  ["sha256", [32, 64]],
  ["sha384", [48, 128]],
  ["sha512", [64, 128]],
  ["sha3_224", [28, 144]],
  ["sha3_256", [32, 136]],
  ["sha3_384", [48, 104]],
  ["sha3_512", [64, 72]],
  ["shake_128", [0, 168]],
  ["shake_256", [0, 136]],
  ["blake2b", [64, 128]],
  ["blake2s", [32, 64]],
]);
const FILE_CHUNK = 2 ** 18;

/** A hash in progress. Reading its digest does not end it. */
interface State {
  update(data: Uint8Array): void;
  digest(length: number): Uint8Array;
  copy(): State;
}

class HashObject extends PyObject {
  constructor(
    readonly name: string,
    readonly digestSize: number,
    readonly state: State,
  ) {
    super();
  }

  update(value: Value): this {
    if (strValue(value) !== undefined)
      throw typeError(
        "Strings must be encoded before hashing",
        "Write text.encode() in its place.",
      );
    const data = bytesValue(value);
    if (data === undefined) throw typeError("object supporting the buffer API required");
    this.state.update(data);
    return this;
  }

  digest(method: string, length: number | undefined): Uint8Array {
    if (this.digestSize > 0 && length !== undefined)
      throw typeError(`HASH.${method}() takes no arguments (1 given)`);
    if (this.digestSize === 0 && length === undefined)
      throw typeError(`${method}() missing required argument 'length' (pos 1)`);
    if (length !== undefined && length < 0) throw valueError("negative digest length");
    return this.state.digest(length ?? this.digestSize);
  }
}

const hashType = nativeType("_hashlib.HASH", HashObject, { final: true, qualified: true });
defineMethods(hashType, {
  "update(data, /)": (self, data) => {
    self.update(data);
  },
  "digest(length?: int)": (self, length) => new PyBytes(self.digest("digest", length)),
  "hexdigest(length?: int)": (self, length) => toHex(self.digest("hexdigest", length)),
  "copy()": (self) => new HashObject(self.name, self.digestSize, self.state.copy()),
  "__repr__()": (self) => `<${self.name} _hashlib.HASH object @ ${addressOf(self)}>`,
});
defineProperties(hashType, {
  name: (self) => self.name,
  digest_size: (self) => self.digestSize,
  block_size: (self) => sizesOf(self.name)[1],
});

function sizesOf(name: string): [digest: number, block: number] {
  return SIZES.get(name) as [number, number];
}

/** Accepts OpenSSL's spellings too, such as "SHA-256". */
function knownName(written: string): string {
  const name = written.toLowerCase().replace("sha-", "sha").replace("-", "_");
  if (SIZES.has(name)) return name;
  throw valueError(
    `unsupported hash type ${written}`,
    `Try one of ${[...SIZES.keys()].join(", ")}.`,
  );
}

function nodeName(name: string): string {
  if (name.startsWith("blake2")) return `${name}${8 * sizesOf(name)[0]}`;
  return name.replace("shake_", "shake").replace("_", "-");
}

function nodeState(hash: Hash): State {
  return {
    update: (data) => hash.update(data),
    digest: (length) => plainBytes(hash.copy({ outputLength: length }).digest()),
    copy: () => nodeState(hash.copy()),
  };
}

function blakeState(hash: ReturnType<typeof Blake2.blake2b.create>): State {
  return {
    update: (data) => hash.update(data),
    digest: () => hash.clone().digest(),
    copy: () => blakeState(hash.clone() as typeof hash),
  };
}

function started(hash: HashObject, data: Value | undefined): HashObject {
  return data === undefined ? hash : hash.update(data);
}

function plainConstructor(name: string): Value {
  return nativeFunction(`${name}(string?, *, usedforsecurity?)`, (data) =>
    started(new HashObject(name, sizesOf(name)[0], nodeState(createHash(nodeName(name)))), data),
  );
}

function blakeConstructor(name: "blake2b" | "blake2s"): Value {
  const [largest] = sizesOf(name);
  const padded = (label: string, data: Uint8Array | undefined, size: number): Uint8Array => {
    if (data && data.length > size) throw valueError(`maximum ${label} length is ${size} bytes`);
    return Uint8Array.from({ length: size }, (_, index) => data?.[index] ?? 0);
  };
  return nativeFunction(
    `${name}(data?, /, *, digest_size?: int, key?: bytes, salt?: bytes, person?: bytes, usedforsecurity?)`,
    (data, size = largest, key, salt, person) => {
      if (size < 1 || size > largest)
        throw valueError(`digest_size must be between 1 and ${largest} bytes`);
      const hash = (require("@noble/hashes/blake2") as typeof Blake2)[name].create({
        dkLen: size,
        key: key?.length ? padded("key", key, largest).subarray(0, key.length) : undefined,
        salt: padded("salt", salt, largest / 4),
        personalization: padded("person", person, largest / 4),
      });
      return started(new HashObject(name, size, blakeState(hash)), data);
    },
  );
}

const constructors = Object.fromEntries(
  Array.from(SIZES.keys(), (name) => [
    name,
    name === "blake2b" || name === "blake2s" ? blakeConstructor(name) : plainConstructor(name),
  ]),
);

function create(name: string, data?: Value, options?: Keywords): Value {
  return call(constructors[knownName(name)], data === undefined ? [] : [data], options);
}

function fileDigest(file: Value, algorithm: Value): Value {
  const hash = isCallable(algorithm) ? call(algorithm) : create(str(algorithm));
  const read = (): Value => callMethod(file, "read", FILE_CHUNK);
  for (let chunk = read(); isTruthy(chunk); chunk = read()) callMethod(hash, "update", chunk);
  return hash;
}

const algorithms = new PyList([...SIZES.keys()]);

export default nativeModule("hashlib", {
  ...constructors,
  algorithms_available: call(setType, [algorithms]),
  algorithms_guaranteed: call(setType, [algorithms]),
  ...functions({
    "new(name: str, data?, **kwargs)": create,
    "file_digest(fileobj, digest, /)": fileDigest,
    "pbkdf2_hmac(hash_name: str, password: bytes, salt: bytes, iterations: int, dklen?: int | None)":
      (written, password, salt, iterations, length) => {
        const name = knownName(written);
        const size = length ?? sizesOf(name)[0];
        if (iterations < 1) throw valueError("iteration value must be greater than 0.");
        if (size < 1) throw valueError("key length must be greater than 0.");
        return new PyBytes(
          plainBytes(pbkdf2Sync(password, salt, iterations, size, nodeName(name))),
        );
      },
    "scrypt(password: bytes, *, salt: bytes, n: int, r: int, p: int, maxmem?: int, dklen?: int)": (
      password,
      salt,
      N,
      r,
      p,
      maxmem,
      length = 64,
    ) => {
      if (N < 2 || !Number.isInteger(Math.log2(N))) throw valueError("n must be a power of 2.");
      try {
        return new PyBytes(plainBytes(scryptSync(password, salt, length, { N, r, p, maxmem })));
      } catch {
        throw valueError("Invalid parameter combination for n, r, p, maxmem.");
      }
    },
  }),
});
