// `RootModel`: a model that is one value, such as a list, and no object with fields.
import {
  defineClassMethods,
  defineMethods,
  dictOf,
  getItem,
  type PyType,
  tuple,
  valueError,
} from "../../runtime/core";
import "../../stdlib/typing/generic";
import { genericType } from "../../stdlib/typing/roots";
import { TypeVar } from "../../stdlib/typing/variables";
import { UNDEFINED } from "../declare/field-info";
import { initialise } from "../validate/records";
import { baseModelType } from "./base-model";
import { constructModel } from "./copies";
import type { Model } from "./instance";
import { createModelClass } from "./metaclass";
import { modelOf } from "./registry";

const rootVariable = new TypeVar("RootModelRootType");

export const rootModelType = createModelClass({
  name: "RootModel",
  isRoot: true,
  bases: [baseModelType, genericType],
  namespace: dictOf([
    ["__module__", "pydantic.root_model"],
    ["__annotations__", dictOf([["root", rootVariable]])],
    ["__orig_bases__", tuple(baseModelType, getItem(genericType, rootVariable))],
  ]),
}) as PyType<Model>;

defineMethods(rootModelType, {
  "__init__(root?, **data)": (self, root = UNDEFINED, data) => {
    if (data.size > 0 && root !== UNDEFINED) {
      throw valueError(
        '"RootModel.__init__" accepts either a single positional argument or arbitrary keyword arguments',
      );
    }
    initialise(modelOf(self.type), self, data.size > 0 ? dictOf(data) : root);
  },
});

defineClassMethods(rootModelType, {
  "model_construct(root, _fields_set?)": (cls, root, given = null) =>
    constructModel(cls, given, new Map([["root", root]])),
});
