// Where the names in a class's quoted annotations are looked up.
import { dictOf, objectType, PyType, type Value } from "../../runtime/core";
import { TypeExpression } from "../../runtime/types/type-expression";
import { LiteralAlias } from "../../stdlib/typing/aliases";
import { ForwardRef } from "../../stdlib/typing/forward-ref";
import { moduleGlobals, resolveAnnotation } from "../../stdlib/typing/hints";

const INSIDE_FUNCTION = "<locals>.";

export function isLocalClass(cls: PyType): boolean {
  return cls.qualname.includes(INSIDE_FUNCTION);
}

export function hasForwardReference(annotation: Value): boolean {
  if (typeof annotation === "string" || annotation instanceof ForwardRef) return true;
  return (
    annotation instanceof TypeExpression &&
    !(annotation instanceof LiteralAlias) &&
    annotation.args.some(hasForwardReference)
  );
}

/** Every class that a function around `cls` has defined so far, by qualified name. */
function neighboursOf(cls: PyType): Map<string, PyType[]> {
  const neighbours = new Map<string, PyType[]>();
  const everyClass = new Set<PyType>([objectType]);
  for (const each of everyClass) {
    for (const subclass of each.subclasses) everyClass.add(subclass);
    const place = each.qualname.slice(0, -each.name.length);
    const isNeighbour =
      place.endsWith(INSIDE_FUNCTION) &&
      cls.qualname.startsWith(place) &&
      each.dict.get("__module__") === cls.dict.get("__module__");
    if (!isNeighbour) continue;
    const versions = neighbours.get(each.qualname) ?? [];
    versions.push(each);
    neighbours.set(each.qualname, versions);
  }
  return neighbours;
}

/**
 * Compiled code has no frames, so a function's variables cannot be read, but its classes can be
 * found. Each call makes them anew: the nth version of one belongs with the nth of another.
 */
function localClasses(cls: PyType): [string, PyType][] {
  const neighbours = neighboursOf(cls);
  const own = neighbours.get(cls.qualname) ?? [];
  const place = cls.qualname.slice(0, -cls.name.length);
  return [...neighbours]
    .sort(([a], [b]) => a.length - b.length)
    .map(([qualname, versions]) => {
      const latest = versions[versions.length - 1];
      const isSibling = qualname === place + latest.name;
      return [latest.name, (isSibling && versions[own.indexOf(cls)]) || latest];
    });
}

/** Evaluates the quoted parts of an annotation that `owner` declares. May raise `NameError`. */
export function resolveIn(owner: PyType, annotation: Value): Value {
  if (!hasForwardReference(annotation)) return annotation;
  // A field's default is no type, so `date: "date" = None` must not find it.
  const innerTypes = [...owner.dict].filter(
    ([, member]) => member instanceof TypeExpression || member instanceof PyType,
  );
  const locals = dictOf([
    ...(isLocalClass(owner) ? localClasses(owner) : []),
    ...innerTypes,
    [owner.name, owner],
  ]);
  const globals = moduleGlobals(owner.dict.get("__module__"));
  return resolveAnnotation(annotation, { globals, locals });
}
