// The root of the stream classes. Its methods go through Python attributes, so that they serve a
// script's own subclasses too. The native streams replace the ones that must be fast.
import {
  allocate,
  callMethod,
  defineConstructor,
  defineMethods,
  defineProperties,
  errors,
  exception,
  exceptionType,
  getAttribute,
  isTruthy,
  iterate,
  length,
  nativeType,
  type PyException,
  PyIterator,
  PyList,
  stopIteration,
  type Value,
  valueError,
} from "../core";

export const unsupportedOperation = exceptionType(
  "io.UnsupportedOperation",
  errors.OSError,
  errors.ValueError,
);

export function unsupported(message: string, hint?: string): PyException {
  return exception(unsupportedOperation, [message], hint);
}

export function closedError(message: string = "I/O operation on closed file."): PyException {
  return valueError(
    message,
    "A file is closed when its 'with' block ends. Indent this line into the block, or open the file again.",
  );
}

export class Stream extends PyIterator {
  protected isClosed = false;

  get closed(): boolean {
    return this.isClosed;
  }

  checkOpen(): void {
    if (this.closed) throw closedError();
  }

  flush(): void {}

  close(): void {
    if (this.closed) return;
    try {
      this.flush();
    } finally {
      this.isClosed = true;
      this.release();
    }
  }

  /** Gives back what the stream holds, once. */
  protected release(): void {}

  next(): Value | undefined {
    const line = callMethod(this, "readline");
    return length(line) === 0 ? undefined : line;
  }
}

export const ioBaseType = nativeType("io.IOBase", Stream, { hasDict: true });
export const rawBaseType = nativeType("io.RawIOBase", Stream, { base: ioBaseType });
export const bufferedBaseType = nativeType("io.BufferedIOBase", Stream, { base: ioBaseType });
export const textBaseType = nativeType("io.TextIOBase", Stream, { base: ioBaseType });

function openStream(self: Stream): Stream {
  if (self.type.isNative) self.checkOpen();
  else if (isTruthy(getAttribute(self, "closed"))) throw closedError();
  return self;
}

export function refuse(operation: string): () => never {
  return () => {
    throw unsupported(operation);
  };
}

defineConstructor(ioBaseType, "IOBase(*args, **kwargs)", (cls) => {
  if (cls.nativeLayout !== Stream) throw unsupported(`Use open() to make a ${cls.name}`);
  return allocate(cls, Stream);
});
defineMethods(ioBaseType, {
  "__enter__()": openStream,
  "__exit__(*details)": (self) => void callMethod(self, "close"),
  "__iter__()": openStream,
  "__next__()": (self) => {
    const line = self.type.isNative ? self.next() : Stream.prototype.next.call(self);
    if (line === undefined) throw stopIteration();
    return line;
  },
  "close()": (self) => {
    try {
      if (!self.type.isNative && !self.closed) callMethod(self, "flush");
    } finally {
      self.close();
    }
  },
  "flush()": (self) => {
    self.checkOpen();
    self.flush();
  },
  "readlines(hint?: int | None, /)": (self, hint = 0) => {
    const lines: Value[] = [];
    const source = iterate(self);
    let total = 0;
    for (let line = source.next(); line !== undefined; line = source.next()) {
      lines.push(line);
      if (hint <= 0) continue;
      total += length(line);
      if (total > hint) break;
    }
    return new PyList(lines);
  },
  "writelines(lines, /)": (self, lines) => {
    openStream(self);
    for (const line of iterate(lines)) callMethod(self, "write", line);
  },
  "readable()": () => false,
  "writable()": () => false,
  "seekable()": () => false,
  "isatty()": () => false,
  "fileno()": refuse("fileno"),
  "seek(*args)": refuse("seek"),
  "truncate(*args)": refuse("truncate"),
  "tell()": (self) => callMethod(self, "seek", 0, 1),
});
defineProperties(ioBaseType, { closed: (self) => self.closed });
