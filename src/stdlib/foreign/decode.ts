// Values that come from Python.
import {
  allocate,
  call,
  callable,
  getAttribute,
  type Int,
  IntInstance,
  isTruthy,
  makeFloat,
  makeInt,
  noneType,
  PyByteArray,
  PyBytes,
  PyDict,
  PyException,
  PyFloat,
  PyList,
  PyMethod,
  PyObject,
  PyTuple,
  type PyType,
  StrInstance,
  setAttribute,
  toException,
  typeError,
  type Value,
} from "../../runtime/core";
import { PySet } from "../../runtime/types/set";
import { callPython } from "./conversation";
import { sharedClasses } from "./encode";
import { exportedObject, proxyFor } from "./handles";
import { ReadAheadIterator } from "./iteration";
import { createMirror, mirrorByNumber, proxyClassFor } from "./mirrors";
import { type Container, namedTwin, Twin } from "./twins";
import { standardMember } from "./values";
import type { ContainerKind, Contents, ForeignClassDescription, Form } from "./wire";

const CONTAINERS: Record<ContainerKind, () => Container> = {
  list: () => new PyList(),
  dict: () => new PyDict(),
  set: () => new PySet(),
  bytearray: () => new PyByteArray(new Uint8Array()),
};

function parseInteger(digits: string): Int {
  return makeInt(digits.startsWith("-") ? -BigInt(digits.slice(1)) : BigInt(digits));
}

function named(module: string, name: string): Value {
  const found = standardMember(module, name);
  if (found !== undefined) return found;
  throw typeError(`a value of ${module}.${name} cannot be passed to the script`);
}

function blankProxy(cls: PyType, content: Value | undefined): PyObject {
  if (content instanceof PyTuple) return allocate(cls, PyTuple, content.items);
  if (content instanceof PyBytes) return allocate(cls, PyBytes, content.data);
  if (typeof content === "string") return allocate(cls, StrInstance, content);
  if (content instanceof PyFloat) return allocate(cls, PyFloat, content.value);
  if (cls.nativeLayout === PyFloat) return allocate(cls, PyFloat, content as number);
  if (content !== undefined) return allocate(cls, IntInstance, content as Int);
  const proxy = allocate(cls, PyObject);
  return proxy instanceof PyException ? withOrigin(proxy) : proxy;
}

/** A traceback shows only the script's calls, so the hint says where the package raised it. */
function withOrigin(error: PyException): PyException {
  error.hint = () => {
    const origin = callPython("origin", error);
    return origin === null ? undefined : `It was raised in ${origin}.`;
  };
  return error;
}

export class Decoder {
  /** Kept for the end, because the rest of the message may define what later ones refer to. */
  failure: PyException | undefined;
  private readonly tuples = new Map<number, PyTuple>();

  decodeWhole(form: Form): Value {
    this.tuples.clear();
    return this.decode(form);
  }

  private decode(form: Form): Value {
    if (typeof form !== "object" || form === null) return form;
    try {
      return this.tagged(form);
    } catch (thrown) {
      this.failure ??= toException(thrown);
      return null;
    }
  }

  private all(forms: Form[]): Value[] {
    return forms.map((form) => this.decode(form));
  }

  private tagged(form: Extract<Form, unknown[]>): Value {
    switch (form[0]) {
      case "int":
        return parseInteger(form[1]);
      case "float":
        return makeFloat(Number(form[1].replace("inf", "Infinity")));
      case "bytes":
        return new PyBytes(new Uint8Array(Buffer.from(form[1], "base64")));
      case "tuple":
        return this.tuple(form[1], form[2]);
      case "again":
        return this.tuples.get(form[1]) as PyTuple;
      case "container":
        return this.fill(CONTAINERS[form[1]](), form[2], form[3]);
      case "twin":
        return namedTwin(form[1]);
      case "named":
        return named(form[1], form[2]);
      case "noneType":
        return noneType;
      case "value":
        return this.constructed(form[1], form[2], form[3], form[4]);
      case "object":
        return this.proxy(form[1], form[2], form[3]);
      case "error":
        return this.error(form[1], form[2], form[3], form[4]);
      case "class":
        return this.mirror(form[1], form[2] as ForeignClassDescription | undefined);
      case "yours":
        return exportedObject(form[1]);
      case "yourClass":
        return sharedClasses[form[1]];
      case "method":
        return new PyMethod(callable(this.decode(form[1])), this.decode(form[2]));
      case "indexed":
        return new ReadAheadIterator(this.decode(form[1]));
    }
  }

  private tuple(label: number, forms: Form[]): PyTuple {
    const items = this.all(forms);
    const tuple = this.tuples.get(label) ?? new PyTuple(items);
    this.tuples.set(label, tuple);
    return tuple;
  }

  private fill(container: Container, number: number, items: Form[]): Container {
    const twin = new Twin(container, number);
    twin.fill(this.all(items));
    return container;
  }

  private constructed(module: string, name: string, forms: Form[], fold: number): Value {
    const args = this.all(forms);
    if (name === "timezone" && args.length === 1 && !isTruthy(args[0])) {
      return getAttribute(named(module, name), "utc");
    }
    return call(named(module, name), args, fold === 0 ? undefined : new Map([["fold", fold]]));
  }

  private proxy(handle: number, classForm: Form, content: Form | Contents | undefined): Value {
    const cls = proxyClassFor(this.decode(classForm) as PyType);
    if (Array.isArray(content) && content[0] === "contents") {
      const container = proxyFor(handle, () => allocate(cls, PyObject) as Container);
      return this.fill(container, content[1], content[2]);
    }
    const plain = content === undefined ? undefined : this.decode(content);
    return proxyFor(handle, () => blankProxy(cls, plain));
  }

  /** A built-in exception is copied, and goes back as the original. */
  private error(handle: number, name: string, argsForm: Form, attributesForm: Form): Value {
    const [args, attributes] = this.all([argsForm, attributesForm]) as PyTuple[];
    return proxyFor(handle, () => {
      const error = call(named("builtins", name), args.items) as PyException;
      for (const { items } of attributes.items as PyTuple[]) {
        setAttribute(error, items[0] as string, items[1]);
      }
      return withOrigin(error);
    });
  }

  private mirror(number: number, description: ForeignClassDescription | undefined): PyType {
    if (description === undefined) return mirrorByNumber(number);
    const metaclass = this.decode(description.metaclass) as PyType | null;
    const ancestors = this.all(description.ancestors) as PyType[];
    const bases = this.all(description.bases) as PyType[];
    return createMirror(number, description, { metaclass, ancestors, bases });
  }
}
