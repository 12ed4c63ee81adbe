// Values on their way to Python.
import {
  type BuiltinExceptionName,
  bytesType,
  Callable,
  dictType,
  Ellipsis,
  errors,
  exception,
  floatType,
  functionType,
  getOwn,
  hasType,
  IntInstance,
  isDataDescriptor,
  listType,
  makeFloat,
  NativeFunction,
  NotImplemented,
  noneType,
  ownNames,
  PyByteArray,
  PyBytes,
  PyDict,
  PyException,
  PyFloat,
  PyList,
  PyMemoryView,
  type PyObject,
  PyTraceback,
  PyTuple,
  PyType,
  StrInstance,
  tuple,
  tupleType,
  typeError,
  type Value,
} from "../../runtime/core";
import { PySet, setType } from "../../runtime/types/set";
import { exportObject, handleOfProxy } from "./handles";
import { numberOfMirror } from "./mirrors";
import { type Container, Twin, twinOf } from "./twins";
import { constructionOf, isStandardModule, moduleOf, standardMember } from "./values";
import type { ContainerKind, Form, MemberKind, ScriptClassDescription } from "./wire";

/** Python's own are used in their place, so `df.agg(sum)` means what it does there. */
const PURE_BUILTINS = new Set(["abs", "all", "any", "len", "max", "min", "round", "sorted", "sum"]);
/** Members that belong to the workings of a class, which Python's stand-in has for itself. */
const UNSHARED_MEMBERS = new Set([
  ...["__new__", "__del__", "__getattribute__", "__class__", "__dict__", "__slots__", "__doc__"],
  ...["__module__", "__name__", "__qualname__", "__init_subclass__", "__class_getitem__"],
  ...["__abstractmethods__", "__subclasshook__", "__orig_bases__", "__parameters__", "__weakref__"],
]);

/** Python takes a value apart by recursion, within its own limit. */
const MOST_DEPTH = 150;

/** The classes that Python has stand-ins for, by number. */
export const sharedClasses: PyType[] = [];
const classNumbers = new Map<PyType, number>();

function floatForm(value: number): Form {
  return ["float", Object.is(value, -0) ? "-0" : String(value)];
}

function bytesForm(data: Uint8Array): Form {
  return ["bytes", Buffer.from(data.buffer, data.byteOffset, data.length).toString("base64")];
}

function containerKind(value: PyObject): ContainerKind | undefined {
  if (value instanceof PyByteArray || value instanceof PyMemoryView) return "bytearray";
  const isPlain = value.type === listType || value.type === dictType || value.type === setType;
  return isPlain ? (value.type.name as ContainerKind) : undefined;
}

/** The plain value inside an instance of a subclass. */
function plainContent(value: PyObject): Value | undefined {
  if (value instanceof IntInstance || value instanceof StrInstance) return value.value;
  if (value instanceof PyFloat) return makeFloat(value.value);
  if (value instanceof PyBytes) return new PyBytes(value.data);
  if (value instanceof PyTuple) return new PyTuple(value.items);
  return value instanceof PyException ? value.args : undefined;
}

function memberKind(member: Value): MemberKind {
  if (member === null) return "none";
  if (member instanceof Callable && member.bindsReceiver) return "method";
  return isDataDescriptor(member) ? "data" : "value";
}

function fixedMethodsOf(cls: PyType): string[] {
  const names = cls.isNative ? cls.mro.flatMap((type) => [...type.dict.keys()]) : [];
  return names.filter((name) => memberKind(cls.lookup(name) ?? null) === "method");
}

export class Encoder {
  private readonly tupleLabels = new Map<PyTuple, number>();
  private readonly newTwins: Twin[] = [];
  private depth = 0;

  encodeWhole(value: Value): Form {
    const knownClasses = sharedClasses.length;
    try {
      return this.encode(value);
    } catch (thrown) {
      // Python will never hear of these.
      for (const twin of this.newTwins) twin.drop();
      for (const cls of sharedClasses.splice(knownClasses)) classNumbers.delete(cls);
      throw thrown;
    }
  }

  private encode(value: Value): Form {
    if (typeof value === "bigint") return ["int", value.toString(16)];
    if (typeof value === "number") return Number.isFinite(value) ? value : floatForm(value);
    if (typeof value !== "object" || value === null) return value;
    if (value.type === floatType) return floatForm((value as PyFloat).value);
    if (value.type === tupleType) return this.tuple(value as PyTuple);
    if (value.type === bytesType) return bytesForm((value as PyBytes).data);
    if (value instanceof PyMemoryView && value.isReadOnly) return bytesForm(value.data);
    const twin = twinOf(value);
    if (twin !== undefined) return ["twin", twin.number];
    const kind = containerKind(value);
    if (kind !== undefined) return ["container", kind, ...this.contents(value as Container)];
    return value instanceof PyType ? this.class(value) : this.object(value);
  }

