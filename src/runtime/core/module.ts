import { callable } from "./call";
import { PyObject, type Value } from "./object";
import { directKey, storageOf } from "./storage";
import { nativeType } from "./type";

/** A module. Its attributes are the global variables of its code. */
export class PyModule extends PyObject {
  /** Attributes that a submodule of the same name does not replace, such as `byllm.llm`. */
  declare keptNames?: readonly string[];
  /** Supplies what the module lacks, as the user's Python does for the rarer parts of a library. */
  declare supplement?: (name: string) => Value | undefined;

  /** Whether it comes from a `.lm` file, which has lamia's names without an import. */
  declare hasAmbientNames?: boolean;

  /** The names that its `.lm` file binds. Even before it has, they mean nothing in another file. */
  declare boundNames?: ReadonlySet<string>;

  constructor(name: string = "?") {
    super();
    Object.assign(this, {
      $__name__: name,
      $__doc__: null,
      $__package__: null,
      $__loader__: null,
      $__spec__: null,
    });
  }

  get name(): string {
    const name = storageOf(this).$__name__;
    return typeof name === "string" ? name : "?";
  }

  /**
   * Makes room for variables that are not yet bound. V8 throws away what it has learnt about the
   * module's functions whenever the module gets a new property.
   */
  reserve(names: Iterable<string>): void {
    const unbound = { value: undefined, writable: true, enumerable: true, configurable: true };
    for (const name of names) {
      const key = directKey(name);
      if (!Object.hasOwn(this, key)) Object.defineProperty(this, key, unbound);
    }
  }

  fallback(name: string): Value | undefined {
    const hook = storageOf(this).$__getattr__;
    return hook === undefined ? this.supplement?.(name) : callable(hook).call1(name);
  }
}

export const moduleType = nativeType("module", PyModule, { hasDict: true });
