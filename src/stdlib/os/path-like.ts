// os.PathLike.

import {
  createClass,
  defineMethods,
  dictOf,
  PyType,
  typeOf,
  typeType,
  type Value,
} from "../../runtime/core";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { plainClass } from "../plain-class";

/** Having `__fspath__` is enough to be one, so the check lives on a metaclass. */
const pathLikeMetaclass = plainClass<PyType>("os._PathLikeMeta", [typeType]);
const isPathLike = (cls: PyType, candidate: Value): boolean =>
  candidate instanceof PyType &&
  (cls === pathLikeType
    ? candidate.lookup("__fspath__") !== undefined
    : candidate.isSubtypeOf(cls));
defineMethods(pathLikeMetaclass, {
  "__instancecheck__(instance, /)": (cls, instance) => isPathLike(cls, typeOf(instance)),
  "__subclasscheck__(subclass, /)": isPathLike,
});
export const pathLikeType = createClass(
  pathLikeMetaclass,
  "PathLike",
  [],
  dictOf([["__module__", "os"]]),
);
makeSubscriptable(pathLikeType);
