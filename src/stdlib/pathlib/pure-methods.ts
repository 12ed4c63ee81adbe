// What a path can tell without looking at the disk.
import {
  type Comparison,
  compareStrings,
  defineConstructor,
  defineMethods,
  defineProperties,
  hashString,
  holds,
  NotImplemented,
  notImplementedError,
  PyBytes,
  type PyException,
  PyList,
  PyTuple,
  repr,
  strValue,
  tuple,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { matchesPattern } from "../fnmatch";
import { paths } from "../os/path-syntax";
import { constructPath, PyPath, pathType, purePathType } from "./path";

function suffixOf({ name }: PyPath): string {
  const dot = name.lastIndexOf(".");
  return dot > 0 && dot < name.length - 1 ? name.slice(dot) : "";
}

function stemOf(path: PyPath): string {
  return path.name.slice(0, path.name.length - suffixOf(path).length);
}

function asPosix(path: PyPath): string {
  return path.text.replaceAll(path.syntax.separator, "/");
}

function isAbsolute({ root, drive, syntax }: PyPath): boolean {
  return root !== "" && (drive !== "" || !syntax.isWindows);
}

function emptyName(path: PyPath): PyException {
  return valueError(`${repr(path)} has an empty name`);
}

function withName(path: PyPath, name: string): PyPath {
  if (path.name === "") throw emptyName(path);
  const parsed = path.withText(name);
  if (parsed.anchor !== "" || parsed.names.length !== 1 || path.syntax.isSeparator(name.at(-1)))
    throw valueError(`Invalid name ${repr(name)}`);
  return path.withNames([...path.names.slice(0, -1), name]);
}

function withSuffix(path: PyPath, suffix: string): PyPath {
  if (path.syntax.separators.test(suffix) || !/^(\..+)?$/s.test(suffix)) {
    throw valueError(`Invalid suffix ${repr(suffix)}`, "A suffix starts with a dot, as in '.txt'.");
  }
  if (path.name === "") throw emptyName(path);
  return path.withNames(path.names.with(-1, stemOf(path) + suffix));
}

/** The names of `path` below `base`, or undefined when it is not there. */
function namesBelow(path: PyPath, base: PyPath): readonly string[] | undefined {
  const fold = (text: string): string => path.syntax.foldCase(text);
  if (base.drive !== "" && fold(base.text) === fold(path.drive)) return [path.root, ...path.names];
  const [own, other] = [path.foldedParts, base.foldedParts];
  const isBelow =
    (path.anchor === "") === (base.anchor === "") &&
    other.every((part, index) => part === own[index]);
  return isBelow ? path.names.slice(base.names.length) : undefined;
}

function matches(path: PyPath, text: string): boolean {
  const given = path.withText(text);
  // A pattern that starts at the root fits any drive.
  const pattern = given.root === "" ? given : path.withText(path.drive).join([given]);
  const [own, wanted] = [path.foldedParts, pattern.foldedParts];
  if (wanted.length === 0) throw valueError("empty pattern");
  const skipped = own.length - wanted.length;
  if (skipped < 0 || (pattern.anchor !== "" && skipped > 0)) return false;
  return wanted.every((part, index) => matchesPattern(own[skipped + index], part));
}

function asUri(path: PyPath): string {
  if (!isAbsolute(path)) throw valueError("relative path can't be expressed as a file URI");
  const drive = path.drive.length === 2 ? path.drive : "";
  const quoted = encodeURIComponent(asPosix(path).slice(drive.length))
    .replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll("%2F", "/");
  if (path.drive.length > 2) return `file:${quoted}`;
  return `file://${drive && `/${drive}`}${quoted}`;
}

function comparing(operator: Comparison): (self: PyPath, other: Value) => Value {
  return (self, other) => {
    if (!(other instanceof PyPath) || other.syntax !== self.syntax) return NotImplemented;
    const [own, theirs] = [self.foldedParts, other.foldedParts];
    const index = own.findIndex((part, at) => at < theirs.length && part !== theirs[at]);
    const order =
      index < 0 ? own.length - theirs.length : compareStrings(own[index], theirs[index]);
    return holds(operator, order);
  };
}

function isSegment(value: Value): boolean {
  return strValue(value) !== undefined || typeOf(value).lookup("__fspath__") !== undefined;
}

defineConstructor(purePathType, "PurePath(*args, **kwargs)", (cls, segments) => {
  const path = constructPath(cls, segments);
  if (path.syntax !== paths && cls.isSubtypeOf(pathType))
    throw notImplementedError(`cannot instantiate '${cls.name}' on your system`);
  return path;
});

defineProperties(purePathType, {
  drive: (self) => self.drive,
  root: (self) => self.root,
  anchor: (self) => self.anchor,
  parts: (self) => new PyTuple(self.parts),
  name: (self) => self.name,
  stem: stemOf,
  suffix: suffixOf,
  suffixes: ({ name }) => {
    const pieces = name.endsWith(".") ? [] : name.replace(/^\.+/, "").split(".");
    return new PyList(pieces.slice(1).map((piece) => `.${piece}`));
  },
  parent: (self) => self.withNames(self.names.slice(0, -1)),
  parents: (self) =>
    new PyTuple(self.names.map((_, index) => self.withNames(self.names.slice(0, -index - 1)))),
});

defineMethods(purePathType, {
  "__str__()": (self) => self.text,
  "__fspath__()": (self) => self.text,
  "__bytes__()": (self) => new PyBytes(new TextEncoder().encode(self.text)),
  "__repr__()": (self) => `${self.type.name}(${repr(asPosix(self))})`,
  "__hash__()": (self) => hashString(self.syntax.foldCase(self.text)),
  "__reduce__()": (self) => tuple(self.type, new PyTuple(self.parts)),
  "__eq__(other, /)": comparing("=="),
  "__lt__(other, /)": comparing("<"),
  "__le__(other, /)": comparing("<="),
  "__gt__(other, /)": comparing(">"),
  "__ge__(other, /)": comparing(">="),
  "__truediv__(key, /)": (self, key) => (isSegment(key) ? self.join([key]) : NotImplemented),
  "__rtruediv__(key, /)": (self, key) =>
    isSegment(key) ? constructPath(self.type, [key, self]) : NotImplemented,
  "joinpath(*args)": (self, segments) => self.join(segments),
  "as_posix()": asPosix,
  "as_uri()": asUri,
  "is_absolute()": isAbsolute,
  "match(path_pattern: str)": matches,
  "with_name(name: str)": withName,
  "with_stem(stem: str)": (self, stem) => withName(self, stem + suffixOf(self)),
  "with_suffix(suffix: str)": withSuffix,
  "is_relative_to(*other)": (self, other) =>
    namesBelow(self, constructPath(self.type, other)) !== undefined,
  "relative_to(*other)": (self, other) => {
    const base = constructPath(self.type, other);
    const names = namesBelow(self, base);
    if (names !== undefined) return constructPath(self.type, names);
    const shown = base.parts.length === 0 ? "" : base.text;
    throw valueError(
      `${repr(self.text)} is not in the subpath of ${repr(shown)} OR one path is relative and the other is absolute.`,
    );
  },
});
