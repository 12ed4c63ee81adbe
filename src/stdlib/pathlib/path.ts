// The layout and the classes of paths.
import {
  allocate,
  callSpecial,
  nativeType,
  PyObject,
  type PyType,
  strValue,
  typeError,
  typeName,
  type Value,
} from "../../runtime/core";
import { type PathSyntax, paths, posixSyntax, windowsSyntax } from "../os/path-syntax";
import { libraryClass } from "../support/classes";

export class PyPath extends PyObject {
  /** What `str()` gives. */
  readonly text: string;

  constructor(
    readonly syntax: PathSyntax,
    readonly drive: string,
    readonly root: string,
    readonly names: readonly string[],
  ) {
    super();
    this.text = drive + root + names.join(syntax.separator) || ".";
  }

  get anchor(): string {
    return this.drive + this.root;
  }

  get name(): string {
    return this.names.at(-1) ?? "";
  }

  get parts(): readonly string[] {
    return this.anchor === "" ? this.names : [this.anchor, ...this.names];
  }

  /** The parts as they are compared. */
  get foldedParts(): string[] {
    return this.parts.map((part) => this.syntax.foldCase(part));
  }

  withNames(names: readonly string[]): PyPath {
    return allocate(this.type, PyPath, this.syntax, this.drive, this.root, names);
  }

  /** Another path of the same class. */
  withText(text: string): PyPath {
    return parsePath(this.type, this.syntax, text);
  }

  join(segments: readonly Value[]): PyPath {
    return this.withText(this.syntax.join(this.text, ...segments.map(segmentText)));
  }
}

export const purePathType = nativeType("pathlib.PurePath", PyPath);

function pathClass(name: string, ...bases: PyType[]): PyType<PyPath> {
  return libraryClass<PyPath>(`pathlib.${name}`, { bases, hasDict: false });
}

export const purePosixPathType = pathClass("PurePosixPath", purePathType);
export const pureWindowsPathType = pathClass("PureWindowsPath", purePathType);
export const pathType = pathClass("Path", purePathType);
export const posixPathType = pathClass("PosixPath", pathType, purePosixPathType);
export const windowsPathType = pathClass("WindowsPath", pathType, pureWindowsPathType);

function segmentText(segment: Value): string {
  if (segment instanceof PyPath) return segment.text;
  const text = strValue(segment) ?? strValue(callSpecial(segment, "__fspath__") ?? null);
  if (text !== undefined) return text;
  throw typeError(`expected str, bytes or os.PathLike object, not ${typeName(segment)}`);
}

function parsePath(cls: PyType, syntax: PathSyntax, text: string): PyPath {
  const { drive, root, names } = syntax.parse(text);
  // A network share is always a root.
  return allocate(cls, PyPath, syntax, drive, drive.length > 2 ? "\\" : root, names);
}

/** `Path` and `PurePath` stand for the class of this machine. */
function concreteClass(cls: PyType): PyType {
  if (cls === pathType) return paths.isWindows ? windowsPathType : posixPathType;
  if (cls === purePathType) return paths.isWindows ? pureWindowsPathType : purePosixPathType;
  return cls;
}

export function constructPath(given: PyType, segments: readonly Value[]): PyPath {
  const cls = concreteClass(given);
  let syntax = paths;
  if (cls.isSubtypeOf(pureWindowsPathType)) syntax = windowsSyntax;
  else if (cls.isSubtypeOf(purePosixPathType)) syntax = posixSyntax;
  return parsePath(cls, syntax, syntax.join("", ...segments.map(segmentText)));
}
