// What the script and the user's Python say to each other, as one line of JSON a message.

/** None, a bool, a str, a safe int and a float that is not whole are themselves. */
export type Form =
  | null
  | boolean
  | number
  | string
  | ["int", hexDigits: string]
  | ["float", text: string]
  | ["bytes", base64: string]
  | ["tuple", label: number, items: Form[]]
  | ["again", tupleLabel: number]
  | ["container", kind: ContainerKind, twin: number, items: Form[]]
  | ["twin", twin: number]
  /** What both sides know under one name. */
  | ["named", module: string, name: string]
  | ["noneType"]
  | ["value", module: string, name: string, args: Form[], fold: number]
  /** An object that stays with the sender. One of a subclass of a plain type brings its content. */
  | ["object", handle: number, cls: Form, content?: Form | Contents]
  | ["error", handle: number, builtinName: string, args: Form, attributes: Form]
  /** A class is described only the first time. */
  | ["class", number: number, description?: ForeignClassDescription | ScriptClassDescription]
  | ["yours", handle: number]
  | ["yourClass", number: number]
  /** Only Python sends these two. */
  | ["method", func: Form, self: Form]
  | ["indexed", readItems: Form];

export type ContainerKind = "list" | "dict" | "set" | "bytearray";
export type Contents = ["contents", twin: number, items: Form[]];
export type MemberKind = "method" | "value" | "data" | "none";

interface ClassDescription {
  name: string;
  qualname: string;
  module: string;
  bases: Form[];
  members: [name: string, kind: MemberKind][];
}

export interface ForeignClassDescription extends ClassDescription {
  /** The module without its private parts: `pathlib` for `pathlib._local`. */
  publicModule: string;
  /** Null for a metaclass. */
  metaclass: Form;
  ancestors: Form[];
  hasDict: boolean;
  /** The abstract classes that it is registered with, such as `numbers.Integral`. */
  abstractBases: [module: string, name: string][];
}

export interface ScriptClassDescription extends ClassDescription {
  /** Whether Python's standard library should have a class of the same name. */
  isStandard: boolean;
  isFunction: boolean;
  /** The methods that no instance is expected to replace. */
  fixedMethods: string[];
}

/** Replaces `removed` items of a twin's flat content, from `start` on, with a tuple of others. */
export type Change = [twin: number, start: number, removed: number, items: Form];
export type Release = [handle: number, crossings: number];

export interface Context {
  folder?: string;
  environment?: Record<string, string | null>;
  path?: string[];
  argv?: string[];
  script?: string;
  terminals?: string[];
  logLevels?: Record<string, number>;
}

/** A value, and whatever else has changed on the sender's side. */
export interface Parcel {
  body: Form;
  /** Sent in the middle of other work on twins, so the answer must not drop any. */
  isAside?: true;
  changes?: Change[];
  /** The twins that Python no longer holds. */
  dropped?: number[];
  released?: Release[];
  context?: Context;
}

/** The keys of `OPERATIONS` in host/python/child/operations.py. */
export type PythonOperation =
  | "await"
  | "builtin"
  | "call"
  | "collect"
  | "copy"
  | "finish"
  | "import"
  | "inherited"
  | "invoke"
  | "iterate"
  | "member"
  | "origin"
  | "refresh"
  | "subclass";

export type Notice =
  | { topic: "output"; details: [stream: "stdout" | "stderr", latin1Bytes: string] }
  | { topic: "log"; details: [logger: string, level: number, text: string] }
  | { topic: "role"; details: [call: number, role: ThreadingRole] };

/** Whether a call starts a thread, or may wait for one, as a call to a lock or a queue may. */
export type ThreadingRole = "starting" | "waiting";

/** A call of the script's that an exception passed through. */
export type PassedCall = [path: string, line: number, functionName: string];

/** `thread` is the one of Python's that runs a call, or that made it. */
export type ToPython =
  | ({ kind: "call"; id: number; thread: number; operation: PythonOperation } & Parcel)
  | ({ kind: "return"; thread: number } & Parcel)
  | ({ kind: "raise"; thread: number; calls: PassedCall[] } & Parcel)
  | { kind: "interrupt"; id: number };

export type FromPython =
  | ({ kind: "call"; thread: number; operation: string } & Parcel)
  | ({ kind: "return" | "raise"; id: number } & Parcel)
  | ({ kind: "notice" } & Notice);

export const MAIN_THREAD = 0;
