// `Page[int]`: a subclass of a generic model, with its variables filled in.
import { dictOf, equals, PyTuple, PyType, repr, typeError, type Value } from "../../runtime/core";
import { bindTypeParameters, TypeParameter } from "../../runtime/types/type-expression";
import { substituteTypes } from "../describe/variables";
import { createModelClass } from "./metaclass";
import { modelOf } from "./registry";

function argumentName(argument: Value): string {
  if (argument instanceof PyType) return argument.qualname;
  const text = repr(argument).replace(/\b(typing|__main__)\./g, "");
  return argument instanceof TypeParameter ? text.slice(1) : text;
}

export function specialise(cls: PyType, key: Value): PyType {
  const { parameters, parts, origin } = modelOf(cls);
  if (parameters.length === 0) {
    throw typeError(
      `${repr(cls)} cannot be parametrized because it does not inherit from typing.Generic`,
    );
  }
  const given = bindTypeParameters(cls, parameters, key);
  const generic = modelOf(origin);
  const args = (parts.specialisation?.args ?? parameters).map((each) =>
    substituteTypes(each, given),
  );
  if (args.every((each, index) => equals(each, generic.parameters[index]))) return origin;

  const cacheKey = new PyTuple(args);
  const known = generic.specialised.get(cacheKey);
  if (known instanceof PyType) return known;

  const bindings = new Map(generic.parameters.map((each, index) => [each, args[index]]));
  const created = createModelClass({
    metaclass: origin.type,
    name: `${origin.name}[${args.map(argumentName).join(", ")}]`,
    bases: [origin],
    namespace: dictOf([["__module__", origin.dict.get("__module__") ?? null]]),
    specialisation: { origin, args, bindings },
  });
  generic.specialised.set(cacheKey, created);
  return created;
}
