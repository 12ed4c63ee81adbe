// The classes of the binary streams that the system backs: files, pipes and the standard streams.
import {
  defineMethods,
  defineProperties,
  nativeType,
  type PyType,
  repr,
  type Value,
} from "../core";
import { ByteStream, defineByteMethods } from "./byte-stream";
import { bufferedBaseType, closedError, rawBaseType } from "./stream";

export abstract class SystemStream extends ByteStream {
  constructor(
    public name: Value,
    readonly mode: string,
    isBuffered: boolean = true,
  ) {
    super();
    this.readable = /[r+]/.test(mode);
    this.writable = /[wax+]/.test(mode);
    // What backs a stream and what Python calls it vary apart, so the type is not the layout's.
    if (!isBuffered) this.type = fileIoType;
    else if (!this.writable) this.type = bufferedReaderType;
    else this.type = this.readable ? bufferedRandomType : bufferedWriterType;
  }

  override checkOpenFor(operation: string): void {
    if (this.closed)
      throw closedError(`${operation} ${operation === "write" ? "to" : "of"} closed file`);
  }
}

function systemStreamType(name: string, base: PyType): PyType<SystemStream> {
  const type = nativeType(`_io.${name}`, SystemStream, { base, qualified: true });
  defineByteMethods(type);
  defineMethods(type, { "__repr__()": (self) => `<_io.${name} name=${repr(self.name)}>` });
  defineProperties(type, {
    name: (self) => self.name,
    mode: (self) => self.mode,
    raw: (self) => self,
  });
  return type;
}

export const bufferedReaderType = systemStreamType("BufferedReader", bufferedBaseType);
export const bufferedWriterType = systemStreamType("BufferedWriter", bufferedBaseType);
export const bufferedRandomType = systemStreamType("BufferedRandom", bufferedBaseType);
export const fileIoType = systemStreamType("FileIO", rawBaseType);
