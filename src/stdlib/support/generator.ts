import { PyGenerator, type Steps, type Value } from "../../runtime/core";
import { lastName } from "./classes";

/** A Python generator over `items`, for a function that CPython writes with `yield`. */
export function generatorOf(qualname: string, items: Iterable<Value>): PyGenerator {
  function* steps(): Steps {
    for (const item of items) yield item;
    return null;
  }
  return new PyGenerator(steps(), { name: lastName(qualname), qualname });
}
