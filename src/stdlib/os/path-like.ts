// os.PathLike.

import { defineMethods, PyType, typeOf, typeType, type Value } from "../../runtime/core";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { libraryClass } from "../support/classes";

/** Having `__fspath__` is enough to be one, so the check lives on a metaclass. */
const pathLikeMetaclass = libraryClass<PyType>("os._PathLikeMeta", { bases: [typeType] });
const isPathLike = (cls: PyType, candidate: Value): boolean =>
  candidate instanceof PyType &&
  (cls === pathLikeType
    ? candidate.lookup("__fspath__") !== undefined
    : candidate.isSubtypeOf(cls));
defineMethods(pathLikeMetaclass, {
  "__instancecheck__(instance, /)": (cls, instance) => isPathLike(cls, typeOf(instance)),
  "__subclasscheck__(subclass, /)": isPathLike,
});
export const pathLikeType = libraryClass("os.PathLike", { metaclass: pathLikeMetaclass });
makeSubscriptable(pathLikeType);