  private all(values: readonly Value[]): Form[] {
    if (++this.depth > MOST_DEPTH) {
      throw exception(
        errors.RecursionError,
        ["the value is nested too deeply to pass to an installed package"],
        `At most ${MOST_DEPTH} levels can be passed. Flatten it, or pass it in parts.`,
      );
    }
    const forms = values.map((value) => this.encode(value));
    this.depth--;
    return forms;
  }

  private tuple(value: PyTuple): Form {
    const known = this.tupleLabels.get(value);
    if (known !== undefined) return ["again", known];
    const items = this.all(value.items);
    // A tuple that is inside itself, by way of a list, has been given a label meanwhile.
    const label = this.tupleLabels.get(value) ?? this.tupleLabels.size;
    this.tupleLabels.set(value, label);
    return ["tuple", label, items];
  }

  private contents(container: Container): [twin: number, items: Form[]] {
    const twin = new Twin(container);
    this.newTwins.push(twin);
    twin.snapshot = twin.flatten();
    return [twin.number, this.all(twin.snapshot)];
  }

  private object(value: PyObject): Form {
    const handle = handleOfProxy(value);
    if (handle !== undefined) return ["yours", handle];
    if (numberOfMirror(value.type) !== undefined) {
      throw typeError(
        `this '${value.type.name}' object was not made by its own class`,
        "Create it by calling the class, or with super().__new__(cls).",
      );
    }
    // Python accepts only a traceback of its own, or None.
    if (value instanceof PyTraceback) return null;
    if (value === Ellipsis) return ["named", "builtins", "Ellipsis"];
    if (value === NotImplemented) return ["named", "builtins", "NotImplemented"];
    if (value instanceof NativeFunction && PURE_BUILTINS.has(value.name)) {
      const isBuiltin = standardMember("builtins", value.name) === value;
      if (isBuiltin) return ["named", "builtins", value.name];
    }
    if (value instanceof PyException && isBuiltinError(value.type)) return this.error(value);
    const made = constructionOf(value);
    if (made === undefined) return this.standIn(value);
    return ["value", made.module, made.name, this.all(made.args), made.fold];
  }

  private standIn(value: PyObject): Form {
    const [handle, cls] = [exportObject(value), this.sharedClass(value.type)];
    const isDict = value instanceof PyDict && hasType(value, dictType);
    if (isDict || value instanceof PyList || value instanceof PySet) {
      return ["object", handle, cls, ["contents", ...this.contents(value as Container)]];
    }
    const content = plainContent(value);
    return content === undefined
      ? ["object", handle, cls]
      : ["object", handle, cls, this.encode(content)];
  }

  private error(error: PyException): Form {
    const attributes = ownNames(error)
      .filter((name) => name !== "obj" && name !== "winerror")
      .map((name) => tuple(name, getOwn(error, name) as Value));
    const [args, fields] = this.all([error.args, new PyTuple(attributes)]);
    return ["error", exportObject(error), error.type.name, args, fields];
  }

  private class(cls: PyType): Form {
    const mirrored = numberOfMirror(cls);
    if (mirrored !== undefined) return ["yourClass", mirrored];
    return cls === noneType ? ["noneType"] : this.sharedClass(cls);
  }

  private sharedClass(cls: PyType): Form {
    const known = classNumbers.get(cls);
    if (known !== undefined) return ["class", known];
    const description: ScriptClassDescription = {
      name: cls.name,
      qualname: cls.qualname,
      module: moduleOf(cls),
      bases: cls.bases.map((base) => this.sharedClass(base)),
      members: [...cls.dict]
        .filter(([name]) => !UNSHARED_MEMBERS.has(name))
        .map(([name, member]) => [name, memberKind(member)]),
      isStandard: isStandardModule(moduleOf(cls)),
      isFunction: cls === functionType,
      fixedMethods: fixedMethodsOf(cls),
    };
    classNumbers.set(cls, sharedClasses.length);
    return ["class", sharedClasses.push(cls) - 1, description];
  }
}

/** Lamia's own exceptions have no module either, but Python does not know them. */
function isBuiltinError(type: PyType): boolean {
  return Object.hasOwn(errors, type.name) && errors[type.name as BuiltinExceptionName] === type;
}
